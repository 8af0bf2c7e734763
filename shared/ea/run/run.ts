import { type Budget, Effort } from '../../search/effort.js';
import type { Ea, EaSettings } from '../../search/parts/context.js';
import type { Plugin } from '../../search/parts/part.js';
import type { Recorder } from '../../search/recorder.js';
import { createSearchState } from '../../search/state/create-state.js';
import type { SearchState } from '../../search/state/search-state.js';
import type { Random } from '../../support/random.js';
import { Details } from './details.js';
import { GenomeScorer } from './genome-scorer.js';
import type { Genotype } from './genotype.js';
import { SeriesSampler } from './series.js';
import type { Setup } from './setup.js';

export interface RunFeatures {
  recorder?: Recorder;
  /** The algorithm is an EA with a `localSearch`, whose steps are the run's. */
  hasLocalSearch?: boolean;
  /** Makes the EA that a solver asks for. The engine supplies it, since it knows every built-in part. */
  createEa?(run: Run, settings: EaSettings, solver: Plugin): Ea;
}

/** What the loop and the parts of one run share. */
export class Run {
  readonly effort: Effort;
  readonly details: Details;
  readonly scorer: GenomeScorer;
  readonly sampler: SeriesSampler | undefined;
  /** Undefined until a part asks for it. */
  searchState: SearchState | undefined = undefined;

  constructor(
    readonly setup: Setup,
    readonly random: Random,
    readonly budget: Budget,
    readonly options: RunFeatures = {},
  ) {
    setup.beginRun();
    this.effort = new Effort(budget);
    this.sampler = options.recorder && new SeriesSampler(options.recorder);
    this.details = new Details(setup, random);
    this.scorer = new GenomeScorer(setup, this.effort);
  }

  searchFor(isSolver: boolean): SearchState {
    const { csp, penalty, isPlain } = this.setup;
    const { effort, random } = this;
    const { hasLocalSearch } = this.options;
    this.searchState ??= createSearchState(csp, { effort, random, penalty, isSolver, hasLocalSearch, isPlain });
    return this.searchState;
  }

  /** Adds the genotype to the trace if it is the best so far. */
  record(genotype: Genotype): void {
    if (genotype.faultCount < this.effort.lowest) this.recordImprovement(genotype);
  }

  private recordImprovement(genotype: Genotype): void {
    const { spareGenes, representation } = this.setup;
    if (representation === 'integer') genotype.copyTo(spareGenes);
    else spareGenes.set(this.details.assignmentOf(genotype));
    // In a solution, a variable that a decoder left out is in no constraint, so any value will do.
    this.effort.record(
      genotype.faultCount,
      genotype.faultCount > 0 ? spareGenes : spareGenes.map((value) => Math.max(value, 0)),
    );
  }
}

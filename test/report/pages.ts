import { parseHTML } from 'linkedom';
import { reportData } from '../../shared/analysis/report/data.js';
import { svgFile } from '../../shared/analysis/report/drawing/svg-file.js';
import { figuresIn, present } from '../../shared/analysis/report/page/blocks.js';
import { PageView } from '../../shared/analysis/report/page/view.js';
import { reportSections } from '../../shared/analysis/report/sweep/sections.js';
import { algorithm, findingsIn, problem, scripted } from '../analysis/sweeps.js';

const { document } = parseHTML('<!doctype html><html></html>');

/** A sweep's report without a browser. The result gives the page in any view. */
export function reportOf(sweep) {
  const data = JSON.parse(JSON.stringify(reportData(findingsIn(sweep))));
  return (address = '') => {
    const sections = reportSections(data, new PageView(address));
    const figures = figuresIn(sections);
    const blocks = sections.flatMap((section) => present(section.blocks));
    const figure = (id: string) => figures.find((each) => each.id === id);
    const svgText = (id: string, width = 600) => svgFile(figure(id), width, document)?.text;
    return {
      figures,
      figure,
      svgText,
      svg: (id: string, width?: number) => parseHTML(svgText(id, width)).document.querySelector('svg'),
      table: (id: string) => blocks.find((block) => block.type === 'table' && block.id === id),
      notes: blocks.flatMap((block) => (block.type === 'note' ? block.text : [])).join('\n'),
    };
  };
}

/** The texts of an SVG's elements, with a space at each line break that does not follow a hyphen. */
export const textsIn = (svg, selector = 'text'): string[] =>
  [...svg.querySelectorAll(selector)].map((text) =>
    [...text.childNodes]
      .filter((node) => node.localName !== 'title')
      .map((node) => node.textContent)
      .reduce((whole, line) => whole + (whole === '' || whole.endsWith('-') ? '' : ' ') + line, ''),
  );

export const walk = (name: string, parameters = {}) => ({
  name: [name, ...Object.values(parameters)].join('-'),
  solver: { name, parameters },
  representation: 'integer',
  penalty: 'constraint',
});

/**
 * ERT is λ n^2 evaluations, twice that with SAW, with 3 checks and half a step for each. The baseline looks things up,
 * and one instance is insoluble.
 */
export function lambdaAndN() {
  const algorithms = [false, { period: 250, increment: 1 }].flatMap((saw) =>
    [10, 50, 250, 1000, 5000].map((offspring) =>
      algorithm(`${saw ? 's' : 'l'}${offspring}`, { offspring, saw, label: '(1+λ)' }),
    ),
  );
  algorithms.push({ ...walk('walk'), name: 'base' });
  const problems = [10, 20, 40, 80].map((variables) => problem(0.3, 12, { name: `n${variables}`, variables }));
  const budgets = { maxEvaluations: 100_000_000, maxSteps: 100_000_000, countChecks: true };
  const sweep = scripted({ algorithms, problems, runs: 1, ...budgets }, (at) => {
    const { offspring, saw } = algorithms[at.algorithm];
    if (at.problem === 3 && at.instance === 0) return 'failed';
    return offspring ? offspring * problems[at.problem].variables ** 2 * (saw ? 2 : 1) : 8;
  });
  for (const record of sweep.records) {
    const { evaluations } = record;
    Object.assign(record, {
      steps: evaluations / 2,
      checks: 3 * evaluations,
      cpuSeconds: 0.002,
      uncounted: record.algorithm === 10,
    });
    if (record.problem === 3 && record.instance === 0) record.soluble = false;
  }
  return sweep;
}

/** 200 algorithms whose labels share a long start, and differ only in numbers that begin alike. */
export function longLabels() {
  const algorithms = [10, 50, 100, 1000, 5000].flatMap((period) =>
    [1, 5, 25, 125].flatMap((increment) =>
      [10, 100].flatMap((offspring) =>
        [0.05, 0.125, 0.25, 0.5, 1].map((mutationRate) =>
          algorithm(`a-${period}-${increment}-${offspring}-${mutationRate}`, {
            label: 'Stepwise adaptation of weights with a long name',
            ...{ saw: { period, increment }, offspring, mutationRate },
          }),
        ),
      ),
    ),
  );
  const problems = [problem(0.3, 3), problem(0.32, 3)];
  return scripted({ algorithms, runs: 1, problems }, (at) => 5 + ((at.algorithm * 37) % 200) + (at.instance % 3));
}

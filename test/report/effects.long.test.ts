import { expect, it } from 'vitest';
import { settingsOfAlgorithm } from '../../shared/analysis/design/settings.js';
import { contrastsOf } from '../../shared/analysis/report/contrasts.js';
import { effectsOf } from '../../shared/analysis/report/effects.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { algorithm, problem, scripted, summaryOf } from '../analysis/sweeps.js';

const STUDIES = 600;

// docs/report.md quotes what this test prints.
it('gives an interval that covers the true effect in 95% of sweeps', () => {
  const random = new Xoshiro(seedFrom('coverage of effects'));
  const algorithms = [1, 2].flatMap((offspring) =>
    ['constraint', 'variable'].map((penalty) => algorithm(penalty + offspring, { offspring, penalty })),
  );
  const contrasts = contrastsOf(algorithms.map(settingsOfAlgorithm)).filter(({ factor }) => factor === 'offspring');
  const intervals = Array.from({ length: STUDIES }, () => {
    // A second child raises SR by 0.2 on average, and by more on some instances than on others.
    const instances = Array.from({ length: 24 }, () => ({
      ease: 0.6 * random.fraction(),
      gain: 0.4 * random.fraction(),
    }));
    const sweep = scripted({ algorithms, runs: 5, problems: [problem(0.2, 12), problem(0.3, 12)] }, (at) => {
      const { ease, gain } = instances[12 * at.problem + at.instance];
      return random.fraction() < ease + (at.algorithm > 1 ? gain : 0) ? 5 : 'failed';
    });
    return effectsOf(summaryOf(sweep), contrasts, 'sr')[0].interval;
  });
  const covered = intervals.filter(({ low, high }) => low <= 0.2 && 0.2 <= high).length / STUDIES;
  console.log('effects', covered);
  expect(Math.abs(covered - 0.95)).toBeLessThan(0.03);
});

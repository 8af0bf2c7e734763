import { criticalDifferenceSection } from './browser/critical-difference.js';
import { difficultySection } from './browser/difficulty.js';
import { effectsSection } from './browser/effects.js';
import { growthSection } from './browser/growth.js';
import { heatMapSection } from './browser/heat-map.js';
import { measureSection } from './browser/measure.js';
import { problemSection } from './browser/problem.js';
import { publishedSection } from './browser/published.js';
import { rankingSection } from './browser/ranking.js';

const sections = [
  measureSection(),
  rankingSection(),
  criticalDifferenceSection(),
  difficultySection(),
  growthSection(),
  problemSection(),
  heatMapSection(),
  effectsSection(),
  publishedSection(),
];
document.querySelector('main')?.append(...sections.filter((section) => section !== undefined));

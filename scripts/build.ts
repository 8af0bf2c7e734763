import { buildFigures } from './build-figures.js';
import { buildFunctions } from './build-functions.js';
import { buildKernel } from './build-kernel.js';
import { buildPackage } from './build-package.js';
import { buildReport } from './build-report.js';
import { buildTypes } from './build-types.js';

// Generated modules come first, since the bundles import them.
await buildKernel();
await buildReport();
await buildPackage();
await buildFigures();
await buildFunctions();
buildTypes();

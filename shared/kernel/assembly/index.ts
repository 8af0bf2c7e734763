// The kernel, in AssemblyScript. It is built twice: './width' stands for narrow/width.ts or wide/width.ts.
// shared/ea defines the results. Each shortcut here says why it cannot change them.

export { allocate, releaseFrom } from '../../search/evaluators/assembly/memory';
export { runBatch, seedLane, startBatch, stopBatch } from './loop';
export * from './settings';
export { MAX_LANES, prepareScorer } from './width';

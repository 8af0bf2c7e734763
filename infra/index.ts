export { addLabStack } from './add-stack.js';
export { SawsweepLab } from './lab.js';
export type { SawsweepLabProps } from './options.js';
export { SawsweepStack } from './stack.js';

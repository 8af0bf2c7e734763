export { watchCpuShare } from '../support/cpu-time.js';

import { defineWeighting } from '../../search/parts/define.js';

/**
 * Stepwise adaptation of weights (Eiben, van der Hauw and van Hemert, 1998). It raises the weight of each constraint or
 * variable that counts in the best individual's penalty.
 */
export default defineWeighting({
  name: 'saw',
  parameters: { increment: { type: 'integer', default: 1, min: 1 } },
  update(best, { weights, parameters }) {
    for (const fault of best.faults) weights[fault] += parameters.increment;
  },
});

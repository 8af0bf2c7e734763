import type { ProblemOptions } from '../../problem.js';
import { budgetShape, givenBudgets } from '../budgets.js';
import type { ProblemEntry } from './schema.js';

/** The keys that models and files both take. */
export const OPTION_KEYS = ['label', ...Object.keys(budgetShape), 'checkSolubility'];

export function optionsOf(entry: ProblemEntry): ProblemOptions {
  const { label, checkSolubility } = entry;
  return { ...(label && { label }), ...givenBudgets(entry), ...(checkSolubility === false && { checkSolubility }) };
}

import { InvalidArgumentError, Option } from 'commander';

export function positiveInteger(text: string): number {
  if (!/^0*[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number of at least 1.');
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) {
    throw new InvalidArgumentError('Give a number above 0, with a decimal point if it needs one.');
  }
  return Number(text);
}

/** For `addHelpText('after', …)`. */
export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? 's' : ''}:\n${commands.map((command) => `  sawsweep ${command}`).join('\n')}`;
}

export const labOption = (): Option =>
  new Option('--lab <name>', 'the lab, as named at deployment').makeOptionMandatory();

export const SWEEP_ID_HELP = "the sweep's id, or a beginning of it that no other shares";

export const SWEEP_HELP = `a results folder or, with --lab, ${SWEEP_ID_HELP}`;

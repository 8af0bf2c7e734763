/** Solvers that misbehave only in a Lambda, so that the trials before submitting do not find them out. */
export const TROUBLE = `
import { writeSync } from 'node:fs';
import { defineSolver } from 'sawsweep/plugin';
const inLambda = () => process.env.AWS_LAMBDA_FUNCTION_NAME !== undefined;
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const solver = (name, misbehave) => defineSolver({
  name,
  representation: 'integer',
  solve({ csp, evaluate }) {
    if (inLambda()) misbehave();
    evaluate(csp.domains.map(() => 0));
  },
});
const { log } = console;
function chatter() {
  for (let line = 0; line < 200; line++) {
    log('chatter', line);
    console.warn('chatter', { line });
    process.stdout.write('chatter\\n');
    writeSync(2, 'chatter\\n');
  }
}
export default [
  solver('thrower', () => { throw new Error('out of ideas'); }),
  solver('sleeper', () => sleep()),
  solver('spinner', () => { for (;;); }),
  solver('crasher', () => process.kill(process.pid, 'SIGKILL')),
  solver('quitter', () => process.exit(3)),
  solver('chatterer', chatter),
  solver('complainer', () => { chatter(); console.error('last words'); throw new Error('gave up'); }),
  solver('dawdler', () => sleep(100)),
];
`;

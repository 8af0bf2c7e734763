import { setFlagsFromString } from 'node:v8';

let isRaised = false;

/**
 * A generation or a step is dozens of small calls, and V8 stops inlining them at 920 bytes of bytecode. With a higher
 * limit they are about a quarter quicker. The limit holds for the whole process, so it is raised only when needed.
 */
export function raiseInliningLimit(): void {
  if (!isRaised) setFlagsFromString('--max-inlined-bytecode-size-cumulative=4000');
  isRaised = true;
}

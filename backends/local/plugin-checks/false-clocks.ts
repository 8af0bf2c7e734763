/** A false clock advances by this much at each reading. The number is odd, and longer than any time limit that a plug-in would set itself. */
const STEP_MS = 36_000_007;

/** During `work`, every reading of a clock lies hours after the last, so a run that goes by the clock changes. */
export async function withFalseClocks<T>(work: () => Promise<T>): Promise<T> {
  let ms = Date.now();
  const now = (): number => {
    ms += STEP_MS;
    return ms;
  };
  const hrtime = ([since]: number[] = [0]): [number, number] => [Math.floor(now() / 1000) - since, ms % 1000];
  const construct = (Real: DateConstructor, given: unknown[]): Date =>
    Reflect.construct(Real, given.length > 0 ? given : [now()]);
  const replacements: [owner: object, name: string, value: unknown][] = [
    [Date, 'now', now],
    [globalThis, 'Date', new Proxy(Date, { construct })],
    [performance, 'now', now],
    [process, 'uptime', () => now() / 1000],
    [process, 'hrtime', Object.assign(hrtime, { bigint: () => BigInt(now()) * 1_000_000n })],
  ];
  const originals = replacements.map(([owner, name]) => Reflect.get(owner, name));
  for (const [owner, name, value] of replacements) Reflect.set(owner, name, value);
  try {
    return await work();
  } finally {
    for (const [at, [owner, name]] of replacements.entries()) Reflect.set(owner, name, originals[at]);
  }
}

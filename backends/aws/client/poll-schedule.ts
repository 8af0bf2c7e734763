/** The pause between two polls. It grows with time, so that a long sweep is cheap to follow. */
export const pollSeconds = (elapsedSeconds: number): number => Math.min(10, Math.max(0.5, elapsedSeconds / 10));

/** Groups the digits by hand, because the first call of `toLocaleString` takes 20 ms. */
export const formatCount = (count: number): string =>
  Math.abs(count) < 1e21 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');

/** For instance "2,500 runs". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** With two decimals where that is exact, so that 0.20 sorts and reads beside 0.22. Problems' names depend on it. */
export function formatTightness(p: number): string {
  return Number(p.toFixed(2)) === p ? p.toFixed(2) : String(p);
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatDollars(dollars: number): string {
  if (dollars > 0 && dollars < 0.0001) return '<$0.0001';
  return `$${dollars.toFixed(dollars < 1 ? 4 : 2)}`;
}

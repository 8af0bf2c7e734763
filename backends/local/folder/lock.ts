import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../../../shared/support/errors.js';
import { UNFINISHED_FOLDER } from './files.js';

// A process claims a folder with an empty file named after itself, and then looks for other claims. So two processes
// never both go ahead, and the claim of a killed process is ignored, with no race to take it over.

const CLAIMS_FOLDER = 'store/locks';
const HEARTBEAT_MS = 10_000;
/** A claim expires after this time. That covers other machines, and process ids that were given out again. */
const STALE_MS = 600_000;
const SHARED = '@shared';
const HOST = encodeURIComponent(hostname());

const ownClaims = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function isHeld(folder: string, claim: string): boolean {
  const [pid, host] = claim.split('@');
  const touched = statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!/^\d+$/.test(pid) || Date.now() - touched > STALE_MS) return false;
  if (host !== HOST) return true;
  return Number(pid) === process.pid ? ownClaims.has(claim) : isRunning(Number(pid));
}

function holderOf(root: string, ownClaim?: string): string | undefined {
  const folder = join(root, CLAIMS_FOLDER);
  if (!existsSync(folder)) return undefined;
  return readdirSync(folder).find((claim) => claim !== ownClaim && isHeld(folder, claim));
}

export const isInUse = (root: string): boolean => holderOf(root) !== undefined;

export function refuseIfInUse(root: string, ownClaim?: string): void {
  const holder = holderOf(root, ownClaim);
  if (!holder) return;
  const [pid, host] = holder.split('@');
  throw new InputError(
    `${root} is in use by process ${pid} on ${host}. Wait for it, or choose another --out. If it has ended, delete ${join(root, CLAIMS_FOLDER)}.`,
  );
}

/** Removes the claims of `withSharedClaim`. The caller knows that their processes have ended. */
export function clearClaims(root: string): void {
  const folder = join(root, CLAIMS_FOLDER);
  for (const claim of existsSync(folder) ? readdirSync(folder) : []) {
    if (claim.endsWith(SHARED)) rmSync(join(folder, claim), { force: true });
  }
}

async function withClaim<T>(root: string, suffix: string, action: (claim: string) => Promise<T>): Promise<T> {
  const claim = `${process.pid}@${HOST}@${randomUUID()}${suffix}`;
  const path = join(root, CLAIMS_FOLDER, claim);
  mkdirSync(join(root, CLAIMS_FOLDER), { recursive: true });
  writeFileSync(path, '');
  ownClaims.add(claim);
  const heartbeat = setInterval(() => existsSync(path) && utimesSync(path, new Date(), new Date()), HEARTBEAT_MS);
  try {
    return await action(claim);
  } finally {
    clearInterval(heartbeat);
    ownClaims.delete(claim);
    rmSync(path, { force: true });
  }
}

/** Marks the folder as in use during `action`, without excluding other processes. */
export function withSharedClaim<T>(root: string, action: () => Promise<T>): Promise<T> {
  return withClaim(root, SHARED, action);
}

/** Runs `action` as the folder's only user, after removing what killed processes left behind. */
export async function withFolderLock<T>(root: string, action: () => Promise<T>): Promise<T> {
  refuseIfInUse(root);
  return withClaim(root, '', async (claim) => {
    refuseIfInUse(root, claim);
    const folder = join(root, CLAIMS_FOLDER);
    for (const dead of readdirSync(folder)) if (!isHeld(folder, dead)) rmSync(join(folder, dead), { force: true });
    rmSync(join(root, UNFINISHED_FOLDER), { recursive: true, force: true });
    return action();
  });
}

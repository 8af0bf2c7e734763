import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { scratch } from '../support/scratch.js';

const PROGRAMS = ['munged', 'slurmctld', 'slurmd', 'sbatch', 'squeue', 'scancel', 'sinfo'];

/** The daemons need root. The programs are only looked for: without a configuration they would search the network. */
export const canStartCluster =
  process.getuid?.() === 0 && PROGRAMS.every((name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

const configuration = (folder: string, ports: number[]) => `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
SlurmctldPort=${ports[0]}
SlurmdPort=${ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MpiDefault=none
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=16000
PartitionName=main Nodes=localhost Default=YES State=UP
`;

/** A real SLURM cluster of one node on loopback, without an accounting database, for one test file. */
export function useCluster() {
  const folder = scratch();
  const env = { SLURM_CONF: join(folder, 'slurm.conf') };
  const options = { env: { ...process.env, ...env } };
  const daemons: ChildProcess[] = [];
  const slurm = (program: string, ...args: string[]) =>
    execFileSync(program, args, { ...options, encoding: 'utf8', stdio: 'pipe' }).trim();
  const start = (program: string, ...args: string[]) =>
    daemons.push(spawn(program, args, { ...options, stdio: 'ignore' }));
  const patiently = { timeout: 60_000, interval: 200 };

  beforeAll(async () => {
    chmodSync(folder, 0o755);
    for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
    writeFileSync(env.SLURM_CONF, configuration(folder, [await freePort(), await freePort()]));
    const files = { 'key-file': 'key', socket: 'socket', 'pid-file': 'pid', 'seed-file': 'seed' };
    start('munged', '-F', '--force', ...Object.entries(files).map(([flag, end]) => `--${flag}=${folder}/munge.${end}`));
    await vi.waitFor(() => expect(existsSync(join(folder, 'munge.socket'))).toBe(true), patiently);
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'localhost');
    await vi.waitFor(() => expect(slurm('sinfo', '--noheader', '--format=%T')).toBe('idle'), patiently);
  });

  afterAll(async () => {
    try {
      slurm('scancel', '--partition=main');
      await vi.waitFor(() => expect(slurm('squeue', '--noheader')).toBe(''), patiently);
    } finally {
      for (const daemon of daemons.reverse()) if (daemon.kill()) await once(daemon, 'exit');
    }
  });

  return { env, slurm };
}

/** A thread loads only the code of its own role. */
export const ROLES = {
  declarations: () => import('./roles/declarations.js'),
  checks: () => import('./roles/checks.js'),
  calibrate: () => import('./roles/calibrate.js'),
  replay: () => import('./roles/replay.js'),
  series: () => import('./roles/series.js'),
  sweep: () => import('./roles/sweep.js'),
};

export type RoleName = keyof typeof ROLES;

type Opener<Name extends RoleName> = Awaited<ReturnType<(typeof ROLES)[Name]>>['default'];
type Performer<Name extends RoleName> = Awaited<ReturnType<Opener<Name>>>;

export type SetupOf<Name extends RoleName> = Parameters<Opener<Name>>[0];
export type TaskOf<Name extends RoleName> = Parameters<Performer<Name>>[0];
export type AnswerOf<Name extends RoleName> = Awaited<ReturnType<Performer<Name>>>;

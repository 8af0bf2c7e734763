import { clauseCount, constraintCount, scopeOf } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';
import { tableBytes } from '../../csp/table.js';
import { layMasks } from './masks.js';

/** An instance as assembly/settings.ts and assembly/instance.ts describe it. */
export interface Tables {
  domainSizes: Uint16Array;
  scopeStarts: Uint32Array;
  scopes: Uint32Array;
  useStarts: Uint32Array;
  uses: Uint32Array;
  leadUses: Uint32Array;
  masks: Uint8Array;
  relationBits: Uint32Array;
}

const [TABLE, CLAUSE, RELATION, KINDS] = [0, 1, 2, 3];
const USE_WORDS = 4;

function listScopes(csp: Csp): Pick<Tables, 'scopeStarts' | 'scopes'> {
  const count = constraintCount(csp);
  const scopeStarts = new Uint32Array(count + 1);
  for (let at = 0; at < count; at++) scopeStarts[at + 1] = scopeStarts[at] + scopeOf(csp, at).length;
  const scopes = new Uint32Array(scopeStarts[count]);
  for (let at = 0, end = 0; at < count; at++) for (const variable of scopeOf(csp, at)) scopes[end++] = 2 * variable;
  if (csp.clauses) scopes.set(csp.clauses.literals, scopeStarts[csp.constraints.length]);
  return { scopeStarts, scopes };
}

function build(csp: Csp): Tables {
  const { domains, constraints } = csp;
  const { scopeStarts, scopes } = listScopes(csp);
  const { masks, rows, relationBits } = layMasks(csp);
  const clausesEnd = constraints.length + clauseCount(csp);

  /** Visits each occurrence of a variable in a constraint. `list` numbers the variable and the kind of constraint. */
  function forEachUse(visit: (list: number, constraint: number, place: number, arity: number) => void): void {
    for (let constraint = 0; constraint + 1 < scopeStarts.length; constraint++) {
      const arity = scopeStarts[constraint + 1] - scopeStarts[constraint];
      const kind = constraint < constraints.length ? TABLE : constraint < clausesEnd ? CLAUSE : RELATION;
      for (let place = 0; place < arity; place++) {
        visit(KINDS * (scopes[scopeStarts[constraint] + place] >> 1) + kind, constraint, place, arity);
      }
    }
  }

  const useStarts = new Uint32Array(KINDS * domains.length + 1);
  forEachUse((list) => useStarts[list + 1]++);
  for (let list = 1; list < useStarts.length; list++) useStarts[list] += useStarts[list - 1];
  const ends = useStarts.slice();
  const uses = new Uint32Array(USE_WORDS * scopes.length);
  const leadUses = new Uint32Array(USE_WORDS * clausesEnd);
  forEachUse((list, constraint, place, arity) => {
    const at = USE_WORDS * ends[list]++;
    uses[at] = constraint;
    if (constraint >= clausesEnd) return;
    const start = scopeStarts[constraint];
    const own = scopes[start + place];
    const second = scopes[start + ((place + 1) % arity)];
    uses[at + 1] = second & ~1;
    if (constraint < constraints.length) {
      uses[at + 2] = rows[2 * constraint + place];
      uses[at + 3] = tableBytes(domains[own >> 1].length);
    } else {
      const third = arity === 2 ? second : scopes[start + ((place + 2) % arity)];
      uses[at + 2] = third & ~1;
      uses[at + 3] = (own & 1) | ((second & 1) << 8) | ((third & 1) << 16) | (Number(arity > 3) << 24);
    }
    if (place > 0) return;
    leadUses[USE_WORDS * constraint] = own & ~1;
    for (let word = 1; word < USE_WORDS; word++) leadUses[USE_WORDS * constraint + word] = uses[at + word];
  });

  const domainSizes = new Uint16Array(8 * Math.ceil(domains.length / 8)).fill(1);
  domainSizes.set(domains.map((domain) => domain.length));
  return { domainSizes, scopeStarts, scopes, useStarts, uses, leadUses, masks, relationBits };
}

const MAX_KEPT_BYTES = 2 ** 20;
const kept = new WeakMap<Csp, Tables>();

/** Every algorithm comes back to the same instances, and copying small tables is far quicker than building them. */
export function tablesOf(csp: Csp): Tables {
  const tables = kept.get(csp) ?? build(csp);
  if (tables.uses.byteLength + tables.masks.byteLength <= MAX_KEPT_BYTES) kept.set(csp, tables);
  return tables;
}

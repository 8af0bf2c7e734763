import { expect, test } from 'vitest';
import { formatDimacs } from '../../../shared/csp/formats/write-dimacs.js';
import { conflictsOf, GRAPH, read, refusal, warningsOf } from '../samples.js';

test('neighbours must differ in colour, and all edges share one table', async () => {
  const csp = await read('a.col', GRAPH, 2);
  expect(csp.domains.map(String)).toEqual(['1,2', '1,2', '1,2']);
  expect(conflictsOf(csp)).toEqual({ '0 1': '1,1 2,2', '1 2': '1,1 2,2' });
  expect(csp.constraints[0].conflicts).toBe(csp.constraints[1].conflicts);
});

test.each([2, 4])('edges listed both ways may be announced as %i', async (count) => {
  expect(await read('a.col', `p col 3 ${count}\ne 1 2\ne 2 1\nE 2 3\ne 3 2\n`)).toEqual(await read('a.col', GRAPH));
});

test.each([
  ['c\np edge 3 3\ne 1 2\ne 2 3\n', /:2: The header announces 3 edges, and the file lists 2/],
  ['p edge 3 1\ne 1 2\ne 2 3\n', /:1: The header announces 1 edges, and the file lists 2/],
  ['p edge 3 4\ne 1 2\ne 2 1\n', /:1: The header announces 4 edges, and the file lists 2/],
  ['e 1 2\np edge 2 1\n', /:2: Expected an edge/],
  ['e 1 32001\n', /:1: .*32,001 variables/],
  ['p edge 3 2\ne 1 2\ne 2', /:3: Expected an edge.*cut short/],
  ['p edge 3 1\ne 0 1\n', /:2: .*unknown vertex.*from 1 to 3/],
  ['p edge 3 1\ne 1 4\n', /:2: .*unknown vertex/],
  ['p edge 3 1\ne 1 2 5\n', /:2: .*"e 1 2 5". Weights/],
  ['p cnf 3 1\n', /:1: Expected the header.*"p cnf 3 1"/],
  ['c nothing\n', /header .* is missing/],
  ['p edge 0 0\n', /no variables/],
  ['p edge 99999999999 0\n', /:1: .*99,999,999,999 variables.*32,000/],
  ['p edge 4000 4000268\n', /:1: .*4,000,268 edges.*1,000,000/],
])('refuses %j', async (text, message) => {
  expect(await refusal('a.col', text)).toMatch(message);
});

test.each([0, 2.5, 513])('refuses %f colours', async (colours) => {
  await expect(read('a.col', GRAPH, colours)).rejects.toThrow(/from 1 to 512/);
});

const binary = (header, ...rows) => Buffer.concat([Buffer.from(`${header.length}\n${header}`), Uint8Array.from(rows)]);

test.each([
  ['a header that counts each edge twice', 'p edge 3 4\ne 1 2\ne 3 2\n', []],
  ['no header', 'e 1 2\ne 3 2\n', []],
  ['self-loops', 'p edge 3 4\ne 1 2\ne 3 3\ne 3 3\ne 3 2\n', [/:3: Ignored 1 self-loop, at vertex 3/]],
  ['vertex weights', 'p edge 3 2\nn 1 5\nn 2 7\ne 1 2\ne 3 2\n', [/:2: Vertex weights .* are ignored/]],
  ['bits', binary('c path\np edge 3 2\n', 0, 0x80, 0x40), []],
  ['bits on the diagonal', binary('p col 3 6\n', 0x80, 0x80, 0x40), [/self-loop, at vertex 1/]],
])('reads a graph with %s', async (_, content, warnings) => {
  const name = typeof content === 'string' ? 'a.col' : 'a.col.b';
  expect(await read(name, content)).toEqual(await read('a.col', GRAPH));
  expect(await warningsOf(name, content)).toEqual(warnings.map((each) => expect.stringMatching(each)));
});

test('each row of a binary graph starts a new byte', async () => {
  const csp = await read('A.COL.B', binary('p edge 10 3\n', 0, 0, 0, 0, 0, 0, 0, 0x02, 0x01, 0, 0, 0x80));
  expect(formatDimacs(csp)).toEqual({ extension: 'col', text: 'c colours: 3\np edge 10 3\ne 7 8\ne 8 9\ne 9 10\n' });
});

test.each([
  [binary('p edge 3 2\n', 0, 0x80), /:2: .*takes 17 bytes, and the file has 16.*cut short/],
  [binary('p edge 3 2\n', 0, 0x80, 0xc0), /:2: The header announces 2 edges, and the file lists 3/],
  [binary('c\n', 0), /header .* is missing/],
])('refuses binary graph %#', async (content, message) => {
  expect(await refusal('a.col.b', content)).toMatch(message);
});

import { counted, formatCount } from '../../../support/numbers.js';
import type { Csp } from '../../csp.js';
import { Edges } from '../../graph.js';
import { MAX_CONSTRAINTS } from '../../limits.js';
import { checkConstraintCount, checkVariableCount, MAX_STATEMENTS, pastLimit } from '../parser-limits.js';
import { CUT_SHORT, NO_VARIABLES, ParseError, quoted, statementsIn, type TextSpan, type Warn } from '../source.js';

interface Header {
  vertices: number;
  edges: number;
  line: number;
}

/** The kinds of line that are ignored, since they do not affect a colouring. */
const IGNORED_LINES = [
  { pattern: /^n\s+\d+\s+\S+$/i, what: 'Vertex weights ("n" lines)' },
  { pattern: /^[dvx]\s/i, what: 'Notes on geometry and generators ("d", "v" and "x" lines)' },
];

function parseHeader({ text, line }: TextSpan): Header {
  const match = /^p\s+(?:edges?|col)\s+(\d{1,15})\s+(\d{1,15})$/i.exec(text);
  if (!match) throw new ParseError(`Expected the header "p edge VERTICES EDGES", and found ${quoted(text)}.`, line);
  const [vertices, edges] = [Number(match[1]), Number(match[2])];
  checkVariableCount(vertices, line);
  if (edges > MAX_STATEMENTS) throw pastLimit(`${formatCount(edges)} edges`, formatCount(MAX_CONSTRAINTS), line);
  return { vertices, edges, line };
}

/** A DIMACS graph as its file states it. Vertices count from 1. */
export class ParsedGraph {
  header: Header | undefined;
  private readonly edges = new Edges();
  private readonly looped = new Set<number>();
  private readonly ignored = new Set<string>();
  private firstLoopLine: number | undefined;
  private listed = 0;
  private highest = 0;

  constructor(private readonly warn: Warn) {}

  read(statement: TextSpan): void {
    const { text, line } = statement;
    const edge = /^e\s+(\d{1,15})\s+(\d{1,15})$/i.exec(text);
    if (edge) this.readEdge(Number(edge[1]), Number(edge[2]), statement);
    else if (/^p/i.test(text) && !this.header && this.listed === 0) this.header = parseHeader(statement);
    else this.passOver(statement);
    if (this.listed > MAX_STATEMENTS) checkConstraintCount(this.listed, line);
  }

  addEdge(a: number, b: number, line?: number): void {
    this.listed++;
    if (a !== b) this.edges.add(a - 1, b - 1);
    else {
      this.looped.add(a);
      this.firstLoopLine ??= line;
    }
  }

  /** The problem of giving the vertices colours from 1 to `colours`. */
  finish(colours: number): Csp {
    const { header, listed, looped } = this;
    if (!header && listed === 0) throw new ParseError(`The header "p edge VERTICES EDGES" is missing. ${CUT_SHORT}`);
    if (header?.vertices === 0) throw new ParseError(NO_VARIABLES, header.line);
    const csp = this.edges.colouring(header?.vertices ?? this.highest, colours);
    checkConstraintCount(csp.constraints.length, header?.line);
    if (header) this.checkCount(header, csp.constraints.length + looped.size);
    if (looped.size > 0) {
      const where = `${looped.size > 1 ? 'first ' : ''}at vertex ${[...looped][0]}`;
      this.warn(
        `Ignored ${counted(looped.size, 'self-loop')}, ${where}, since no colouring satisfies one.`,
        this.firstLoopLine,
      );
    }
    return csp;
  }

  /** Published files count or list each edge once or twice. Any other mismatch suggests a truncated file. */
  private checkCount({ edges, line }: Header, distinct: number): void {
    const { listed } = this;
    const isListedTwice = listed === 2 * edges && distinct === edges;
    const isCountedTwice = edges === 2 * listed && distinct === listed;
    if (listed === edges || isListedTwice || isCountedTwice) return;
    throw new ParseError(
      `The header announces ${formatCount(edges)} edges, and the file lists ${formatCount(listed)}. ${CUT_SHORT} Otherwise correct the header.`,
      line,
    );
  }

  private readEdge(a: number, b: number, { text, line }: TextSpan): void {
    this.highest = Math.max(this.highest, a, b);
    const { vertices = this.highest } = this.header ?? {};
    checkVariableCount(vertices, line);
    if (Math.min(a, b) < 1 || this.highest > vertices) {
      const range = this.header ? `from 1 to ${vertices}` : 'from 1';
      throw new ParseError(`The edge ${quoted(text)} has an unknown vertex. Number them ${range}.`, line);
    }
    this.addEdge(a, b, line);
  }

  private passOver({ text, line }: TextSpan): void {
    const what = IGNORED_LINES.find(({ pattern }) => pattern.test(text))?.what;
    if (!what) {
      const advice = /^e(\s+\d+)?$/i.test(text)
        ? CUT_SHORT
        : 'Weights on edges and other kinds of line are not supported.';
      throw new ParseError(`Expected an edge "e VERTEX VERTEX", and found ${quoted(text)}. ${advice}`, line);
    }
    if (!this.ignored.has(what)) this.warn(`${what} are ignored.`, line);
    this.ignored.add(what);
    // Without a header, a weight line may be the only mention of a vertex that has no edge.
    const vertex = this.header ? 0 : Number(/^n\s+(\d+)/i.exec(text)?.[1] ?? 0);
    this.highest = Math.max(this.highest, vertex);
    checkVariableCount(this.highest, line);
  }
}

export function readGraphText(text: string, warn: Warn): ParsedGraph {
  const graph = new ParsedGraph(warn);
  for (const statement of statementsIn(text)) graph.read(statement);
  return graph;
}

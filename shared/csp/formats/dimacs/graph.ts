import { formatCount } from '../../../support/numbers.js';
import { decodeText } from '../../../support/text.js';
import { type Csp, MAX_VALUES } from '../../csp.js';
import { checkConstraintCount } from '../parser-limits.js';
import { CUT_SHORT, ParseError, textOf, type Warn } from '../source.js';
import { type ParsedGraph, readGraphText } from './graph-text.js';

/**
 * The binary format: a line with the length of the preamble, the preamble as text, and the lower triangle of the
 * adjacency matrix with its diagonal. Each row starts a new byte, at the highest bit.
 */
function readGraphBits(bytes: Uint8Array, lengthLine: string, warn: Warn): ParsedGraph {
  let at = lengthLine.length + Number(lengthLine);
  const graph = readGraphText(`\n${decodeText(bytes.subarray(lengthLine.length, at))}`, warn);
  if (!graph.header) throw new ParseError(`The header "p edge VERTICES EDGES" is missing. ${CUT_SHORT}`);
  const { vertices, line } = graph.header;
  let needed = at;
  for (let row = 0; row < vertices; row++) needed += (row >> 3) + 1;
  if (bytes.length !== needed) {
    throw new ParseError(
      `A binary graph with this header takes ${formatCount(needed)} bytes, and the file has ${formatCount(bytes.length)}. ${CUT_SHORT} It must not be copied as text.`,
      line,
    );
  }
  for (let row = 0, edges = 0; row < vertices; at += (row++ >> 3) + 1) {
    for (let byte = 0; byte <= row >> 3; byte++) {
      for (
        let rest = bytes[at + byte], column = 8 * byte;
        rest !== 0 && column <= row;
        rest = (rest << 1) & 0xff, column++
      ) {
        if (rest < 0x80) continue;
        graph.addEdge(row + 1, column + 1);
        if (column < row) checkConstraintCount(++edges, line);
      }
    }
  }
  return graph;
}

/** A DIMACS graph in either format, as the problem of giving its vertices colours from 1 to `colours`. */
export function parseGraph(bytes: Uint8Array, colours: number | undefined, warn: Warn): Csp {
  if (colours === undefined) {
    throw new ParseError('A graph needs a number of colours. Give --colours K, or colours: K in a spec.');
  }
  if (!Number.isInteger(colours) || colours < 1 || colours > MAX_VALUES) {
    throw new ParseError(`${colours} colours cannot be used. Give a whole number from 1 to ${MAX_VALUES}.`);
  }
  const lengthLine = /^ *\d+ *\r?\n/.exec(String.fromCharCode(...bytes.subarray(0, 20)))?.[0];
  return (lengthLine ? readGraphBits(bytes, lengthLine, warn) : readGraphText(textOf(bytes), warn)).finish(colours);
}

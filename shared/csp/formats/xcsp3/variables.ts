import type { InstanceBuilder } from '../builder/instance-builder.js';
import { checkVariableCount } from '../parser-limits.js';
import { ParseError, quoted, type TextSpan, wordsIn } from '../source.js';
import { SymbolTable } from '../symbol-table.js';
import { parseDomain, parseRange, valuesFrom } from '../values.js';
import { type Element, type Reader, required, unsupported } from '../xml.js';

/** An array, or a single variable as an array without dimensions. A cell without a domain is not a variable. */
interface Declared {
  sizes: number[];
  domains: (number[] | undefined)[];
  variables: (number | undefined)[];
}

const MAX_DIMENSIONS = 20;

const indicesIn = (brackets: string): string[] | undefined =>
  /^\[.*\]$/.test(brackets) ? brackets.slice(1, -1).split('][', MAX_DIMENSIONS + 1) : undefined;

const idIn = (reference: string): string => reference.split('[', 1)[0];

function parseSizes(element: Element): number[] {
  const size = required(element, 'size');
  const sizes = indicesIn(size.replace(/\s/g, ''));
  if (!sizes?.every((each) => /^0*[1-9]\d*$/.test(each)) || sizes.length > MAX_DIMENSIONS) {
    throw new ParseError(`The size ${quoted(size)} cannot be read. Write it as "[10]" or "[4][5]".`, element.line);
  }
  return sizes.map(Number);
}

/** The cells that a reference such as `x[2][]` or `x[1..3][0]` names, row by row. */
function cellsOf({ text, line }: TextSpan, sizes: number[]): number[] {
  const id = idIn(text);
  const indices = id === text ? [] : indicesIn(text.slice(id.length));
  const misfit = (): ParseError => {
    const shape = sizes.length > 0 ? `has the size [${sizes.join('][')}], counted from 0` : 'is not an array';
    return new ParseError(`${quoted(text)} does not exist: ${quoted(id)} ${shape}. Correct the index.`, line);
  };
  if (indices?.length !== sizes.length) throw misfit();
  let cells = [0];
  sizes.forEach((size, dimension) => {
    const [low, high] = indices[dimension] === '' ? [0, size - 1] : parseRange({ text: indices[dimension], line });
    if (low < 0 || high >= size) throw misfit();
    cells = cells.flatMap((cell) => valuesFrom(cell * size + low, high - low + 1));
  });
  return cells;
}

function cellDomainReader(element: Element, id: string, { sizes, domains }: Declared): Reader {
  const { line } = element;
  function cellsFor(word: TextSpan): number[] {
    if (word.text === 'others') return [...domains.keys()].filter((cell) => !domains[cell]);
    if (idIn(word.text) === id) return cellsOf(word, sizes);
    throw new ParseError(`${quoted(word.text)} is not in the array ${quoted(id)}. Name its own cells.`, line);
  }
  return {
    attributes: ['for'],
    text(source) {
      const values = parseDomain(source);
      for (const word of wordsIn({ text: required(element, 'for'), line })) {
        for (const cell of cellsFor(word)) {
          if (domains[cell]) throw new ParseError(`${quoted(word.text)} gets a second domain. Keep one.`, line);
          domains[cell] = values;
        }
      }
    },
  };
}

/** Reads <variables>, and finds them for the constraints. They are numbered as declared, arrays row by row. */
export class Xcsp3Variables {
  private readonly declared = new SymbolTable<Declared>('variable');
  /** A cache of the words that name one variable, which are most words of a large file. */
  private readonly singles = new Map<string, number[]>();
  private cellCount = 0;

  constructor(private readonly builder: InstanceBuilder) {}

  readonly reader: Reader = {
    children: {
      var: (element) => this.declaration(element, []),
      array: (element) => this.declaration(element, parseSizes(element)),
    },
  };

  /** The variables that one word of a list names. */
  find(word: TextSpan): readonly number[] {
    const known = this.singles.get(word.text);
    if (known) return known;
    const { sizes, variables } = this.declared.find(idIn(word.text), word.line);
    const found = cellsOf(word, sizes).flatMap((cell) => variables[cell] ?? []);
    if (found.length === 1) this.singles.set(word.text, found);
    if (found.length > 0) return found;
    throw new ParseError(`${quoted(word.text)} has no domain. Give it one in its <array>.`, word.line);
  }

  /** The rows of a part of an array that has two dimensions, such as `x[][]` or `y[0][1..3][]`. */
  rowsOf(word: TextSpan): number[][] {
    const { text, line } = word;
    const spans = (indicesIn(text.slice(idIn(text).length)) ?? []).map((index) => index === '' || index.includes('..'));
    if (spans.filter(Boolean).length !== 2 || /\s/.test(text)) {
      throw new ParseError(`${quoted(text)} is not a matrix. Write it as "x[][]" or "(a,b)(c,d)".`, line);
    }
    const { sizes } = this.declared.find(idIn(text), line);
    const found = this.find(word);
    if (found.length < cellsOf(word, sizes).length) {
      throw new ParseError(`${quoted(text)} has cells with no domain. Give them one in their <array>.`, line);
    }
    const last = spans.lastIndexOf(true);
    const width = cellsOf({ text: `x[${indicesIn(text.slice(idIn(text).length))?.[last]}]`, line }, [
      sizes[last],
    ]).length;
    return Array.from({ length: found.length / width }, (_, row) => found.slice(row * width, (row + 1) * width));
  }

  private declaration(element: Element, sizes: number[]): Reader {
    const { attributes, line } = element;
    const { type = 'integer', as } = attributes;
    const id = required(element, 'id');
    if (type !== 'integer') throw unsupported(`The type ${quoted(type)} of the variable ${quoted(id)}`, line);
    const cells = sizes.reduce((product, size) => product * size, 1);
    this.cellCount += cells;
    checkVariableCount(this.cellCount, line);
    const array: Declared = { sizes, domains: Array(cells).fill(undefined), variables: [] };
    return {
      attributes: sizes.length > 0 ? ['type', 'as', 'size'] : ['type', 'as'],
      children: sizes.length > 0 ? { domain: (child) => cellDomainReader(child, id, array) } : {},
      text: (source) => {
        const hasText = /\S/.test(source.text);
        const ways = [hasText, as !== undefined, array.domains.some(Boolean)].filter(Boolean).length;
        if (ways !== 1) {
          throw new ParseError(`${quoted(id)} has ${ways === 0 ? 'no' : 'more than one'} domain. Give it one.`, line);
        }
        if (hasText) array.domains.fill(parseDomain(source));
        if (as !== undefined) array.domains = this.domainsAs(as, sizes, cells, line);
        array.variables = array.domains.map((values) => values && this.builder.addVariable(values, line));
        this.declared.declare(id, array, line);
      },
    };
  }

  private domainsAs(id: string, sizes: number[], cells: number, line: number): Declared['domains'] {
    const other = this.declared.find(id, line);
    if (other.sizes.join() === sizes.join()) return other.domains;
    if (new Set(other.domains).size === 1) return Array(cells).fill(other.domains[0]);
    throw new ParseError(`as=${quoted(id)} names an array of another size with mixed domains. Write them out.`, line);
  }
}

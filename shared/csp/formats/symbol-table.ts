import { suggest } from '../../support/suggest.js';
import { ParseError, quoted } from './source.js';

/** A symbol table for the names that a file declares and later refers to. */
export class SymbolTable<Value> {
  private readonly byName = new Map<string, Value>();

  constructor(private readonly kind: string) {}

  declare(name: string, value: Value, line: number): void {
    if (this.byName.has(name)) {
      throw new ParseError(`The ${this.kind} ${quoted(name)} is declared twice. Rename one.`, line);
    }
    this.byName.set(name, value);
  }

  find(name: string, line: number): Value {
    const value = this.byName.get(name);
    if (value !== undefined) return value;
    const advice = suggest(name, [...this.byName.keys()]) || 'Declare it first.';
    throw new ParseError(`The ${this.kind} ${quoted(name)} is not declared before this line. ${advice}`, line);
  }
}

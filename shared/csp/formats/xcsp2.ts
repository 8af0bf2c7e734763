import { formatCount } from '../../support/numbers.js';
import { type Expression, variableAt } from '../relations/expression.js';
import type { InstanceBuilder } from './builder/instance-builder.js';
import type { TupleList } from './builder/tuple-list.js';
import { parseExpressions } from './expression-parser.js';
import { requireAllDifferent } from './globals.js';
import { matchesIn, ParseError, quoted, type TextSpan, wholeNumber } from './source.js';
import { SymbolTable } from './symbol-table.js';
import { addTuple, parseDomain } from './values.js';
import { applied, predicateReader, TRUTH_VALUES, type Xcsp2Predicate } from './xcsp2-predicates.js';
import { type Element, type Reader, required, unsupported } from './xml.js';

function checkCount({ name, attributes, line }: Element, attribute: string, found: number): void {
  const announced = attributes[attribute]?.trim();
  if (announced === undefined || wholeNumber(announced, line) === found) return;
  throw new ParseError(
    `<${name}> announces ${attribute}=${quoted(announced)}, and has ${formatCount(found)}. Add what is missing, or correct the count.`,
    line,
  );
}

/** Reads a list of elements of one kind, and checks its length against the attribute that announces it. */
function section(attribute: string, child: string, read: (element: Element) => Reader): (element: Element) => Reader {
  return (element) => {
    let count = 0;
    const counted = (each: Element): Reader => {
      count++;
      return read(each);
    };
    return {
      attributes: [attribute],
      children: { [child]: counted },
      end: () => checkCount(element, attribute, count),
    };
  };
}

function presentation({ attributes: { type = 'CSP' }, line }: Element): Reader {
  if (type.toUpperCase() !== 'CSP') throw unsupported(`The type ${quoted(type)}`, line);
  return { ignoresContent: true };
}

export function xcsp2Reader(builder: InstanceBuilder): Reader {
  const domains = new SymbolTable<number[]>('domain');
  const variables = new SymbolTable<number>('variable');
  const relations = new SymbolTable<TupleList | Xcsp2Predicate>('relation');

  const domain = (element: Element): Reader => ({
    attributes: ['nbValues'],
    text(source) {
      const values = parseDomain(source);
      checkCount(element, 'nbValues', values.length);
      domains.declare(required(element, 'name'), values, element.line);
    },
  });

  function variable(element: Element): Reader {
    const values = domains.find(required(element, 'domain'), element.line);
    variables.declare(required(element, 'name'), builder.addVariable(values, element.line), element.line);
    return { attributes: ['domain'] };
  }

  function relation(element: Element): Reader {
    const [name, semantics] = [required(element, 'name'), required(element, 'semantics')];
    const arity = wholeNumber(required(element, 'arity').trim(), element.line);
    if (arity < 1) throw unsupported(`The arity ${arity} of the relation ${quoted(name)}`, element.line);
    if (semantics !== 'supports' && semantics !== 'conflicts') {
      throw unsupported(`The semantics ${quoted(semantics)} of the relation ${quoted(name)}`, element.line);
    }
    return {
      attributes: ['arity', 'nbTuples', 'semantics'],
      text(source) {
        const values: number[] = [];
        for (const { text, line } of matchesIn(source, /[^|\s][^|]*/g)) {
          const tuple = text.trimEnd();
          addTuple(values, tuple.split(/\s+/, arity + 1), arity, { text: tuple, line });
        }
        checkCount(element, 'nbTuples', values.length / arity);
        relations.declare(name, { semantics, arity, values }, element.line);
      },
    };
  }

  const predicate = (element: Element): Reader =>
    predicateReader(element, (formula) => relations.declare(required(element, 'name'), formula, element.line));

  const termNamed = (name: string, line: number): Expression => variableAt(variables.find(name, line));

  /** A global constraint's list stands in brackets. */
  const termsOf = ({ text, line }: TextSpan): Expression[] =>
    parseExpressions({ text: text.replace(/^(\s*)\[(.*)\]\s*$/s, '$1$2'), line }, (word) => [
      TRUTH_VALUES.get(word.text) ?? termNamed(word.text, word.line),
    ]);

  function post(reference: string, scope: Expression[], parameters: Expression[] | undefined, line: number): void {
    const found = /^global:/i.test(reference) ? undefined : relations.find(reference, line);
    if (!found) requireAllDifferent(builder, parameters ?? scope, [], line);
    else if ('expression' in found) builder.require(applied(found, parameters ?? scope, line), line);
    else if (parameters) throw unsupported(`<parameters> for the relation ${quoted(reference)}`, line);
    else if (scope.length === found.arity) builder.constrain(scope, found, line);
    else throw new ParseError(`The relation ${quoted(reference)} and this scope differ in arity. Correct one.`, line);
  }

  function constraint(element: Element): Reader {
    const { line } = element;
    const reference = required(element, 'reference').trim();
    if (/^global:(?!allDifferent$)/i.test(reference))
      throw unsupported(`The global constraint ${quoted(reference)}`, line);
    const scope = (required(element, 'scope').match(/\S+/g) ?? []).map((name) => termNamed(name, line));
    checkCount(element, 'arity', scope.length);
    let parameters: Expression[] | undefined;
    const readParameters = (source: TextSpan): void => {
      if (parameters) throw new ParseError('<constraint> has more than one <parameters>. Keep one.', line);
      if (/\S/.test(source.text)) parameters = termsOf(source);
    };
    return {
      attributes: ['arity', 'scope', 'reference'],
      children: { parameters: () => ({ text: readParameters }) },
      end: () => post(reference, scope, parameters, line),
    };
  }

  return {
    children: {
      presentation,
      domains: section('nbDomains', 'domain', domain),
      variables: section('nbVariables', 'variable', variable),
      relations: section('nbRelations', 'relation', relation),
      predicates: section('nbPredicates', 'predicate', predicate),
      constraints: section('nbConstraints', 'constraint', constraint),
    },
  };
}

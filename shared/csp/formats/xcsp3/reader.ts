import { counted } from '../../../support/numbers.js';
import type { Expression } from '../../relations/expression.js';
import type { InstanceBuilder } from '../builder/instance-builder.js';
import { parseExpressions } from '../expression-parser.js';
import { ParseError, quoted, type TextSpan } from '../source.js';
import { type Element, isSet, numberIn, type Reader, unsupported } from '../xml.js';
import { CONSTRAINT_KINDS } from './kinds.js';
import {
  type ChildElement,
  type ConstraintTemplate,
  ParsedConstraint,
  type ReaderContext,
  resolveWord,
} from './parsed-constraint.js';
import { Xcsp3Variables } from './variables.js';

type Children = NonNullable<Reader['children']>;

const partOf = ({ name, attributes, line }: Element, source: TextSpan): ChildElement => ({
  name,
  attributes,
  line,
  source,
});

function templateReader(element: Element, done: (template: ConstraintTemplate) => void): Reader {
  const kind = CONSTRAINT_KINDS[element.name];
  const parts: ChildElement[] = [];
  const children: Children = {};
  const partReader = (child: Element): Reader => ({
    attributes: kind.parts[child.name],
    text: (source) => parts.push(partOf(child, source)),
  });
  for (const name in kind.parts) children[name] = partReader;
  return {
    attributes: kind.attributes,
    children,
    text(source) {
      if (/\S/.test(source.text))
        parts.push({ name: Object.keys(kind.parts)[0], attributes: {}, line: element.line, source });
      let numbered = 0;
      for (const part of parts.filter((each) => each.source.text.includes('%'))) {
        for (const [, index] of part.source.text.matchAll(/%(\d+)/g)) numbered = Math.max(numbered, Number(index) + 1);
      }
      done({ name: element.name, attributes: element.attributes, line: element.line, parts, numbered });
    },
  };
}

function templateReaders(done: (template: ConstraintTemplate) => void): Children {
  return Object.fromEntries(
    Object.keys(CONSTRAINT_KINDS).map((name) => [name, (element: Element) => templateReader(element, done)]),
  );
}

function post(
  template: ConstraintTemplate,
  parameters: readonly Expression[],
  context: ReaderContext,
  line: number,
): void {
  const { name, numbered } = template;
  // Arguments that the template does not mention are ignored, as XCSP3's own parser ignores them.
  if (parameters.length < numbered) {
    throw new ParseError(
      `<${name}> takes ${counted(numbered, 'parameter')}, and gets ${parameters.length}. Give one for each in the <args> of a <group>.`,
      line,
    );
  }
  const constraint = new ParsedConstraint(template, parameters, context, line);
  CONSTRAINT_KINDS[name].post(constraint);
  constraint.checkAllRead();
}

const termsOf = (source: TextSpan, { variables }: ReaderContext): Expression[] =>
  parseExpressions(source, (word) => resolveWord(word, variables));

function groupReader(group: Element, context: ReaderContext): Reader {
  const misshapen = (line: number): ParseError =>
    new ParseError('<group> needs one constraint, and then at least one <args>.', line);
  let template: ConstraintTemplate | undefined;
  let isUsed = false;
  return {
    children: {
      ...templateReaders((made) => {
        if (template) throw misshapen(made.line);
        template = made;
      }),
      args: ({ line }) => ({
        text(source) {
          if (!template) throw misshapen(line);
          post(template, termsOf(source, context), context, line);
          isUsed = true;
        },
      }),
    },
    end() {
      if (!isUsed) throw misshapen(group.line);
    },
  };
}

/** Posts a <slide>. Each list gives `collect` arguments and advances by its `offset`. A lone list gives them all. */
function postSlide(slide: Element, parts: ChildElement[], template: ConstraintTemplate, context: ReaderContext): void {
  const isCircular = isSet(slide, 'circular');
  const lists = parts.map((part) => {
    const width = numberIn(part, 'collect', parts.length === 1 ? template.numbered : 1);
    const [terms, offset] = [termsOf(part.source, context), numberIn(part, 'offset', 1)];
    if (width >= 1 && offset >= 1 && (!isCircular || width <= terms.length)) return { terms, width, offset };
    throw new ParseError('<slide> needs an offset from 1, and to collect from 1 variable to all of a list.', part.line);
  });
  const windowsOf = ({ terms, width, offset }: (typeof lists)[number]): number =>
    Math.max(0, Math.floor((terms.length - (isCircular ? 1 : width)) / offset) + 1);
  const windows = windowsOf(lists[0]);
  if (!isCircular && lists.some((list) => windowsOf(list) < windows)) {
    throw new ParseError('A later <list> of this <slide> ends before the first. Lengthen it.', slide.line);
  }
  for (let window = 0; window < windows; window++) {
    const parameters = lists.flatMap(({ terms, width, offset }) =>
      Array.from({ length: width }, (_, at) => terms[(window * offset + at) % terms.length]),
    );
    post(template, parameters, context, slide.line);
  }
}

function slideReader(slide: Element, context: ReaderContext): Reader {
  const lists: ChildElement[] = [];
  const templates: ConstraintTemplate[] = [];
  return {
    attributes: ['circular'],
    children: {
      ...templateReaders((template) => templates.push(template)),
      list: (list) => ({ attributes: ['offset', 'collect'], text: (source) => lists.push(partOf(list, source)) }),
    },
    end() {
      if (lists.length === 0 || templates.length !== 1)
        throw new ParseError('<slide> needs a <list> and one constraint.', slide.line);
      postSlide(slide, lists, templates[0], context);
    },
  };
}

export function xcsp3Reader(builder: InstanceBuilder, instance: Element): Reader {
  const { format = 'XCSP3', type = 'CSP' } = instance.attributes;
  if (format.toUpperCase() !== 'XCSP3') throw unsupported(`The format ${quoted(format)}`, instance.line);
  if (type.toUpperCase() !== 'CSP') throw unsupported(`The type ${quoted(type)}`, instance.line);
  const context = { builder, variables: new Xcsp3Variables(builder) };
  const constraints: Reader = {
    children: {
      ...templateReaders((template) => post(template, [], context, template.line)),
      group: (element) => groupReader(element, context),
      slide: (element) => slideReader(element, context),
      block: () => constraints,
    },
  };
  return {
    attributes: ['format', 'type'],
    children: {
      variables: () => context.variables.reader,
      constraints: () => constraints,
      // Annotations are hints on how to search.
      annotations: () => ({ ignoresContent: true }),
    },
  };
}

type Child = Node | string | false | undefined;

type ElementAttributes = Record<string, string | number | boolean | undefined>;

/** Creates an element. Strings become text, never markup. An attribute that is false or undefined is left out. */
export function element(tag: string, attributes: ElementAttributes = {}, ...children: Child[]): HTMLElement {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) created.setAttribute(name, value === true ? '' : String(value));
  }
  created.append(...children.filter((child) => child !== false && child !== undefined));
  return created;
}

export const noteElement = (text: string): HTMLElement => element('p', { class: 'note' }, text);

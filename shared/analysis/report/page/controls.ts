import { swatch } from '../drawing/legend.js';
import type { Control } from './blocks.js';
import { element } from './dom.js';
import type { PageView, ViewChange } from './view.js';

// Controls have no handlers of their own. Each names its key or its change of the view, and `mount` listens for all.

export const changeAttributes = (change?: ViewChange): Record<string, string | boolean> =>
  change ? { 'data-change': JSON.stringify(change) } : { disabled: true };

/** Without this, a browser restores a control's old value after Back, whatever the address says. */
const NOT_RESTORED = { autocomplete: 'off' };

const labelled = (label: string, input: HTMLElement): HTMLElement =>
  element('label', { class: 'field' }, element('span', {}, label), input);

export function controlElement(control: Control, view: PageView): HTMLElement | undefined {
  switch (control.type) {
    case 'menu': {
      const { key, label, options, chosen } = control;
      if (options.length < 2) return undefined;
      const items = options.map((each) =>
        element('option', { value: each.value, selected: each === chosen }, each.label),
      );
      return labelled(label, element('select', { name: key, 'aria-label': label, ...NOT_RESTORED }, ...items));
    }
    case 'search': {
      const { key, label } = control;
      return labelled(
        label,
        element('input', { type: 'search', name: key, value: view.get(key) ?? '', ...NOT_RESTORED }),
      );
    }
    case 'checkbox': {
      const { label, isChecked, change, hint } = control;
      const box = element('input', {
        type: 'checkbox',
        checked: isChecked,
        ...changeAttributes(change),
        ...NOT_RESTORED,
      });
      return element('label', { class: 'checkbox', title: hint }, box, label);
    }
    case 'button': {
      const { label, description, change, style } = control;
      const attributes = {
        type: 'button',
        'aria-label': description,
        class: style && 'chip',
        ...changeAttributes(change),
      };
      return element('button', attributes, style && swatch(style), label);
    }
    case 'status':
      return element('span', { class: 'note', role: 'status' }, control.text);
  }
}

export const controlsElement = (controls: readonly Control[], view: PageView): HTMLElement =>
  element('div', { class: 'controls' }, ...controls.map((control) => controlElement(control, view)));

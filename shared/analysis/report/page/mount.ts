import morphdomModule from 'morphdom';
import { renderDrawing } from '../drawing/render.js';
import { fileNameOf, svgFile } from '../drawing/svg-file.js';
import { type Block, type Figure, figuresIn, present, type Section } from './blocks.js';
import { controlsElement } from './controls.js';
import { element, noteElement } from './dom.js';
import { tableElement } from './table.js';
import { describeUnknown, PageView, type ViewChange } from './view.js';

/** The package's types describe its default export as a member of a CommonJS module, which it is not. */
const morphdom = morphdomModule as unknown as typeof morphdomModule.default;

/** Reads data that `pageHtml` put in the page. */
export const embedded = <Data>(id: string): Data => JSON.parse(document.getElementById(id)?.textContent ?? '');

function figureElement({ id, title, caption }: Figure): HTMLElement {
  const save = element(
    'button',
    { type: 'button', class: 'download', 'aria-label': `Download ${title} as SVG` },
    'SVG',
  );
  return element(
    'figure',
    { id },
    element('div', { class: 'heading' }, element('h3', {}, title), save),
    element('div', { class: 'plot' }),
    element('figcaption', {}, noteElement(caption)),
  );
}

function blockElement(block: Block, view: PageView): HTMLElement {
  switch (block.type) {
    case 'note':
      return noteElement(block.text);
    case 'controls':
      return controlsElement(block.controls, view);
    case 'pair':
      return element('div', { class: 'pair' }, ...block.blocks.map((each) => blockElement(each, view)));
    case 'figure':
      return figureElement(block);
    case 'table':
      return tableElement(block, view);
  }
}

function mainElement(sections: readonly Section[], view: PageView): HTMLElement {
  const unknown = describeUnknown(view);
  return element(
    'main',
    {},
    unknown &&
      element('p', { id: 'unknown', class: 'warning' }, `This page has no ${unknown}, which the address names.`),
    ...sections.map(({ id, title, blocks }) =>
      element(
        'section',
        { id },
        element('h2', {}, title),
        ...present(blocks).map((block) => blockElement(block, view)),
      ),
    ),
  );
}

const plotOf = ({ id }: Figure): Element => document.getElementById(id)?.querySelector('.plot') as Element;

function drawFigures(figures: readonly Figure[]): void {
  // Reading all widths first spares the browser a new layout for each figure.
  const widths = figures.map((figure) => plotOf(figure).clientWidth);
  for (const [index, figure] of figures.entries()) {
    if (widths[index] === 0) continue;
    const drawing = figure.draw(widths[index]);
    plotOf(figure).replaceChildren(
      typeof drawing === 'string'
        ? element('p', { class: 'empty' }, drawing)
        : renderDrawing(drawing, { width: widths[index], title: figure.title, document }),
    );
  }
}

function download(figure: Figure, prefix: string): void {
  const file = svgFile(figure, plotOf(figure).clientWidth, document);
  if (!file) return;
  const href = URL.createObjectURL(new Blob([file.text], { type: 'image/svg+xml' }));
  element('a', { href, download: `${prefix}-${fileNameOf(figure)}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Shows a page in the browser. A control only changes the address, and the whole page is then computed from the
 * address again, so controls and figures cannot disagree. `filePrefix` starts the names of downloaded figures.
 */
export function mount(filePrefix: string, sectionsOf: (view: PageView) => Section[]): void {
  const main = document.querySelector('main') as HTMLElement;
  let view = new PageView();
  let figures: Figure[] = [];
  let drawnWidth = 0;

  function showBlocks(next: PageView): void {
    view = next;
    const sections = sectionsOf(view);
    figures = figuresIn(sections);
    // Patching the elements keeps the focus and the scroll position. The old plots stay until they are drawn again.
    morphdom(main, mainElement(sections, view), { onBeforeElChildrenUpdated: (old) => !old.matches('.plot') });
  }

  function show(next: PageView): void {
    showBlocks(next);
    drawnWidth = main.clientWidth;
    drawFigures(figures);
  }

  function navigate(change: ViewChange): void {
    // One choice can rule out another, as a new axis does the old axis's problems. That other choice is dropped.
    const changed = view.with(change);
    sectionsOf(changed);
    const ruledOut = [...changed.unknown.keys()].map((key) => [key, null]);
    const next = changed.with(Object.fromEntries(ruledOut));
    history.pushState(null, '', `#${next}`);
    show(next);
  }

  main.addEventListener('click', ({ target }) => {
    const control = (target as Element).closest<HTMLElement>('[data-change], .download');
    const figure = figures.find(({ id }) => id === control?.closest('figure')?.id);
    if (figure) download(figure, filePrefix);
    else if (control?.dataset.change) navigate(JSON.parse(control.dataset.change));
  });
  main.addEventListener('change', ({ target }) => {
    if (target instanceof HTMLSelectElement) navigate({ [target.name]: target.value });
  });
  main.addEventListener('input', ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.type === 'search')) return;
    // A search changes no figure. It replaces the address, so that Back does not undo it letter by letter.
    showBlocks(view.with({ [target.name]: target.value || null }));
    history.replaceState(null, '', `#${view}`);
  });
  const showAddress = (): void => show(new PageView(location.hash));
  addEventListener('popstate', showAddress);
  addEventListener('pageshow', ({ persisted }) => persisted && showAddress());
  // Drawing changes the height, which an observer may not do to its own element within the frame.
  new ResizeObserver(() => main.clientWidth !== drawnWidth && requestAnimationFrame(showAddress)).observe(main);
  showAddress();
}

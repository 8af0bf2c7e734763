import type { SymbolName } from '@observablehq/plot';

export interface Style {
  colour: string;
  symbol: SymbolName;
  /** The line's pattern, as SVG's `stroke-dasharray`. */
  dash: string;
}

/**
 * Okabe and Ito's colours, without their yellow, which is faint on white. Each has a symbol and a line pattern of its
 * own, so that a figure can be read in greyscale.
 */
export const STYLES: readonly Style[] = [
  { colour: '#0072b2', symbol: 'circle', dash: 'none' },
  { colour: '#d55e00', symbol: 'square', dash: '7 3' },
  { colour: '#009e73', symbol: 'triangle', dash: '2 3' },
  { colour: '#cc79a7', symbol: 'diamond', dash: '9 3 2 3' },
  { colour: '#e69f00', symbol: 'cross', dash: '13 4' },
  { colour: '#56b4e9', symbol: 'star', dash: '4 4' },
  { colour: 'currentColor', symbol: 'wye', dash: '9 3 2 3 2 3' },
  { colour: '#8c6d46', symbol: 'hexagon', dash: '2 3 2 8' },
];

/** For marks that stand for no single algorithm. */
export const NEUTRAL = '#888888';

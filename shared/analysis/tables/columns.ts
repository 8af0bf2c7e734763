import { splitMarks } from './table.js';

// These functions lay out text in the columns of a fixed-width font.

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}！-｠]/gu;
const INVISIBLE = /[\p{Mark}\p{Format}]/gu;

/** The number of terminal columns that the text takes. */
export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text.replace(INVISIBLE, '').replace(WIDE, '..')].length;

export function padded(text: string, width: number, isText = false): string {
  const gap = ' '.repeat(Math.max(0, width - widthOf(text)));
  return isText ? text + gap : gap + text;
}

/** Pads figures on the right, so that their digits line up whatever marks follow them. */
export function padAfterMarks(figures: readonly string[]): string[] {
  const hanging = figures.map((figure) => {
    const [digits, marks] = splitMarks(figure);
    return marks.length + (digits.endsWith('**') ? 2 : 0);
  });
  const most = hanging.reduce((a, b) => Math.max(a, b), 0);
  return figures.map((figure, row) => figure + ' '.repeat(most - hanging[row]));
}

/** Joins `words` into lines of at most `width`. A longer word has a line of its own. */
export function fillLines(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && widthOf(lines[last]) + widthOf(word) < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

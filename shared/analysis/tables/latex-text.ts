// This file turns any text into ASCII that pdflatex can set without a package.

/** Reads a list such as "α alpha β beta" into pairs of a character and its LaTeX. */
function pairs(list: string, command: (name: string) => string): [string, string][] {
  return [...list.matchAll(/(\S+)\s+(\S+)/g)].map(([, character, name]) => [character, command(name)]);
}

const GREEK = String.raw`α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ϑ \vartheta
  ι \iota κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi
  ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta ∆ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi
  Ψ \Psi Ω \Omega`;

const MATHS = String.raw`≈ \approx ≤ \leq ≥ \geq ≠ \neq ± \pm × \times ÷ \div · \cdot − - ∞ \infty → \rightarrow
  ← \leftarrow ↔ \leftrightarrow ↑ \uparrow ↓ \downarrow √ \surd ∑ \Sigma ∈ \in ∼ \sim ∧ \wedge ∨ \vee ¬ \neg ℓ \ell
  ° ^\circ ′ ' ★ \star ⁰ ^0 ¹ ^1 ² ^2 ³ ^3 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ⁺ ^+ ⁻ ^- ⁿ ^n ᵇ ^b ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5
  ₆ _6 ₇ _7 ₈ _8 ₉ _9 ½ \frac12 ¼ \frac14 ¾ \frac34`;

const TEXT = String.raw`\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar † dag ‡ ddag
  § S ¶ P – textendash — textemdash ‘ textquoteleft ’ textquoteright “ textquotedblleft ” textquotedblright … dots
  ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i`;

const COMMANDS = new Map([
  ...pairs(`${GREEK} ${MATHS}`, (name) => `$${name}$`),
  ...pairs('Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X', (letter) => letter),
  ...pairs(TEXT, (name) => `\\${name}{}`),
  ...[...'&%$#_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ['"', '\\texttt{"}'],
  ['`', '\\`{}'],
  // After \\ or a rule, these would be read as the command's options.
  ['[', '{[}'],
  ['*', '{*}'],
  // LaTeX would join two of these into a dash or a quotation mark.
  ['-', '-{}'],
  ["'", "'{}"],
]);

const ACCENTS = new Map(
  pairs(
    '\u0300 ` \u0301 \' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H \u030c v \u0327 c',
    (name) => `\\${name}`,
  ),
);

function escapeCharacter(character: string): string {
  const known = COMMANDS.get(character);
  if (known) return known;
  if (/[\s\p{Cc}]/u.test(character)) return ' ';
  const [letter, accent, ...more] = character.normalize('NFD');
  if (/[A-Za-z]/.test(letter) && ACCENTS.has(accent) && more.length === 0) return `${ACCENTS.get(accent)}{${letter}}`;
  return `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;
}

/** A character that pdflatex may have no glyph for is written as its code point. */
export function escapeLatex(text: string): string {
  return text.normalize('NFC').replace(/-(?=-)|'(?=')|[^A-Za-z0-9 .,:;=+\-/()\]'?!@]/gu, escapeCharacter);
}

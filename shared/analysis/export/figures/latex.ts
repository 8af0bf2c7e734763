import type { Figure } from '../../report/page/blocks.js';
import { escapeLatex } from '../../tables/latex-text.js';

/** A document for pdflatex with each exported PDF and its caption. Only a figure too tall for a page is scaled down. */
export function figuresLatex(figures: readonly (Figure & { fileName: string; width: number })[]): string {
  const floats = figures.map(
    ({ fileName, width, title, caption }) => String.raw`\begin{figure}[!htbp]
\centering
\includegraphics[width=${width}bp, height=0.75\textheight, keepaspectratio]{${fileName}.pdf}
\caption{${escapeLatex(`${title}. ${caption}`)}}
\end{figure}
`,
  );
  return String.raw`\documentclass{article}
\usepackage{graphicx}
\usepackage[margin=15mm]{geometry}
\begin{document}

${floats.join('\n')}
\end{document}
`;
}

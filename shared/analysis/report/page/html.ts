import { STYLE } from './style.generated.js';

const OFFLINE_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);

/** JSON without a "<" cannot end the element that holds it. */
const dataElement = ([id, data]: [string, unknown]): string =>
  `<script id="${id}" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`;

export interface Page {
  title: string;
  /** These come first, and are highlighted. */
  warnings?: string[];
  /** Paragraphs under the title. */
  intro: string[];
  footer: string;
  /** What the script reads with `embedded`, by id. Each entry is one line of the file. */
  data: Record<string, unknown>;
  /** The `SCRIPT` that the build makes of the page's browser.ts. */
  script: string;
}

/** One file that works offline. */
export function pageHtml({ title, warnings = [], intro, footer, data, script }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${OFFLINE_POLICY}">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)} - sawsweep</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${escapeHtml(title)}</h1>
${warnings.map((text) => `<p class="warning">${escapeHtml(text)}</p>`).join('\n')}
${intro.map((text, index) => `<p${index > 0 ? ' class="note"' : ''}>${escapeHtml(text)}</p>`).join('\n')}
<noscript><p>The figures need JavaScript. The same results are in the CSV files beside this page.</p></noscript>
</header>
<main></main>
<footer class="note">${escapeHtml(footer)}</footer>
${Object.entries(data).map(dataElement).join('\n')}
<script>${script}</script>
</body>
</html>
`;
}

/** Reads data back from the text of a page. Undefined if the page has none under this id, or if it is damaged. */
export function embeddedIn<Data>(html: string, id: string): Data | undefined {
  const json = html.split(`<script id="${id}" type="application/json">`)[1]?.split('</script>')[0];
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

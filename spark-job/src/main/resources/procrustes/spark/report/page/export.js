// Saving tables as CSV and LaTeX, and charts as SVG.

function download(name, extension, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  element('a', { href, download: `${page.name}-${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Text is quoted, and gets an apostrophe where a spreadsheet would take it for a formula. */
function csvField(value) {
  if (typeof value !== 'string') return value ?? '';
  return `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}

const toCsv = (rows) => rows.map((row) => `${row.map(csvField).join(',')}\r\n`).join('');

const LATEX = {
  '\\': '\\textbackslash{}', '~': '\\textasciitilde{}', '^': '\\textasciicircum{}',
  '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}', '`': '\\textasciigrave{}',
  '&': '\\&', '%': '\\%', '$': '\\$', '#': '\\#', '_': '\\_', '{': '\\{', '}': '\\}',
  '[': '{[}', '*': '{*}', '–': '--', '−': '$-$', '×': '$\\times$', '‖': '$\\|$',
  'θ': '$\\theta$', 'η': '$\\eta$', 'δ': '$\\delta$', 'ρ': '$\\rho$', 'κ': '$\\kappa$',
  'μ': '$\\mu$', 'α': '$\\alpha$', '\n': ' ', '\r': ' ',
};

const latexField = (text) => [...text.replace(/-(?=-)/g, '-\0')]
  .map((letter) => (letter === '\0' ? '{}' : LATEX[letter] ?? letter)).join('');

/** A tabular that needs no package. `alignment` has an l or an r for each column. */
function toLatex(alignment, [header, ...rows]) {
  const line = (row) => `${row.map(latexField).join(' & ')} \\\\`;
  const body = ['\\hline', line(header), '\\hline', ...rows.map(line), '\\hline'];
  return [`\\begin{tabular}{${alignment}}`, ...body, '\\end{tabular}', ''].join('\n');
}

/** Serialises the drawing itself: ECharts' own export does not escape text. */
function toSvg(container) {
  const svg = container.querySelector('svg').cloneNode(true);
  svg.removeAttribute('style');
  svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
}

// A table as LaTeX, for the packages booktabs and longtable. It is set in 8 pt, and laid out here
// from generous estimates of Computer Modern's widths, in points, to fit an article's text.

const TEXT_WIDTH = 345;
const COLUMN_GAP = 5;
const NARROWEST_TEXT = 58;

const GREEK = 'αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu '
  + 'ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma '
  + 'ΦPhi ΨPsi ΩOmega ×times ±pm ≤le ≥ge ·cdot ∇nabla ∞infty ~sim \\backslash ‖| $$';

const LATEX = new Map([
  ...GREEK.split(' ').map((entry) => [entry[0], `$\\${entry.slice(1)}$`]),
  ...[...'&%#_{}'].map((sign) => [sign, `\\${sign}`]),
  ...[...'<>|'].map((sign) => [sign, `$${sign}$`]),
  ...Object.entries({
    '^': '\\^{}', '`': '\\`{}', '"': '\\texttt{"}', '[': '{[}', '*': '{*}', '–': '--', '—': '---', '−': '$-$',
    '’': "'", '‘': '`', '“': '``', '”': "''", '…': '\\dots{}', 'ᵀ': '$^{T}$', '₀': '$_0$', '²': '$^2$',
    'ß': '\\ss{}', 'ø': '\\o{}', 'Ø': '\\O{}', 'ł': '\\l{}', 'Ł': '\\L{}', 'æ': '\\ae{}',
  }),
]);

const ACCENTS = {
  '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~', '\u0308': '"', '\u030a': 'r', '\u030c': 'v', '\u0327': 'c',
};

/** Stands for a letter that cannot be set, so that names that differ stay different. */
const codePoint = (letter) => `[U+${letter.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}]`;

function latexLetter(letter) {
  if (LATEX.has(letter) || letter <= '~') return LATEX.get(letter) ?? letter;
  const [base, accent, more] = letter.normalize('NFD');
  return /[a-z]/i.test(base) && accent in ACCENTS && !more ? `\\${ACCENTS[accent]}{${base}}` : null;
}

const settable = (text) => text.replace(/[^ -~]/gu, (letter) => {
  if (/\s/.test(letter)) return ' ';
  return latexLetter(letter) ? letter : codePoint(letter);
});

const LETTER_WIDTHS = [[/[.,:;!'il[\]|]/, 2.5], [/[ ()ftjrI-]/, 3.4], [/[\d/aceogsz_{}]/, 4.3], [/[b-hknp-vxy]/, 4.8], [/[mMW%@—…]/, 8.8]];

const letterWidths = new Map();

function letterWidth(letter) {
  if (!letterWidths.has(letter)) letterWidths.set(letter, LETTER_WIDTHS.find(([set]) => set.test(letter))?.[1] ?? 7.1);
  return letterWidths.get(letter);
}

const latexWidth = (text) => [...settable(text)].reduce((sum, letter) => sum + letterWidth(letter), 0);

/** A word that is wider than the room may break anywhere. */
function latexText(text, room = Infinity) {
  return settable(text).split(' ').map((word) => {
    const tooWide = word.split(/(?<=[a-z]-)/).some((piece) => latexWidth(piece) > room);
    const letters = [...word].map((letter, i) => latexLetter(letter) + (letter === '-' && word[i + 1] === '-' ? '{}' : ''));
    return letters.join(tooWide ? '\\allowbreak{}' : '');
  }).join(' ');
}

/** A formatted number as mathematics, with its width. */
function latexNumber(text, bold) {
  const [, sign, digits, exponent, percent] = text.match(/^([-±<>]?)([\d.,/]+)(?:e(-?\d+))?(%?)$/) ?? [];
  if (!digits) return { code: latexText(text), width: latexWidth(text) };
  const code = (sign === '±' ? '\\pm' : sign.replace(/[<>]/, '{$&}')) + digits.replaceAll(',', '{,}')
    + (exponent ? `{\\times}10^{${exponent}}` : '') + (percent && '\\%');
  const power = exponent ? 15.7 + 3.7 * exponent.length + (exponent < 0 ? 2.1 : 0) : 0;
  const width = latexWidth(digits) + 7.1 * (sign + percent).length + power;
  return bold ? { code: `{\\boldmath$${code}$}`, width: 1.16 * width } : { code: `$${code}$`, width };
}

const stacked = (lines, edge) =>
  (lines.length > 1 ? `\\begin{tabular}[${edge}]{@{}r@{}}${lines.join('\\\\')}\\end{tabular}` : lines[0]);

/** A column with the `width` that it wants, and its `head` and `cell` for the room that it gets. */
function latexColumn(column, rows) {
  if (!column.format) {
    return {
      wraps: true,
      width: greatest([column.title, ...rows.map((row) => cellText(column, row))].map(latexWidth)),
      head: (room) => latexText(column.title, room),
      cell: (row, room) => latexText(cellText(column, row), room),
    };
  }
  const cells = new Map(rows.map((row) => [row, [cellText(column, row), spreadText(column, row)]
    .filter(Boolean).map((text, i) => latexNumber(text, i === 0 && column.best?.(row)))]));
  const title = settable(column.title).match(/\S{1,12}/g) ?? [''];
  return {
    width: greatest([...title.map(latexWidth), ...[...cells.values()].flat().map(({ width }) => width)]),
    head: () => stacked(title.map((word) => latexText(word)), 't'),
    cell: (row) => stacked(cells.get(row).map(({ code }) => code), 't'),
  };
}

/** The room of each column, or null if they do not fit. Texts share what the numbers leave. */
function shareWidth(columns) {
  const texts = columns.filter(({ wraps }) => wraps).sort((a, b) => a.width - b.width);
  let left = columns.reduce((room, { wraps, width }) => room - COLUMN_GAP - (wraps ? 0 : width), TEXT_WIDTH + COLUMN_GAP);
  const rooms = new Map();
  for (const [i, column] of texts.entries()) {
    rooms.set(column, Math.min(Math.ceil(column.width), Math.floor(left / (texts.length - i))));
    left -= rooms.get(column);
  }
  return left < 0 || texts.some((column) => rooms.get(column) < Math.min(column.width, NARROWEST_TEXT)) ? null : rooms;
}

/** Parts that fit. Texts that get no room go `above` their numbers, and too many numbers are split. */
function latexParts(columns) {
  const [texts, numbers] = [true, undefined].map((kind) => columns.filter(({ wraps }) => wraps === kind));
  if (shareWidth(columns)) return [{ columns, above: [] }];
  if (shareWidth(numbers) && (texts.length > 1 || numbers.length <= 8)) return [{ columns: numbers, above: texts }];
  const half = Math.ceil(numbers.length / 2);
  return [columns.filter((column) => numbers.indexOf(column) < half), [...texts, ...numbers.slice(half)]].flatMap(latexParts);
}

function longtable(description, { columns, above }, caption) {
  const rooms = shareWidth(columns);
  const paragraphBox = (room, code) => `\\parbox[t]{${room}pt}{\\raggedright\\strut ${code}\\strut}`;
  const across = (code) => `\\multicolumn{${columns.length}}{@{}l@{}}{\\rlap{${paragraphBox(TEXT_WIDTH, code)}}} \\\\*`;
  const line = (content) => [
    ...(above.length ? [across(above.map((column) => content(column, TEXT_WIDTH)).join(' $\\cdot$ '))] : []),
    `${columns.map((column) => {
      const code = content(column, rooms.get(column));
      return rooms.get(column) < column.width ? paragraphBox(rooms.get(column), code) : code;
    }).join(' & ')} \\\\`,
  ];
  const head = ['\\toprule', ...line((column, room) => column.head(room)), '\\midrule'];
  const airy = above.length || description.columns.some(({ spread }) => spread);
  const body = rowGroups(description).flatMap(([heading, rows], i) => [
    ...(i ? ['\\midrule'] : []),
    ...(heading == null ? [] : [across(`\\itshape ${latexText(heading, TEXT_WIDTH / 2)}`)]),
    ...rows.flatMap((row, j) => [...(airy && j ? ['\\addlinespace[2pt]'] : []), ...line((column, room) => column.cell(row, room))]),
  ]);
  return [
    `\\begin{longtable}{@{\\extracolsep{\\fill}}${columns.map(({ wraps }) => (wraps ? 'l' : 'r')).join('')}@{}}`,
    `${caption} \\\\`, ...head, '\\endfirsthead', ...head, '\\endhead', '\\bottomrule', '\\endfoot', ...body,
    '\\end{longtable}',
  ];
}

function toLatex(description) {
  const caption = `\\caption{${latexText(description.caption, TEXT_WIDTH / 3)}}\\label{tab:${description.name}}`;
  const parts = latexParts(description.columns.map((column) => latexColumn(column, description.rows)));
  return [
    '% Needs \\usepackage{booktabs,longtable}.',
    `{\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{${COLUMN_GAP / 2}pt}\\setlength{\\LTcapwidth}{\\linewidth}`,
    '\\setlength{\\LTleft}{0pt}\\setlength{\\LTright}{0pt}',
    ...parts.flatMap((part, i) => (i
      ? ['\\addtocounter{table}{-1}', ...longtable(description, part, '\\caption[]{Continued.}')]
      : longtable(description, part, caption))),
    '}', '',
  ].join('\n');
}

// Tables. A column has a `title` and a `value(row)`, which is what CSV gets. Numeric columns have a
// `format(value)` for the page and for LaTeX. Optional: `help`, `long`, `flagged(row)`, `best(row)`,
// `spread(row)` with its `formatSpread`, and `text(row)` to show a text in a shorter form.

/** `about` has the `scope` and the `measure`, where the table depends on them, and may `group` rows. */
const table = (name, caption, columns, rows, about = {}) =>
  ({ kind: 'table', name, caption: sentences(caption, caveats), columns: columns.filter(Boolean), rows, ...about });

function cellText(column, row) {
  const value = column.value(row);
  if (value == null) return '–';
  return column.text?.(row) ?? column.format?.(value) ?? value;
}

function spreadText(column, row) {
  const spread = column.spread?.(row);
  return spread == null ? null : `±${column.formatSpread(spread)}`;
}

/** The rows as [heading, rows]; the heading is null in a table without groups. */
const rowGroups = ({ rows, group }) => [...groupBy(rows, (row) => group?.value(row) ?? null)];

/** Text is quoted, and gets an apostrophe where a spreadsheet would take it for a formula. */
function csvField(value) {
  if (typeof value !== 'string') return value ?? '';
  return `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}

/** The rows of a table, or the points of a chart, with the class and the measure in each. */
function toCsv({ columns, rows, group, scope, measure }) {
  const all = [
    group,
    ...columns.flatMap((column) => [column, column.spread && { title: `${column.title} sd`, value: column.spread }]),
    scope != null && { title: 'Problem class', value: () => scopeName(scope) },
    measure && { title: 'Measure', value: () => measure },
  ].filter(Boolean);
  const line = (cell) => `${all.map((column) => csvField(cell(column))).join(',')}\r\n`;
  return line((column) => column.title) + rows.map((row) => line((column) => column.value(row))).join('');
}

const shareOf = (row, key) => (row.runs && row[key] != null ? row[key] / row.runs : null);

/** A column that shows the row's count `key` as a share of its runs. */
const shareColumn = (title, key, help) => ({ title, help, format: formatShare, value: (row) => shareOf(row, key) });

/** A column that shows the row's field `key`; text unless it has a format. */
const fieldColumn = (title, key, format, help) => ({ title, help, format, value: (row) => row[key] });

const nameColumn = (title, name) => ({ title, value: name, text: (row) => withoutMethod(name(row)) });

const solverColumn = (title = 'Solver') => nameColumn(title, (row) => solvers[row.solver].name);

const problemColumn = { title: 'Problem class', value: (row) => scopes[row.scope].problem };

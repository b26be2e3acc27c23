// Tables. A column has a `title` and a `value(row)`, which is what CSV gets. Numeric columns have
// a `format(value)` for the page and for LaTeX. Optional: `help`, `flagged(row)`, `long`.

function cellText(column, row) {
  const value = column.value(row);
  if (value == null) return '–';
  return column.format ? column.format(value) : value;
}

function cellClass(column, row) {
  const classNames = [!column.format && 'text', column.long && 'long', row && column.flagged?.(row) && 'flagged'];
  return classNames.filter(Boolean).join(' ');
}

function tableFigure(name, caption, columns, rows) {
  const titles = columns.map((column) => column.title);
  const grid = (cell) => [titles, ...rows.map((row) => columns.map((column) => cell(column, row)))];
  const alignment = columns.map((column) => (column.format ? 'r' : 'l')).join('');
  const header = (column) =>
    element('th', { className: cellClass(column), ...(column.help && { title: column.help }) }, column.title);
  const line = (row) =>
    element('tr', { className: row.rank === 1 ? 'leader' : '' },
      columns.map((column) => element('td', { className: cellClass(column, row) }, cellText(column, row))));

  return element('figure', { id: `table-${name}` },
    caption && element('figcaption', {}, caption),
    element('div', { className: 'scroll' },
      element('table', {},
        element('thead', {}, element('tr', {}, columns.map(header))),
        element('tbody', {}, rows.map(line)))),
    element('div', { className: 'actions' },
      button('CSV', () => download(name, 'csv', 'text/csv', toCsv(grid((column, row) => column.value(row))))),
      button('LaTeX', () => download(name, 'tex', 'application/x-tex', toLatex(alignment, grid(cellText))))));
}

const shareOf = (row, key) => (row.runs && row[key] != null ? row[key] / row.runs : null);

/** A column that shows the row's count `key` as a share of its runs. */
const shareColumn = (title, key, help) => ({ title, help, format: formatShare, value: (row) => shareOf(row, key) });

/** A column that shows the row's field `key`; text unless it has a format. */
const fieldColumn = (title, key, format, help) => ({ title, help, format, value: (row) => row[key] });

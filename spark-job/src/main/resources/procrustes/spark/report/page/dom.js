// Shows the items of a section in the browser. Text only ever becomes text nodes or escaped SVG.

/** Children may be nested in arrays; false and nullish ones are skipped. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return node;
}

const button = (text, onclick) => element('button', { type: 'button', onclick }, text);

/** The file's name says the class and the measure. */
function saveButton(label, { name, scope, measure }, extension, text) {
  const where = scope == null ? '' : slug(scopeName(scope));
  const download = `${[page.name, name, !name.includes(where) && where, measure].filter(Boolean).join('-')}.${extension}`;
  return button(label, () => {
    const href = URL.createObjectURL(new Blob([text()], { type: 'application/octet-stream' }));
    element('a', { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

function showTable(description) {
  const { name, caption, columns } = description;
  const className = (column, row) => [
    !column.format && 'text', column.long && 'long', row && column.flagged?.(row) && 'flagged', row && column.best?.(row) && 'best',
  ].filter(Boolean).join(' ');
  const help = element('p', { className: 'note help', ariaLive: 'polite' });
  const header = (column) => element('th', {
    className: className(column),
    scope: 'col',
    ...(column.help && {
      title: column.help,
      tabIndex: 0,
      onfocus: () => { help.textContent = `${column.title}: ${column.help}.`; },
      onblur: () => { help.textContent = ''; },
    }),
  }, column.title);
  const cell = (column, row) => element('td', { className: className(column, row) },
    cellText(column, row), spreadText(column, row) && element('small', {}, spreadText(column, row)));
  const body = ([heading, rows]) => element('tbody', {},
    heading && element('tr', {}, element('td', { className: 'text group', colSpan: columns.length }, heading)),
    rows.map((row) => element('tr', { className: row.rank === 1 ? 'leader' : '' }, columns.map((column) => cell(column, row)))));

  return element('figure', { id: `table-${name}` },
    element('figcaption', {}, caption),
    element('div', { className: 'scroll' },
      element('table', { style: `--columns: ${columns.length}` },
        element('thead', {}, element('tr', {}, columns.map(header))), rowGroups(description).map(body))),
    element('div', { className: 'actions' }, help,
      saveButton('CSV', description, 'csv', () => toCsv(description)),
      saveButton('LaTeX', description, 'tex', () => toLatex(description))));
}

/** Lets a pointer or the arrow keys move a cursor over the stops, and shows each one's values. */
function addReading(holder, { along }, stops, { width, height, pixels }) {
  const [extent, edge] = along === 'x' ? [width, 'left'] : [height, 'top'];
  const cursor = element('div', { className: `cursor ${along}` });
  const reading = element('div', { className: 'reading', ariaLive: 'polite' });
  let current = -1;
  const moveTo = (index) => {
    current = Math.max(-1, Math.min(stops.length - 1, index));
    holder.classList.toggle('read', current >= 0);
    reading.replaceChildren(...(stops[current]?.lines() ?? []).map((line) => element('div', {}, line)));
    reading.classList.toggle('left', along === 'x' && pixels[current] > extent / 2);
    cursor.style[edge] = `${(100 * pixels[current]) / extent}%`;
  };
  const point = ({ clientX, clientY }) => {
    const box = holder.getBoundingClientRect();
    const pixel = ((along === 'x' ? clientX - box.left : clientY - box.top) * width) / box.width;
    const distances = pixels.map((own) => Math.abs(own - pixel));
    moveTo(distances.indexOf(least(distances)));
  };
  const press = (event) => {
    const stride = event.shiftKey ? 10 : 1;
    const [back, on] = along === 'x' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    const next = { [back]: Math.max(0, current - stride), [on]: current + stride, Home: 0, End: Infinity, Escape: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
  };
  Object.assign(holder, {
    onpointermove: point,
    onpointerdown: point,
    onpointerleave: ({ pointerType }) => pointerType === 'mouse' && moveTo(-1),
    onkeydown: press,
    onblur: () => moveTo(-1),
  });
  holder.append(cursor, reading);
}

function showChart(description, frame) {
  const { name, title, caption } = description;
  const stops = description.stops();
  const picture = draw(description, frame, stops.map(({ place }) => place));
  const holder = element('div', {
    className: 'chart', tabIndex: 0, role: 'group', ariaLabel: `${title}. The arrow keys read its values.`, innerHTML: toSvg(picture),
  });
  addReading(holder, description, stops, picture);
  return element('figure', { id: `chart-${name}` },
    element('figcaption', {}, element('strong', {}, `${title}. `), caption),
    holder,
    element('div', { className: 'actions' },
      saveButton('CSV', description, 'csv', () => toCsv(description)),
      saveButton('SVG', description, 'svg', () => toSvg(draw(description, description.frame)))));
}

function showChooser({ choice, label, options, selected }) {
  const select = element('select',
    { id: choice, onchange: () => choose({ [choice]: options[select.selectedIndex][0] }) },
    options.map(([value, text]) => element('option', { selected: value === selected }, text)));
  return element('label', {}, label, select);
}

/** The summaries of the folded items that the reader has opened. */
const unfolded = new Set();

function showFolded({ summary, describe }, frame) {
  const details = element('details', { open: unfolded.has(summary) }, element('summary', {}, summary));
  const fill = () => details.open && details.children.length === 1 && details.append(...show(describe(), frame));
  details.ontoggle = () => {
    unfolded[details.open ? 'add' : 'delete'](summary);
    fill();
  };
  fill();
  return details;
}

const SHOW = {
  paragraph: ({ text }) => element('p', {}, text),
  warning: ({ text }) => element('p', { className: 'warning' }, text),
  code: ({ text }) => element('pre', {}, text),
  table: showTable,
  chart: showChart,
  chooser: showChooser,
  folded: showFolded,
};

const show = (description, frame) => itemsOf(description).map((item) => SHOW[item.kind](item, frame));

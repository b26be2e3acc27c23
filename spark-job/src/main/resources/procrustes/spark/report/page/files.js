// The host for `report --figures`. Figures.java defines `findings`, and `glyphWidths` of the PDFs'
// font in thousandths of its size, and then calls `planFiles` and `filesOf`.

function readFindings() {
  return findings;
}

function textWidth(text, size) {
  let width = 0;
  for (const letter of text) width += glyphWidths[letter] ?? textWidth(codePoint(letter), 1000);
  return (width * size) / 1000;
}

const planned = new Map();

function plan(description) {
  for (const item of itemsOf(description)) {
    if (item.kind === 'folded') plan(item.describe());
    else if ((item.kind === 'chart' || item.kind === 'table') && !planned.has(item.name)) planned.set(item.name, item);
  }
}

/** Plans all that the view shows, and with all classes, the sections of each. Gives JSON. */
function planFiles(fragment) {
  const { view, faults } = readView(fragment);
  const each = view.scope === ALL ? classes.map(({ scope }) => ({ ...view, scope })) : [];
  SECTIONS.forEach(({ describe, perClass }) => plan([view, ...(perClass ? each : [])].map(describe)));
  const captions = [...planned.values()].filter(({ kind }) => kind === 'chart')
    .map(({ name, title, caption }) => `${name}: ${title}. ${caption}\n`).join('');
  const cut = classes.length < classes[0]?.total ? `There are files for ${classes.length} of ${classes[0].total} classes.\n` : '';
  return JSON.stringify({ faults, names: [...planned.keys()], captions: cut + captions });
}

/** Gives JSON, with the `texts` by extension, and a chart's `picture`. */
function filesOf(name) {
  const item = planned.get(name);
  const picture = item.kind === 'chart' ? draw(item, item.frame) : null;
  const main = picture ? { svg: toSvg(picture) } : { tex: toLatex(item) };
  return JSON.stringify({ texts: { ...main, csv: toCsv(item) }, picture });
}

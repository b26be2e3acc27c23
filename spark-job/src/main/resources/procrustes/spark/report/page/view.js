// A view is the reader's choices. The page's address holds it, and `--view` takes that address.
// A section is a function from a view to a description, which the host then shows or saves.

const named = (names, first = 0) => names.map((name, i) => [name, first + i]);

const itself = (values) => values.map((value) => [String(value), value]);

/** Each choice has its `key` in the address, and [text, value] `options`. */
const CHOICES = {
  scope: {
    key: 'class',
    options: [['all', ALL], ...named(classes.map((row) => row.problem), 1)],
    initial: classes.length === 1 ? 1 : ALL,
  },
  measure: { key: 'measure', options: itself(Object.keys(MEASURES)), initial: page.measure },
  picked: { key: 'solver', options: named(solvers.slice(0, page.chartedSolvers).map(({ name }) => name)), many: true },
  level: { key: 'accuracy', options: LEVELS.map((level) => [level.toExponential(), level]), initial: 1e-7 },
  reference: { key: 'reference', options: named(solvers.map(({ name }) => name)) },
  seed: { key: 'seed', options: itself(page.seeds) },
  quantity: { key: 'show', options: itself(Object.keys(QUANTITIES)) },
};

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch (loneSign) {
    return text;
  }
}

/** Reads what follows an address's #. A part without = names a section. */
function readView(fragment) {
  const view = Object.fromEntries(Object.entries(CHOICES).map(([name, { initial }]) => [name, initial ?? null]));
  const faults = [];
  let anchor = null;
  for (const part of fragment.split('&').filter(Boolean)) {
    const [, key, text] = part.match(/^([^=]*)(?:=(.*))?$/s);
    const [name, choice] = Object.entries(CHOICES).find(([, each]) => each.key === key) ?? [];
    const option = choice?.options.find(([own]) => own === decoded(text));
    if (text === undefined && SECTIONS.some(({ id }) => id === key)) anchor = key;
    else if (!choice) faults.push(`there is no key “${key}”; the keys are ${Object.values(CHOICES).map((each) => each.key).join(', ')}`);
    else if (choice.many && (option || text === '')) view[name] = [...view[name] ?? [], ...option?.slice(1) ?? []];
    else if (option) view[name] = option[1];
    else faults.push(`there is no ${key} “${decoded(text ?? '')}”; there are: ${listed(choice.options.map(([own]) => own))}`);
  }
  return { view, anchor, faults };
}

function writeView(view, anchor) {
  const parts = Object.entries(CHOICES).flatMap(([name, { key, options, initial }]) => {
    if (view[name] === (initial ?? null)) return [];
    const chosen = options.filter(([, value]) => [view[name]].flat().includes(value));
    return chosen.length ? chosen.map(([text]) => `${key}=${encodeURIComponent(text)}`) : [`${key}=`];
  });
  return `#${[anchor, ...parts].filter(Boolean).join('&')}`;
}

const listed = (names) =>
  (names.slice(0, 5).join(', ') || 'none') + (names.length > 5 ? ` and ${names.length - 5} more` : '');

/**
 * {id, title, describe(view)}, in the order of the page. `describe` gives items, which may be nested
 * in arrays or false, and no item leaves the section out. One that is `perClass` is saved for each.
 */
const SECTIONS = [];

const itemsOf = (description) => [description].flat(Infinity).filter(Boolean);

// The items, besides tables (table.js) and charts (chart.js).

const paragraph = (...text) => ({ kind: 'paragraph', text: sentences(...text) });

const warning = (...text) => ({ kind: 'warning', text: sentences(...text) });

/** A drop-down list of [value, text] options for one of the CHOICES. */
const chooser = (choice, label, options, selected) => ({ kind: 'chooser', choice, label, options, selected });

/** Items that are described only when the reader asks for them. */
const folded = (summary, describe) => ({ kind: 'folded', summary, describe });

const notCharted = () =>
  warning('This class was left out here to keep the page small. The SQL views and report --figures cover it.');

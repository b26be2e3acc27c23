// Building blocks of the page. Text only ever becomes text nodes, never markup.

/** Children may be nested in arrays; false and nullish ones are skipped. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return node;
}

const paragraph = (...text) => element('p', {}, text.join(' '));

const warning = (...text) => element('p', { className: 'warning' }, text.join(' '));

const button = (text, onclick) => element('button', { type: 'button', onclick }, text);

const section = (id, title, ...children) => element('section', { id }, element('h2', {}, title), children);

/** A labelled drop-down list of [value, text] options. */
function chooser(id, label, options, selected, choose) {
  const select = element(
    'select',
    { id, onchange: () => choose(options[select.selectedIndex][0]) },
    options.map(([value, text]) => element('option', { selected: value === selected }, text)),
  );
  return element('label', {}, label, select);
}

/** A closed disclosure whose content is built when it is first opened. */
function disclosure(summary, build) {
  const details = element('details', {}, element('summary', {}, summary));
  details.addEventListener('toggle', () => details.append(build()), { once: true });
  return details;
}

const notCharted = () =>
  warning('This class was left out here to keep the page small. The SQL views cover it.');

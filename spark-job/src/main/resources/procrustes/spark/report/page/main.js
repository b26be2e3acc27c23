// The host in the browser: the page as a function of its address.

function readFindings() {
  return JSON.parse(document.getElementById('data').textContent);
}

const ruler = Object.assign(document.createElement('canvas').getContext('2d'), { font: `100px ${FONT}` });

function textWidth(text, size) {
  return (ruler.measureText(text).width * size) / 100;
}

/** The text of an A4 page. */
const PRINT_FRAME = { width: 680, size: 12 };

const main = document.querySelector('main');
const picker = element('details', { id: 'picker' });
const addressed = () => readView(location.hash.slice(1));
let shownWidth;

function choose(changes) {
  history.pushState(null, '', writeView({ ...addressed().view, ...changes }));
  render();
}

function fillPicker(view) {
  const charted = solvers.map(({ id }) => id).filter(isCharted);
  const drawn = view.picked ?? drawnSolvers(view);
  const toggle = (solver) =>
    choose({ picked: drawn.includes(solver) ? drawn.filter((other) => other !== solver) : [...drawn, solver] });
  const checkbox = (solver) => element('label', {},
    element('input', { type: 'checkbox', id: `solver-${solver}`, checked: drawn.includes(solver), onchange: () => toggle(solver) }),
    ` ${shortName(solver)}`);
  const preset = (text, picked) => Object.assign(button(text, () => choose({ picked })), { id: `pick-${slug(text)}` });
  picker.replaceChildren(
    element('summary', {}, `Solvers: ${drawn.length} of ${charted.length}`),
    element('div', { className: 'picker' },
      element('div', {}, charted.length > DRAWN_AT_FIRST && preset('The best', null), preset('All', charted), preset('None', [])),
      charted.map(checkbox)));
  return picker;
}

const controls = (view) => [
  ...show([
    classes.length > 1 && chooser('scope', 'Problem class', scopes.map((row) => [row.scope, row.problem]), view.scope),
    chooser('measure', 'Cost in', Object.entries(MEASURES).map(([key, { noun }]) => [key, noun]), view.measure),
  ]),
  ...(solvers.length > 1 ? [fillPicker(view)] : []),
];

function render(frame = { width: main.clientWidth, size: main.clientWidth < 600 ? 11 : 13 }) {
  const { view, faults } = addressed();
  const focused = document.activeElement?.id;
  const scrolled = window.scrollY;
  const sections = SECTIONS.map((section) => ({ ...section, items: itemsOf(section.describe(view)) })).filter(({ items }) => items.length);
  const link = ({ id, title }) => element('a', { href: writeView(view, id) }, title);
  shownWidth = frame.width;
  document.getElementById('contents').replaceChildren(...sections.map(link));
  document.getElementById('controls').replaceChildren(...(solvers.length ? controls(view) : []));
  main.replaceChildren(
    ...show(faults.map((fault) => warning(`A part of the address was ignored: ${fault}.`))),
    ...sections.map((section) => element('section', { id: section.id }, element('h2', {}, link(section)), show(section.items, frame))));
  window.scrollTo(window.scrollX, scrolled);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function follow() {
  render();
  document.getElementById(addressed().anchor)?.scrollIntoView();
}

addEventListener('hashchange', follow);
addEventListener('resize', () => main.clientWidth !== shownWidth && !matchMedia('print').matches && render());
addEventListener('beforeprint', () => render(PRINT_FRAME));
addEventListener('afterprint', () => render());
addEventListener('click', (event) => { picker.open &&= event.composedPath().includes(picker); });
addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape' || !picker.open) return;
  picker.open = false;
  picker.firstChild.focus();
});

follow();

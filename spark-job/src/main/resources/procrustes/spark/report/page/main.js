// The reader's choices, and the page as a function of them.

const SECTIONS = [
  raceSection, leaderboardSection, heatMapSection, profileSection, accuracySection,
  convergenceSection, sizeSection, eigenvalueSection, comparisonSection, failureSection,
];

const choices = {
  scope: classes.length === 1 ? classes[0].scope : ALL,
  measure: page.measure,
  level: 1e-7,
  picked: null,
  pickerOpen: false,
  reference: null,
  tracedScope: null,
  series: 0,
  panel: 0,
};

/** Charts that have a class chooser of their own follow the main one. */
function chooseScope(scope) {
  const series = sizeSeries.findIndex((members) => members.some((row) => row.scope === scope));
  update({ scope, tracedScope: scope, series: series < 0 ? choices.series : series });
}

function solverPicker(state) {
  const charted = solvers.map(({ id }) => id).filter(isCharted);
  const drawn = new Set(drawnSolvers(state));
  const toggle = (solver) => {
    if (!drawn.delete(solver)) drawn.add(solver);
    update({ picked: drawn });
  };
  const checkbox = (solver) => element('label', {},
    element('input', { type: 'checkbox', id: `solver-${solver}`, checked: drawn.has(solver), onchange: () => toggle(solver) }),
    ` ${shortName(solver)}`);
  return element('details',
    { id: 'picker', open: state.pickerOpen, ontoggle: ({ target }) => { choices.pickerOpen = target.open; } },
    element('summary', {}, `Lines: ${drawn.size} of ${charted.length} solvers`),
    element('div', { className: 'picker' },
      charted.length > COLOURS.length && button(`Best ${COLOURS.length}`, () => update({ picked: null })),
      button('All', () => update({ picked: new Set(charted) })),
      charted.map(checkbox)));
}

const controls = (state) => [
  classes.length > 1 &&
    chooser('scope', 'Problem class', scopes.map((row) => [row.scope, row.problem]), state.scope, chooseScope),
  chooser('measure', 'Cost in', Object.entries(MEASURES).map(([key, { noun }]) => [key, noun]), state.measure,
    (measure) => update({ measure })),
  solvers.length > 1 && solverPicker(state),
];

function update(changes) {
  Object.assign(choices, changes);
  const focused = document.activeElement?.id;
  const scrolled = window.scrollY;
  const fill = (selector, nodes) => document.querySelector(selector).replaceChildren(...nodes.filter(Boolean));
  disposeCharts();
  const sections = solvers.length ? SECTIONS.map((build) => build(choices)) : [];
  fill('#controls', solvers.length ? controls(choices) : []);
  fill('main', [...sections, specSection(), provenanceSection()]);
  window.scrollTo(window.scrollX, scrolled);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

update({});

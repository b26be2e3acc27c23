// F − F*, the gradient norm and the feasibility along the runs of one class: their median over the
// seeds with a band between the quartiles, or the run of one seed.

const isTraced = ({ scope }) => curvesIn(scope).length + mediansIn(scope).length > 0;

const curvePoints = (curve, measure, key) => curve[measure].map((x, i) => ({ x, y: curve[key][i] }));

function medianPoints(median, _, key) {
  const [low, middle, high] = median[key];
  return median.at.map((x, i) => ({ x, y: middle[i], low: low[i], high: high[i] }));
}

function convergenceChart(view, seed) {
  const { scope, measure } = view;
  const { noun, axis: unit } = MEASURES[measure];
  const curves = drawnRows(view, seed == null
    ? mediansIn(scope).filter((row) => row.measure === measure) : curvesIn(scope).filter((row) => row.seed === seed));
  const pointsOf = seed == null ? medianPoints : curvePoints;
  const all = (view.quantity ? [view.quantity] : Object.keys(QUANTITIES)).map((key) => {
    const lines = curves.map((curve) => solverLine(curve.solver, pointsOf(curve, measure, key)));
    const values = lines.flatMap(({ points }) => points.flatMap(({ y, low, high }) => [y, low, high]));
    // A built-in method keeps to the manifold, and has its feasibility taken only at its end.
    const atEndsAlone = key === 'feasibility' && !view.quantity && lines.every(({ points }) => points[0].y == null);
    return { lines, y: { ...logScale(QUANTITIES[key], values), key }, empty: atEndsAlone || !values.some((value) => value > 0) };
  });
  const panels = all.filter(({ empty }) => !empty);
  const costs = (panels[0]?.lines ?? []).map(({ points }) => points.map((point) => point.x));

  // On a linear axis, a run that is far longer than the others would squeeze them out of sight.
  const x = spread(costs.map(last).filter((end) => end > 0)) > 30 ? logScale(unit, costs.flat()) : linearScale(unit, { min: 0 });
  const seeds = ascending(distinct(curves.map((curve) => curve.seeds))).join(' to ');
  const caption = sentences(
    seed == null
      ? `On ${scopeName(scope)}: the median of ${seeds} seeds, in a band between the quartiles. A run that has ended keeps its last value.`
      : `On ${scopeName(scope)}, seed ${seed}.`,
    panels[0]?.y.key === 'excess' && 'F* is the known optimum, or else the lowest F of any run.',
    'A line breaks where a value is missing or 0.',
    all.filter(({ empty }) => empty).map(({ y }) => `The traces have no curve of ${y.name}.`).join(' '));
  return lineChart(`convergence-${classSlug(scopeName(scope))}`, `Convergence against ${noun}`, caption,
    { ...view, x: { ...x, key: measure }, panels, markers: 4, quantities: true });
}

SECTIONS.push({
  id: 'convergence',
  title: 'Convergence',
  perClass: true,
  describe(view) {
    if (!solvers.length) return null;
    const scope = view.scope === ALL ? classes.find(isTraced)?.scope ?? ALL : view.scope;
    if (!isTraced({ scope })) return isChartedScope(scope) ? paragraph('No traces were recorded here, or the page had no room for them.') : notCharted();
    const seeds = distinct(curvesIn(scope).map((curve) => curve.seed));
    const options = [...(mediansIn(scope).length ? [[null, 'Median']] : []), ...seeds.map((seed) => [seed, seed])];
    const [seed] = options.find(([own]) => own === view.seed) ?? options[0];
    return [
      paragraph(
        scope !== view.scope && `Curves are of one class. This is ${scopeName(scope)}; the bar chooses another.`,
        'Long runs are thinned.',
        solvers.some(({ method }) => method === 'auto') && 'The curve of auto jumps up at each restart.'),
      view.seed != null && seed !== view.seed && warning(`This class has no curve of seed ${view.seed} here.`),
      options.length > 1 && chooser('seed', 'Seed', options, seed),
      chooser('quantity', 'Show', [[null, 'All'], ...Object.entries(QUANTITIES)], view.quantity),
      convergenceChart({ ...view, scope }, seed),
    ];
  },
});

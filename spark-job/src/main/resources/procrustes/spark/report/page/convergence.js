// The gradient norm along the runs of one instance.

const tracedClasses = classes.filter(({ scope }) => curvesIn(scope).length);

function convergenceFigure(state, scope) {
  const { axis: unit } = MEASURES[state.measure];
  const lines = drawnSolvers(state, scope)
    .flatMap((solver) => curvesIn(scope).filter((curve) => curve.solver === solver))
    .map((curve) => solverLine(curve.solver, curve.gradient_norms.flatMap((norm, i) => {
      const point = { x: curve[state.measure][i], y: norm };
      const tip = `${formatScientific(norm ?? 0)} at iteration ${curve.iterations[i]}`;
      return norm > 0 ? [{ ...point, tip }] : [];
    })));
  const points = lines.flatMap((line) => line.points);
  const ends = lines.map((line) => line.points.at(-1)?.x).filter((end) => end > 0);

  // On a linear axis, a run that is far longer than the others would squeeze them out of sight.
  const logarithmic = spread(ends) > 30;
  if (logarithmic) lines.forEach((line) => { line.points = line.points.filter((point) => point.x > 0); });
  const x = logarithmic
    ? logScale(`${unit} (log scale)`, points.map((point) => point.x).filter((value) => value > 0), 10)
    : linearScale(unit);
  const y = errorScale('Gradient norm', points.map((point) => point.y));
  const subtitle = dotted(scopeName(scope), `seed ${curvesIn(scope)[0].seed}`);
  return lineFigure('convergence', { title: 'Convergence on one instance', subtitle }, lines, { x, y, markers: 6 });
}

function convergenceSection(state) {
  if (!tracedClasses.length) {
    return section('convergence', 'Convergence', paragraph('No traces were recorded for these classes.'));
  }
  const { scope } = tracedClasses.find((row) => row.scope === state.tracedScope) ?? tracedClasses[0];
  return section('convergence', 'Convergence',
    paragraph(
      'Every solver gets the same problem and the same seed. Long runs are thinned.',
      solvers.some(({ method }) => method === 'auto') ? 'The curve of auto jumps up at each restart.' : ''),
    tracedClasses.length > 1 && chooser('traced', 'Problem class',
      tracedClasses.map((row) => [row.scope, row.problem]), scope, (tracedScope) => update({ tracedScope })),
    convergenceFigure(state, scope));
}

// Cost against size, and for the Laplacian the errors of the paper's Figure 2.

/** The classes that differ in size alone, the smallest first. */
const sizeSeries = [...groupBy(classes, (row) => row.series).values()]
  .filter((members) => members.length > 1)
  .map((members) => members.sort((a, b) => a.m * a.n - b.m * b.n || a.m - b.m));

/** A numeric axis where only m varies, else one tick for each size. Both place a class. */
function sizeScale(members) {
  if (distinct(members.map((row) => row.n)).length === 1) {
    const name = `Rows m, with n = ${members[0].n}`;
    const rows = members.map((row) => row.m);
    const scale = spread(rows) > 50 && rows.at(-1) > 4 * rows[rows.length >> 1]
      ? logScale(name, rows, 10) : linearScale(name);
    return { axis: scale.axis, place: (row) => scale.place(row.m) };
  }
  return {
    axis: axis('Size m×n, in order of the number of unknowns', { type: 'category', data: members.map(sizeName) }),
    place: (row) => members.indexOf(row),
  };
}

function sizeLines(state, members, value) {
  return drawnSolvers(state).map((solver) => solverLine(solver, members.map((row) => {
    const standing = standingOf(row.scope, solver);
    const y = standing?.converged ? value(standing) : null;
    if (!(y > 0)) return { x: row, y: null, bare: true };
    const tip = `${sizeName(row)}: ${formatNumber(y)}; ${standing.converged} of ${standing.runs} converged`;
    return { x: row, y, tip, hollow: standing.converged < standing.runs };
  })));
}

function sizeFigure(name, title, members, lines, scale) {
  const points = lines.flatMap((line) => line.points);
  const y = scale(points.map((point) => point.y).filter((value) => value != null));
  const subtitle = dotted(members[0].series, 'mean of converged runs',
    points.some((point) => point.hollow) && 'hollow where some failed',
    points.some((point) => point.y == null) && 'no point where none converged, or at zero');
  return lineFigure(name, { title, subtitle }, lines, { x: sizeScale(members), y });
}

function sizeSection(state) {
  if (!sizeSeries.length) return null;
  const members = sizeSeries[state.series];
  const { title, axis: unit } = MEASURES[state.measure];
  return section('size', 'Cost against size',
    sizeSeries.length > 1 && chooser('series', 'Problems', sizeSeries.map(([first], i) => [i, first.series]),
      state.series, (series) => update({ series })),
    sizeFigure('size', `${title} against size`, members, sizeLines(state, members, (row) => row[state.measure]),
      (values) => (spread(values) > 30 ? logScale(unit, values, 10) : linearScale(unit))));
}

const smallestEigenvalue = (m) => 4 * Math.sin(Math.PI / (2 * (m + 1))) ** 2;

function eigenvalueSection(state) {
  const candidates = [sizeSeries[state.series], ...sizeSeries, ...classes.map((row) => [row])];
  const members = candidates.find((series) => series?.[0].family === 'laplacian');
  if (!members) return null;
  const eigenvalue = {
    label: 'λ_min itself',
    look: REFERENCE_LOOK,
    points: members.map((row) => ({ x: row, y: smallestEigenvalue(row.m), bare: true })),
  };
  const swamped = members.find((row) =>
    standingsIn(row.scope).some((standing) => standing.objective_error > smallestEigenvalue(row.m)));
  return section('eigenvalue', 'Eigenvalue errors',
    paragraph('The two plots of the paper’s Figure 2, for the smallest eigenvalue of L = tridiag(−1, 2, −1).'),
    sizeFigure('residual', 'Residual of the eigenvector', members,
      sizeLines(state, members, (row) => row.gradient_norm / 2),
      (values) => errorScale('‖Lx − (xᵀLx)x‖', values)),
    warning(
      'A small error need not be a correct digit. λ_min falls as 1/m², while the error follows the',
      'tolerance: at 1e-6 it is about 1e-7, which for large m exceeds λ_min itself.',
      swamped ? `Here an error first exceeds λ_min at m = ${formatCount(swamped.m)}.` : 'Here every error is below λ_min.'),
    sizeFigure('eigenvalue', 'Error of the eigenvalue; above the dashed line it exceeds λ_min itself', members,
      [...sizeLines(state, members, (row) => row.objective_error), eigenvalue],
      (values) => errorScale('|xᵀLx − λ_min|', values)));
}

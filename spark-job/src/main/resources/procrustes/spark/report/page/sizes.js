// Cost against size, and for the Laplacian the errors of the paper's Figure 2.

/** The classes that differ in size alone, the smallest first. */
const sizeSeries = [...groupBy(classes, (row) => row.series).values()]
  .map((members) => members.sort((a, b) => a.m * a.n - b.m * b.n || a.m - b.m));

const seriesSlug = slugs(classes.map((row) => row.series));

/** Of the series that pass the test, the chosen class's, or the first. */
const seriesOf = (scope, test) =>
  sizeSeries.find((members) => test(members) && (scope === ALL || members.some((row) => row.scope === scope)));

/** A numeric axis where only m varies, else one tick for each size. Both place a class. */
function sizeScale(members) {
  if (distinct(members.map((row) => row.n)).length > 1) {
    return { ...categoryScale('Size m×n', members, sizeName), key: 'size', text: sizeName, value: sizeName };
  }
  const name = `Rows m, with n = ${members[0].n}`;
  const rows = members.map((row) => row.m);
  const scale = spread(rows) > 50 && last(rows) > 4 * rows[rows.length >> 1] ? logScale(name, rows) : linearScale(name);
  return { ...scale, place: (row) => scale.place(row.m), key: 'm', text: (row) => row.m, value: (row) => row.m };
}

function sizeLines(view, members, value) {
  const rankings = members.map((row) => ranking(row.scope, view.measure));
  const standings = rankings.flat().sort((a, b) => a.solver - b.solver);
  return drawnSolvers(view, standings).map((solver) => solverLine(solver, members.map((row, i) => {
    const standing = rankings[i].find((own) => own.solver === solver);
    const y = standing?.converged ? value(standing) : null;
    const hollow = y != null && standing.converged < standing.runs;
    return { x: row, y, hollow, note: hollow && `(${standing.converged} of ${standing.runs} converged)` };
  })));
}

function sizeChart(name, title, about, members, lines, key, scale) {
  const points = lines.flatMap((line) => line.points);
  const y = { ...scale(points.map((point) => point.y).filter((value) => value > 0)), key };
  const caption = sentences(`On ${members[0].series}: means of the converged runs.`,
    points.some((point) => point.hollow) && 'A marker is hollow where some failed.',
    points.some((point) => !point.y) && 'There is no point where none converged, or at zero.');
  return lineChart(name, title, caption, { ...about, x: sizeScale(members), panels: [{ y, lines }], markers: 12 });
}

const smallestEigenvalue = (m) => 4 * Math.sin(Math.PI / (2 * (m + 1))) ** 2;

SECTIONS.push({
  id: 'size',
  title: 'Cost against size',
  perClass: true,
  describe(view) {
    const { measure, picked } = view;
    const members = seriesOf(view.scope, ({ length }) => length > 1);
    const { title, axis: unit } = MEASURES[measure];
    return members && [
      view.scope === ALL && members.length < classes.length &&
        paragraph('These classes differ in size alone. The bar chooses others.'),
      sizeChart(`size-${seriesSlug(members[0].series)}`, `${title} against size`, { measure, picked }, members,
        sizeLines(view, members, (row) => mean(row[measure])), measure,
        (values) => (spread(values) > 30 ? logScale(unit, values) : linearScale(unit))),
    ];
  },
}, {
  id: 'eigenvalue',
  title: 'Eigenvalue errors',
  describe(view) {
    const members = seriesOf(view.scope, ([first]) => first.family === 'laplacian');
    if (!members) return null;
    const about = { picked: view.picked };
    const eigenvalue = {
      name: 'λ itself',
      look: { colour: INK, dash: [3, 3] },
      points: members.map((row) => ({ x: row, y: smallestEigenvalue(row.m) })),
    };
    const swamped = members.find((row) =>
      standingsIn(row.scope).some((standing) => mean(standing.objective_error) > smallestEigenvalue(row.m)));
    return [
      paragraph('The two plots of the paper’s Figure 2, for the smallest eigenvalue λ of L = tridiag(−1, 2, −1).'),
      sizeChart('residual', 'Residual of the eigenvector', about, members,
        sizeLines(view, members, (row) => mean(row.gradient_norm) / 2), 'residual', (values) => logScale('‖Lx − (xᵀLx)x‖', values)),
      warning(
        'A small error need not be a correct digit. λ falls as 1/m², while the error follows the',
        'tolerance: at 1e-6 it is about 1e-7, which for large m exceeds λ itself.',
        swamped ? `Here an error first exceeds λ at m = ${formatCount(swamped.m)}.` : 'Here every error is below λ.'),
      sizeChart('eigenvalue', 'Error of the smallest eigenvalue λ', about, members,
        [...sizeLines(view, members, (row) => mean(row.objective_error)), eigenvalue], 'error', (values) => logScale('|xᵀLx − λ|', values)),
    ];
  },
});

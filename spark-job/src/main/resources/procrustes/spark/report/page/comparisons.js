// Paired comparisons of every solver with one that the reader picks.

/** The pair's row, turned so that side a is `solver` and side b is `reference`. */
function comparison(scope, measure, solver, reference) {
  const find = (a, b) =>
    pairsIn(scope).find((row) => row.measure === measure && row.solver_a === a && row.solver_b === b);
  const direct = find(solver, reference);
  if (direct) return { ...direct, solver };
  const row = find(reference, solver);
  const inverse = (value) => value && 1 / value;
  return row && {
    ...row,
    solver,
    ratio: inverse(row.ratio),
    ratio_low: inverse(row.ratio_high),
    ratio_high: inverse(row.ratio_low),
    only_a: row.only_b,
    only_b: row.only_a,
    lower_a: row.lower_b,
    lower_b: row.lower_a,
  };
}

function verdict(row) {
  const cost = row.ratio > 1 ? 'Costs more' : 'Costs less';
  const minima = row.lower_a + row.lower_b;
  return [
    row.pairs === 0 && 'No instance that both solved',
    row.pairs > 0 && (row.significant ? cost : 'Not significant'),
    row.only_b > 0 && `failed alone on ${row.only_b}`,
    row.only_a > 0 && `converged alone on ${row.only_a}`,
    minima > 0 && `different minima on ${minima} (lower on ${row.lower_a})`,
  ].filter(Boolean).join('; ');
}

function forestOption(rows, x, { width, size }) {
  const labels = labelBlock(rows.map((row) => shortName(row.solver)), 0.42 * width, size - 1);
  const left = MARGIN + labels.width + 8;
  const name = wrapped(x.name, width - left, size);
  const plot = (labels.height + 0.8 * size) * Math.max(2, rows.length);
  const y = categoryScale('', rows, (_, i) => labels.texts[i]);
  const [colour] = COLOURS;
  return {
    height: MARGIN + plot + (2.6 + name.length) * size,
    grid: { left, right: 1.6 * size, top: MARGIN, height: plot },
    xAxis: axis({ ...x, name: name.join('\n') }, size),
    yAxis: axis(y, size - 1, { inverse: true }),
    series: [{
      type: 'line',
      showSymbol: false,
      lineStyle: { color: colour, width: size / 7 },
      data: rows.flatMap((row, i) => (row.ratio_low == null ? [] : [[x.place(row.ratio_low), i], [x.place(row.ratio_high), i], [null, i]])),
      markLine: { symbol: 'none', label: { show: false }, lineStyle: { color: INK, type: 'solid' }, data: [{ xAxis: x.place(1) }] },
    }, {
      type: 'scatter',
      z: 6,
      clip: false,
      symbol: DOT,
      symbolSize: 0.55 * size,
      data: rows.map((row, i) => ({
        value: [x.place(row.ratio), i],
        itemStyle: { color: row.significant ? colour : PAPER, borderColor: colour, borderWidth: 1.2, opacity: 1 },
      })),
    }],
  };
}

function forestChart(rows, { scope, measure }, reference) {
  const { title } = MEASURES[measure];
  const x = ratioScale(`${title} over that of ${shortName(reference)}`,
    rows.flatMap((row) => [row.ratio_low ?? row.ratio, row.ratio_high ?? row.ratio]));
  return chart('ratios', `${title} relative to ${solvers[reference].name}`,
    `On ${scopeName(scope)}: geometric mean and 95% interval, over the instances that both solved. A filled dot is significant.`, {
      scope,
      measure,
      rows,
      columns: [solverColumn('solver'), ...['ratio', 'ratio_low', 'ratio_high', 'significant'].map((key) => fieldColumn(key, key))],
      option: (frame) => forestOption(rows, x, frame),
      along: 'y',
      stops: () => rows.map((row, place) => ({
        place, lines: () => [shortName(row.solver), `${formatNumber(row.ratio)} times, over ${counted(row.pairs, 'pair')}`, verdict(row)],
      })),
    });
}

/** With few draws and many solvers, even a clean sweep cannot pass Holm's correction. */
const drawsNeeded = (scope, measure) => powerIn(scope).find((row) => row.measure === measure).needed;

function powerWarning({ scope, measure }) {
  const tested = pairsIn(scope).filter((row) => row.measure === measure && row.pairs > 0);
  const most = tested.reduce((draws, row) => Math.max(draws, row.draws), 0);
  const needed = drawsNeeded(scope, measure);
  return tested.length > 0 && most < needed && !tested.some((row) => row.significant) && warning(
    `No difference here can be significant: that takes ${needed} independent draws with this many`,
    `solvers, and no two solvers share more than ${most}.`);
}

function comparisonFigures(view) {
  const { scope, measure } = view;
  const paired = pairsIn(scope).filter((row) => row.measure === measure).flatMap((row) => [row.solver_a, row.solver_b]);
  const ranked = distinct([...ranking(scope, measure).map((row) => row.solver).filter(isCharted), ...paired]);
  if (ranked.length < 2) return paragraph('No two of the charted solvers ran this class.');
  const reference = ranked.includes(view.reference) ? view.reference : ranked[0];
  const rows = ranked.flatMap((solver) => comparison(scope, measure, solver, reference) ?? []);
  const measured = rows.filter((row) => row.pairs > 0);
  return [
    chooser('reference', 'Reference', ranked.map((solver) => [solver, shortName(solver)]), reference),
    powerWarning(view),
    measured.length > 0 && forestChart(measured, view, reference),
    table('comparisons', `Each solver against ${shortName(reference)} on ${scopeName(scope)}, by ${MEASURES[measure].noun}.`, [
      solverColumn(),
      fieldColumn('Pairs', 'pairs', String, 'Instances on which both converged'),
      fieldColumn('Draws', 'draws', String, 'Independent draws among them; the instances of one seed are one'),
      fieldColumn('Ratio', 'ratio', formatNumber, 'Geometric mean of the solver’s cost over the reference’s'),
      fieldColumn('Low', 'ratio_low', formatNumber, 'Lower end of the 95% interval'),
      fieldColumn('High', 'ratio_high', formatNumber, 'Upper end of the 95% interval'),
      fieldColumn('p (Holm)', 'p_holm', formatNumber),
      { title: 'Verdict', value: verdict },
    ], rows, { scope, measure }),
  ];
}

SECTIONS.push({
  id: 'comparisons',
  title: 'Paired comparisons',
  describe: (view) => solvers.length > 1 && !isConfirmed(view) && [
    paragraph(
      'Two solvers are compared on the instances where both converged. A difference is significant',
      'if Wilcoxon’s signed-rank test on the independent draws points the same way as the ratio, and',
      'gives p < 0.05 after Holm’s correction over all pairs of solvers. Intervals are not corrected.',
      'Where solvers ended in different local minima, the ratio compares the cost of different answers.'),
    isChartedScope(view.scope) ? comparisonFigures(view) : notCharted(),
  ],
});

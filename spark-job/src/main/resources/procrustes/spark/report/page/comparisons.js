// Paired comparisons of every solver with one that the reader picks.

/** The pair's row, turned so that side a is `solver` and side b is `reference`. */
function comparison(scope, measure, solver, reference) {
  const find = (a, b) =>
    pairsIn(scope).find((row) => row.measure === measure && row.solver_a === a && row.solver_b === b);
  const direct = find(solver, reference);
  if (direct) return { ...direct, solver };
  const row = find(reference, solver);
  const inverse = (value) => value && Number((1 / value).toPrecision(4));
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

function forestFigure(rows, state, reference) {
  const { noun, title } = MEASURES[state.measure];
  const labels = rows.map((row) => abbreviate(shortName(row.solver), 56));
  const x = ratioScale(`Ratio of ${noun}; left of 1× is cheaper than the reference`,
    rows.flatMap((row) => [row.ratio_low ?? row.ratio, row.ratio_high ?? row.ratio]));
  const segment = (data, color, width) => ({ type: 'line', data, symbol: 'none', silent: true, lineStyle: { color, width } });
  const estimates = (name, significant) => ({
    type: 'scatter',
    name,
    z: 5,
    symbolSize: 9,
    itemStyle: { color: significant ? COLOURS[0] : '#fff', borderColor: COLOURS[0], borderWidth: 1.5, opacity: 1 },
    data: rows.flatMap((row, y) => (row.significant !== significant ? [] : [{
      value: [x.place(row.ratio), y],
      tip: [shortName(row.solver), `${formatNumber(row.ratio)} times, over ${row.pairs} pairs`, verdict(row)],
    }])),
  });
  const intervals = rows.flatMap((row, y) => (row.ratio_low == null ? [] : [
    segment([[x.place(row.ratio_low), y], [x.place(row.ratio_high), y]], COLOURS[0], 2),
  ]));
  // An invisible point keeps 1× within a linear axis.
  const unity = {
    ...segment([[x.place(1), 0]], INK, 0),
    markLine: { symbol: 'none', label: { show: false }, lineStyle: { color: INK, type: 'solid' }, data: [{ xAxis: x.place(1) }] },
  };
  return chartFigure('comparisons', {
    title: `${title} relative to ${abbreviate(solvers[reference].name, 70)}`,
    subtitle: dotted(scopeName(state.scope), 'geometric mean and 95% interval, over instances that both solved'),
    height: HEADER + 12 + 26 * Math.max(2, rows.length) + 60,
  }, {
    grid: { left: MARGIN + widestLabel(labels) + 14, right: 36, top: HEADER + 12, bottom: 60 },
    xAxis: x.axis,
    yAxis: axis('', { type: 'category', data: labels, inverse: true, axisLabel: { color: INK, interval: 0, margin: 12 } }),
    legend: {
      data: ['significant', 'not significant'], right: 30, top: HEADER - 16,
      itemHeight: 9, itemWidth: 12, itemGap: 16, selectedMode: false, textStyle: { color: MUTED },
    },
    series: [unity, ...intervals, estimates('significant', true), estimates('not significant', false)],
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

function comparisonFigures(state) {
  const ranked = ranking(state.scope, state.measure).map((row) => row.solver).filter(isCharted);
  if (ranked.length < 2) return paragraph('No two of the charted solvers ran this class.');
  const reference = ranked.includes(state.reference) ? state.reference : ranked[0];
  const rows = ranked.flatMap((solver) => comparison(state.scope, state.measure, solver, reference) ?? []);
  const measured = rows.filter((row) => row.pairs > 0);
  return [
    chooser('reference', 'Reference', ranked.map((solver) => [solver, shortName(solver)]), reference,
      (choice) => update({ reference: choice })),
    powerWarning(state),
    measured.length > 0 && forestFigure(measured, state, reference),
    tableFigure('comparisons', null, [
      solverColumn(`Against ${shortName(reference)}`),
      fieldColumn('Pairs', 'pairs', String, 'Instances on which both converged'),
      fieldColumn('Draws', 'draws', String, 'Independent draws among them; the instances of one seed are one'),
      fieldColumn('Ratio', 'ratio', formatNumber, 'Geometric mean of the solver’s cost over the reference’s'),
      fieldColumn('Low', 'ratio_low', formatNumber, 'Lower end of the 95% interval'),
      fieldColumn('High', 'ratio_high', formatNumber, 'Upper end of the 95% interval'),
      fieldColumn('p (Holm)', 'p_holm', formatNumber),
      { title: 'Verdict', value: verdict },
    ], rows),
  ];
}

function comparisonSection(state) {
  if (solvers.length < 2) return null;
  return section('comparisons', 'Paired comparisons',
    paragraph(
      'Two solvers are compared on the instances where both converged. A difference is significant',
      'if Wilcoxon’s signed-rank test on the independent draws points the same way as the ratio, and',
      'gives p < 0.05 after Holm’s correction over all pairs of solvers. Intervals are not corrected.',
      'Where solvers ended in different local minima, the ratio compares the cost of different answers.'),
    isChartedScope(state.scope) ? comparisonFigures(state) : notCharted());
}

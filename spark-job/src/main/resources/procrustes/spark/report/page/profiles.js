// The share of instances solved: Dolan and Moré's performance profiles, and Moré and Wild's
// accuracy and data profiles. A profile has the `shares` that hold from each of `at` on.

const shareScale = (name) => ({
  ...linearScale(name, { min: 0, max: 1, interval: 0.2 }, (share) => `${Math.round(100 * share)}%`),
  key: 'share',
  text: (share) => `${(100 * share).toFixed(1)}%`,
});

/** The rows of the drawn solvers. One that is not ranked has none. */
const drawnRows = (view, rows) => drawnSolvers(view).flatMap((solver) => rows.filter((row) => row.solver === solver));

/** A profile as a line over the whole range. */
const profileLine = ({ solver, at, shares }, [start, end]) => solverLine(solver, [
  ...(at[0] <= start ? [] : [{ x: start, y: 0, bare: true }]),
  ...at.map((x, i) => ({ x: Math.max(x, start), y: shares[i], bare: !shares[i] })),
  { x: Math.max(end, last(at) ?? end), y: last(shares) ?? 0 },
]);

const profileChart = (name, title, caption, view, profiles, x, y) => lineChart(name, title, caption,
  { ...view, x, panels: [{ y: shareScale(y), lines: profiles.map((profile) => profileLine(profile, x.range)) }], step: 'end', markers: 5 });

/** Each row has a solver's `costs` on the same instances, null where it failed. */
function performanceProfiles(rows) {
  const best = rows[0]?.costs.map((_, i) => least(rows.map(({ costs }) => costs[i] ?? Infinity)));
  return rows.map(({ solver, costs }) => {
    const ratios = ascending(costs.flatMap((cost, i) => (cost == null ? [] : [cost / best[i]])));
    const ends = ratios.flatMap((ratio, i) => (ratio === ratios[i + 1] ? [] : [i]));
    return { solver, at: ends.map((i) => ratios[i]), shares: ends.map((i) => (i + 1) / costs.length) };
  });
}

function performanceChart(view) {
  const { noun } = MEASURES[view.measure];
  const rows = drawnRows(view, costsIn(view.scope).filter((row) => row.measure === view.measure));
  const profiles = performanceProfiles(rows);
  const x = ratioScale(`τ: ${noun} over that of the best solver`, [1.1, ...profiles.map(({ at }) => last(at) ?? 1)]);
  const [{ costs = [], instances } = {}] = rows;
  const over = costs.length < instances
    ? `an evenly spaced sample of ${formatCount(costs.length)} of ${counted(instances, 'instance')}` : counted(instances, 'instance');
  return profileChart('profile', `Performance profile by ${noun}`,
    `On ${scopeName(view.scope)}, over ${over}. The best is that of the solvers shown.`,
    view, profiles, { ...x, key: 'ratio' }, 'Instances converged within τ');
}

const accuracyChart = (view) => profileChart('accuracy-profile', 'Accuracy profile',
  `On ${scopeName(view.scope)}. τ is the share of the possible decrease of F that may be left.`,
  { ...view, measure: null }, drawnRows(view, accuracyProfilesIn(view.scope)),
  { ...logScale('Accuracy τ', [1e-16, 1]), ticks: { min: -16, max: 0, interval: 4, powers: true }, range: [1e-16, 1], key: 'accuracy' },
  'Instances solved at τ');

function dataChart(view) {
  const { noun, axis: unit } = MEASURES[view.measure];
  const profiles = drawnRows(view, dataProfilesIn(view.scope).filter((row) => row.measure === view.measure && row.level === view.level));
  const x = logScale(unit, profiles.flatMap(({ at, shares }) => at.filter((_, i) => shares[i] > 0)));
  return profileChart('data-profile', `Data profile by ${noun}, at τ = ${view.level.toExponential()}`,
    `On ${scopeName(view.scope)}.`, view, profiles, { ...x, key: view.measure }, 'Instances solved at τ');
}

SECTIONS.push({
  id: 'profiles',
  title: 'Performance profile',
  describe: (view) => solvers.length > 0 && [
    paragraph(
      'Higher is better. At the left edge a curve gives how often the solver was the best of those',
      'that are ticked; at the right edge, how often it converged at all.'),
    isChartedScope(view.scope) ? performanceChart(view) : notCharted(),
  ],
}, {
  id: 'accuracy',
  title: 'Accuracy and data profiles',
  describe(view) {
    if (solvers.length < 2) return null;
    if (!isChartedScope(view.scope)) return notCharted();
    return [
      paragraph(
        'Here a run solves an instance only if F ≤ F* + τ(F(X₀) − F*), where F* is the lowest F that any',
        'run found. Converging to a worse minimum does not count. Higher is better.'),
      dataProfilesIn(view.scope).length === 0
        ? paragraph('These charts need F(X₀), from the runs’ rows or their traces. The SQL views read every trace.')
        : [
          accuracyChart(view),
          chooser('level', 'Accuracy τ', LEVELS.map((level) => [level, level.toExponential()]), view.level),
          dataChart(view),
        ],
    ];
  },
});

// The share of instances solved: Dolan and Moré's performance profiles, and Moré and Wild's
// accuracy and data profiles. A profile has the `shares` that hold from each of `at` on.

const percent = (share) => `${(100 * share).toFixed(1)}%`;

const shareScale = (name) =>
  linearScale(name, { min: 0, max: 1, axisLabel: { formatter: (share) => `${Math.round(100 * share)}%` } });

/** The profiles of the drawn solvers. One that is not ranked has none. */
const drawnProfiles = (state, rows) => drawnSolvers(state).flatMap((solver) => rows.filter((row) => row.solver === solver));

/** A profile as a line over the whole range, with `within(at)` as the end of its tips. */
const profileLine = ({ solver, at, shares }, [start, end], within) => solverLine(solver, [
  ...(at[0] > start ? [{ x: start, y: 0, bare: true }] : []),
  ...at.map((x, i) => ({ x: Math.max(x, start), y: shares[i], tip: `${percent(shares[i])} ${within(x)}`, bare: !shares[i] })),
  { x: end, y: shares.at(-1), tip: `${percent(shares.at(-1))} in all` },
]);

const powersOfTen = ({ axis }) => [10 ** axis.min, 10 ** axis.max];

const profileSubtitle = (state) => dotted(scopeName(state.scope), state.measure === 'work' && WORK);

const STEPS = { step: 'end', markers: 6 };

function profileFigure(state) {
  const { noun } = MEASURES[state.measure];
  const profiles = drawnProfiles(state, profilesIn(state.scope).filter((row) => row.measure === state.measure));
  const worst = Math.max(1.1, ...profiles.map((profile) => profile.at.at(-1)));
  const x = ratioScale(`τ: ${noun} over that of the best solver on the instance`, [worst]);
  const linear = x.axis.max === undefined;
  const end = linear ? Math.ceil(worst * 10.2) / 10 : 2 ** x.axis.max;
  if (linear) Object.assign(x.axis, { min: 1, max: end });
  return lineFigure('profile', { title: `Performance profile by ${noun}`, subtitle: profileSubtitle(state) },
    profiles.map((profile) => profileLine(profile, [1, end], (ratio) => `within ${formatNumber(ratio)} times the best`)),
    { x, y: shareScale('Instances converged within τ'), ...STEPS });
}

function accuracyFigure(state) {
  const x = errorScale('Accuracy τ: the share of the possible decrease that may be left', [1e-16, 1]);
  return lineFigure('accuracy', { title: 'Accuracy profile', subtitle: scopeName(state.scope) },
    drawnProfiles(state, accuracyProfilesIn(state.scope))
      .map((profile) => profileLine(profile, powersOfTen(x), (level) => `at τ = ${formatScientific(level)}`)),
    { x, y: shareScale('Instances solved at τ'), ...STEPS });
}

function dataFigure(state) {
  const { noun, axis: unit } = MEASURES[state.measure];
  const profiles = drawnProfiles(state,
    dataProfilesIn(state.scope).filter((row) => row.measure === state.measure && row.level === state.level));
  const x = logScale(unit, profiles.flatMap(({ at, shares }) => at.filter((_, i) => shares[i] > 0)), 10);
  return lineFigure('data',
    { title: `Data profile by ${noun}, at τ = ${state.level.toExponential()}`, subtitle: profileSubtitle(state) },
    profiles.map((profile) => profileLine(profile, powersOfTen(x), (cost) => `within ${formatNumber(cost)}`)),
    { x, y: shareScale('Instances solved at τ'), ...STEPS });
}

const hasProfiles = solvers.length > 1 && standingsIn(ALL).some(({ runs }) => runs > 1);

function profileSection(state) {
  return hasProfiles && section('profiles', 'Performance profile',
    paragraph(
      'Higher is better. At the left edge a curve gives how often the solver was the best; at the',
      'right edge, how often it converged at all.'),
    isChartedScope(state.scope) ? profileFigure(state) : notCharted());
}

function accuracySection(state) {
  if (!hasProfiles) return null;
  const levels = distinct(dataProfilesIn(state.scope).map((row) => row.level));
  const figures = () => (levels.length === 0
    ? paragraph('These charts need F(X₀), from the runs’ rows or their traces. The SQL views read every trace.')
    : [
      accuracyFigure(state),
      chooser('level', 'Accuracy τ', levels.map((level) => [level, level.toExponential()]), state.level,
        (level) => update({ level })),
      dataFigure(state),
    ]);
  return section('accuracy', 'Accuracy and data profiles',
    paragraph(
      'Here a run solves an instance only if F ≤ F* + τ(F(X₀) − F*), where F* is the lowest F that any',
      'run found. Converging to a worse minimum does not count. Higher is better.'),
    isChartedScope(state.scope) ? figures() : notCharted());
}

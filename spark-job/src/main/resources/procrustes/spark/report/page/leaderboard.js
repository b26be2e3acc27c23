// The leaderboards: of the chosen scope, the leader of each class, and every class in full.

const solverColumn = (title) => ({ title, value: (row) => shortName(row.solver) });

const problemColumn = { title: 'Problem class', value: (row) => scopes[row.scope].problem };

const convergedColumn = {
  ...shareColumn('Converged', 'converged', 'Runs that reached the tolerance'),
  flagged: (row) => row.converged < row.runs,
};

function leaderboardColumns(rows, measure) {
  const any = (test) => rows.some(test);
  return [
    fieldColumn('Rank', 'rank', String),
    solverColumn(sharedMethod ? `Solver (${sharedMethod})` : 'Solver'),
    fieldColumn('Runs', 'runs', String, 'One for each instance that the ranked solvers all ran'),
    convergedColumn,
    shareColumn('Proven', 'proven', 'Runs proven to be at a global minimum'),
    any((row) => row.gap > 0) &&
      fieldColumn('Gap', 'gap', formatGap, 'Mean distance of F from the best lower bound, as a share of F'),
    any((row) => row.at_lowest != null && row.at_lowest < row.converged) &&
      shareColumn('Lowest F', 'at_lowest', 'Runs that ended at the lowest minimum that any solver found'),
    fieldColumn('Ratio', 'ratio', formatNumber,
      `Geometric mean of ${MEASURES[measure].noun} over that of the best solver on each instance`),
    fieldColumn('Nitr', 'iterations', formatMean, 'Mean iterations'),
    fieldColumn('Nfe', 'evaluations', formatMean, 'Mean evaluations of the objective'),
    any((row) => row.hessian_products > 0) &&
      fieldColumn('Nhess', 'hessian_products', formatMean, 'Mean Hessian products'),
    fieldColumn('Time', 'seconds', formatNumber, 'Mean seconds, with set-up'),
    fieldColumn('Grad', 'gradient_norm', formatScientific, 'Mean final gradient norm'),
    any((row) => row.objective_error != null) &&
      fieldColumn('Error', 'objective_error', formatScientific, 'Mean distance of F from the optimum, where that is known'),
  ].filter(Boolean);
}

function leadersTable({ measure }) {
  const rows = classes.map(({ scope }) => {
    const [first, second] = ranking(scope, measure).filter((row) => row.rank != null);
    const pair = second && comparison(scope, measure, second.solver, first.solver);
    return { scope, first, second, pair };
  });
  const name = (standing) => standing && shortName(standing.solver);
  const significance = ({ scope, pair }) => {
    if (!pair?.pairs) return null;
    if (pair.significant) return 'yes';
    const needed = drawsNeeded(scope, measure);
    return pair.draws < needed ? `needs ${needed} draws` : 'no';
  };
  const among = solvers.length < solvers[0].total ? ', among the listed solvers' : '';
  return tableFigure('leaders', `First in each class, by ${MEASURES[measure].noun}${among}`, [
    problemColumn,
    { title: 'First', value: (row) => name(row.first) },
    { title: 'Converged', value: ({ first }) => first && convergedColumn.value(first), format: formatShare,
      flagged: ({ first }) => first && convergedColumn.flagged(first) },
    { title: 'Runner-up', value: (row) => name(row.second) },
    { title: 'Its ratio', help: 'The runner-up’s cost over the first’s', value: (row) => row.pair?.ratio, format: formatNumber },
    { title: 'Significant', value: significance },
  ], rows);
}

function everyClassTable({ measure }) {
  const rows = classes.flatMap(({ scope }) => ranking(scope, measure));
  return tableFigure('leaderboards', null, [problemColumn, ...leaderboardColumns(rows, measure)], rows);
}

const exclusionNotes = ({ scope, measure }) => exclusionsIn(scope)
  .filter((row) => row.measure === measure)
  .map((row) => warning(`Not ranked: ${abbreviate(row.solvers.map(shortName).join(', '), 300)} (${row.cause}).`));

function leaderboardSection(state) {
  const rows = ranking(state.scope, state.measure);
  const { noun } = MEASURES[state.measure];
  return section('leaderboard', 'Leaderboard',
    paragraph(
      'Solvers rank on the instances that they all ran: by the share that converged, then by Ratio,',
      `their ${noun} over that of the best solver on each instance, as a geometric mean. Means cover`,
      'converged runs only, so they flatter a solver that failed on the hard instances. Time is in',
      'seconds, with set-up. Point at a heading for its meaning.'),
    tableFigure('leaderboard', `${scopes[state.scope].problem}, by ${noun}`,
      leaderboardColumns(rows, state.measure), rows),
    exclusionNotes(state),
    classes.length > 1 && [
      solvers.length > 1 && leadersTable(state),
      disclosure('The leaderboard of every class, in one table', () => everyClassTable(state)),
    ]);
}

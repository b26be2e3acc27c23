// The leaderboards: of the chosen scope, the leader of each class, and every class in full.

const convergedColumn = {
  ...shareColumn('Converged', 'converged', 'Runs that reached the tolerance'),
  flagged: (row) => row.converged < row.runs,
};

const meanColumn = (title, key, format, help) => ({ title, help, format, value: (row) => mean(row[key]) });

/** A mean that not every run has, followed by its own count where that differs. */
function partialMeanColumns(rows, title, average, format, help) {
  const count = (row) => average(row)?.[2];
  return rows.some(average) ? [
    { title, help, format, value: (row) => mean(average(row)) },
    rows.some((row) => count(row) < row.objective?.[2]) &&
      { title: `n (${title})`, help: `The runs in the mean ${title}`, format: String, value: count },
  ] : [];
}

function leaderboardColumns(rows, measure) {
  const any = (test) => rows.some(test);
  return [
    fieldColumn('Rank', 'rank', String),
    solverColumn(),
    fieldColumn('Runs', 'runs', String, 'One for each instance that the ranked solvers all ran'),
    convergedColumn,
    shareColumn('Proven', 'proven', 'Runs proven to be at a global minimum; a dash if no proof was tried'),
    any((row) => row.gap > 0) &&
      fieldColumn('Gap', 'gap', formatGap, 'Mean distance of F from the best lower bound, as a share of F'),
    any((row) => row.at_lowest != null && row.at_lowest < row.converged) &&
      shareColumn('Lowest F', 'at_lowest', 'Runs that ended at the lowest minimum that any solver found'),
    fieldColumn('Ratio', 'ratio', formatNumber,
      `Geometric mean of ${MEASURES[measure].noun} over that of the best solver on each instance`),
    meanColumn('Nitr', 'iterations', formatMean, 'Mean iterations'),
    meanColumn('Nfe', 'evaluations', formatMean, 'Mean evaluations of the objective'),
    any((row) => mean(row.hessian_products) > 0) && meanColumn('Nhess', 'hessian_products', formatMean, 'Mean Hessian products'),
    meanColumn('Time', 'seconds', formatNumber, 'Mean seconds, with set-up'),
    any((row) => row.by_objective) && meanColumn('F', 'objective', (value) => significant(value, 6), 'Mean final objective'),
    meanColumn('Grad', 'gradient_norm', formatScientific, 'Mean final gradient norm'),
    ...partialMeanColumns(rows, 'Error', (row) => row.objective_error, formatScientific,
      'Mean distance of F from the optimum, where that is known'),
    ...page.metrics.flatMap((name, i) => partialMeanColumns(rows, name, (row) => row.metrics?.[i],
      (value) => significant(value, 4), 'Mean of the problem’s own metric')),
  ];
}

function leadersTable({ measure }) {
  const rows = classes.map(({ scope }) => {
    const [first, second] = ranking(scope, measure).filter((row) => row.rank != null);
    const pair = second && comparison(scope, measure, second.solver, first.solver);
    return { scope, first, second, pair };
  });
  const name = (standing) => standing && solvers[standing.solver].name;
  const significance = ({ scope, pair }) => {
    if (!pair?.pairs) return null;
    if (pair.significant) return 'yes';
    const needed = drawsNeeded(scope, measure);
    return pair.draws < needed ? `needs ${needed} draws` : 'no';
  };
  const among = solvers.length < page.totalSolvers ? ', among the listed solvers' : '';
  return table('leaders', `First in each class, by ${MEASURES[measure].noun}${among}.`, [
    problemColumn,
    nameColumn('First', (row) => name(row.first)),
    { title: 'Converged', value: ({ first }) => first && convergedColumn.value(first), format: formatShare,
      flagged: ({ first }) => first && convergedColumn.flagged(first) },
    nameColumn('Runner-up', (row) => name(row.second)),
    { title: 'Its ratio', help: 'The runner-up’s cost over the first’s', value: (row) => row.pair?.ratio, format: formatNumber },
    { title: 'Significant', value: significance },
  ], rows, { measure });
}

/** What a table of standings must say of them. */
function standingNotes(rows) {
  const readers = distinct(rows.filter((row) => row.reads_data).map((row) => shortName(row.solver)));
  return sentences(
    rows.some((row) => row.by_objective) && 'Where no run converged, solvers rank by F, and means cover all runs.',
    readers.length > 0 && `Used A, B or C beyond F and its derivatives: ${listed(readers)}.`);
}

function everyClassTable({ measure }) {
  const rows = classes.flatMap(({ scope }) => ranking(scope, measure));
  return table('leaderboards', `Leaderboard of each class, by ${MEASURES[measure].noun}. ${standingNotes(rows)}`,
    leaderboardColumns(rows, measure), rows, { measure, group: problemColumn });
}

const exclusionNotes = ({ scope, measure }) => exclusionsIn(scope)
  .filter((row) => row.measure === measure)
  .map((row) => warning(`Not ranked: ${listed(row.solvers.map(shortName))} (${row.cause}).`));

SECTIONS.push({
  id: 'leaderboard',
  title: 'Leaderboard',
  describe(view) {
    const { scope, measure } = view;
    const rows = ranking(scope, measure);
    const { noun } = MEASURES[measure];
    return solvers.length > 0 && [
      paragraph(
        'Solvers rank on the instances that they all ran: by the share that converged, then by Ratio,',
        `their ${noun} over that of the best solver on each instance, as a geometric mean. Means cover`,
        'converged runs only, so they flatter a solver that failed on the hard instances. Time is in',
        'seconds, with set-up.'),
      table('leaderboard', `Leaderboard of ${scopeName(scope)}, by ${noun}. ${standingNotes(rows)}`,
        leaderboardColumns(rows, measure), rows, { scope, measure }),
      exclusionNotes(view),
      classes.length > 1 && scope === ALL && [
        solvers.length > 1 && leadersTable(view),
        folded('The leaderboard of every class, in one table', () => everyClassTable(view)),
      ],
    ];
  },
});

// The field's table: means and standard deviations for each class and solver.

const twoDigits = (value) => significant(value, 2);

const oneDigit = (value) => exponential(value, 1);

/** [title, key, format, format of the spread, the measure that a solver needs a rank in to be best] */
const RESULT_COLUMNS = [
  ['Nitr', 'iterations', formatMean, formatMean, 'iterations'],
  ['Nfe', 'evaluations', formatMean, formatMean, 'work'],
  ['Nhess', 'hessian_products', formatMean, formatMean, null],
  ['Time', 'seconds', formatNumber, twoDigits, 'seconds'],
  ['Grad', 'gradient_norm', formatScientific, oneDigit, 'seconds'],
  ['F', 'objective', (value) => significant(value, 6), twoDigits, 'seconds'],
  ['Feas', 'feasibility', formatScientific, oneDigit, 'seconds'],
];

/** A mean over fewer converged runs may leave out the hard ones, so it cannot be the best. */
function bestRows(rows, key, format, measure) {
  return new Set([...groupBy(rows, (row) => row.scope).values()].flatMap((own) => {
    const ranked = own.filter((row) => row[`${measure}_rank`] != null);
    const most = greatest(ranked.map((row) => shareOf(row, 'converged')));
    const rivals = ranked.filter((row) => row[key] && shareOf(row, 'converged') === most);
    const lowest = least(rivals.map((row) => mean(row[key])));
    return own.length > 1 ? rivals.filter((row) => format(mean(row[key])) === format(lowest)) : [];
  }));
}

function resultsTable(name, subject, rows, about) {
  const shown = ([, key]) =>
    (key !== 'hessian_products' || rows.some((row) => mean(row[key]) > 0)) && (key !== 'objective' || about.scope !== ALL);
  const columns = RESULT_COLUMNS.filter(shown).map(([title, key, format, formatSpread, measure]) => {
    const best = bestRows(rows, key, format, measure);
    const deviation = (row) => (key === 'hessian_products' && !mean(row[key]) ? null : row[key]?.[1]);
    return { ...meanColumn(title, key, format), spread: deviation, formatSpread, best: (row) => best.has(row) };
  });
  const solved = { ...fieldColumn('Solved', 'converged', String), text: (row) => `${row.converged}/${row.runs}`, flagged: convergedColumn.flagged };
  const whole = rows.every((row) => row.converged === rows[0].runs && row.runs === row.converged);
  return table(name, sentences(
    `Results on ${subject}, ranked by ${MEASURES[about.measure].noun}: mean ± standard deviation over`,
    whole && rows.length ? `${counted(rows[0].runs, 'run')}, all converged.` : 'the converged runs.',
    'Time is in seconds, Grad is the gradient norm and Feas is ‖XᵀX − I‖.',
    'Bold is the best of the solvers that converged most often.',
    standingNotes(rows)), [solverColumn(), !whole && solved, ...columns], rows, about);
}

SECTIONS.push({
  id: 'results',
  title: 'Results',
  perClass: true,
  describe: ({ scope, measure }) => solvers.length > 0 && [
    resultsTable(scope === ALL ? 'results' : `results-${classSlug(scopeName(scope))}`, scopeName(scope),
      ranking(scope, measure), { scope, measure }),
    scope === ALL && folded('The results of every class, in one table', () => resultsTable('all-results', 'each class',
      classes.flatMap((row) => ranking(row.scope, measure)), { measure, group: problemColumn })),
  ],
});

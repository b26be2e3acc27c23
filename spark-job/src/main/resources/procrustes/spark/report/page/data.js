// The findings, as PageData wrote them. A scope or a solver is a position in `scopes` or `solvers`.

const page = JSON.parse(document.getElementById('data').textContent);

const unpack = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])));

const distinct = (values) => [...new Set(values)];

function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(key(row))) groups.set(key(row), []);
    groups.get(key(row)).push(row);
  }
  return groups;
}

/** A function from a scope to the table's rows in that scope. */
function byScope(table) {
  const groups = groupBy(unpack(table), (row) => row.scope);
  return (scope) => groups.get(scope) ?? [];
}

const ALL = 0;
const solvers = unpack(page.solvers).map((solver, id) => ({ ...solver, id, name: solver.solver }));
const classes = unpack(page.classes).map((row, i) => ({ ...row, scope: i + 1 }));
const scopes = [{ problem: 'All classes', scope: ALL }, ...classes];
const standingsIn = byScope(page.standings);
const profilesIn = byScope(page.profiles);
const accuracyProfilesIn = byScope(page.accuracyProfiles);
const dataProfilesIn = byScope(page.dataProfiles);
const exclusionsIn = byScope(page.exclusions);
const powerIn = byScope(page.power);
const curvesIn = byScope(page.curves);
const pairsIn = byScope(page.pairs);

const WORK = 'work is evaluations plus Hessian products';

const MEASURES = {
  work: { noun: 'work', title: 'Work', axis: 'Evaluations + Hessian products' },
  iterations: { noun: 'iterations', title: 'Iterations', axis: 'Iterations' },
  seconds: { noun: 'time', title: 'Time', axis: 'Seconds, with set-up' },
};

/** The leaderboard of a scope, each row with its `rank` and `ratio` by the measure. */
function ranking(scope, measure) {
  const place = (row) => row.rank ?? Number.MAX_SAFE_INTEGER;
  return standingsIn(scope)
    .map((row) => ({ ...row, rank: row[`${measure}_rank`], ratio: row[`${measure}_ratio`] }))
    .sort((a, b) => place(a) - place(b) || a.solver - b.solver);
}

const standingOf = (scope, solver) => standingsIn(scope).find((row) => row.solver === solver);

const isCharted = (solver) => solver < page.chartedSolvers;

const isChartedScope = (scope) => powerIn(scope).length > 0;

// The findings, as PageData wrote them. A scope or a solver is a position in `scopes` or `solvers`.
// The host, which is the browser (main.js) or the command (files.js), defines `readFindings` and
// `textWidth`. The command's engine has ES2020, with neither Intl nor Array.prototype.at.

const page = readFindings();

const unpack = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])));

const distinct = (values) => [...new Set(values)];

const last = (values) => values[values.length - 1];

const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);

const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

const ascending = (values) => [...values].sort((a, b) => a - b);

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
const costsIn = byScope(page.costs);
const accuracyProfilesIn = byScope(page.accuracyProfiles);
const dataProfilesIn = byScope(page.dataProfiles);
const exclusionsIn = byScope(page.exclusions);
const powerIn = byScope(page.power);
const mediansIn = byScope(page.medians);
const curvesIn = byScope(page.curves);
const pairsIn = byScope(page.pairs);

const MEASURES = {
  work: { noun: 'work', title: 'Work', axis: 'Evaluations + Hessian products' },
  iterations: { noun: 'iterations', title: 'Iterations', axis: 'Iterations' },
  seconds: { noun: 'time', title: 'Time', axis: 'Seconds, with set-up' },
};

const QUANTITIES = { excess: '|F − F*|', gradient_norm: 'Gradient norm', feasibility: '‖XᵀX − I‖' };

const LEVELS = [1e-4, 1e-7, 1e-10];

/** The solvers that a measure compares in a scope, each row with its `rank` and `ratio` by the measure. */
function ranking(scope, measure) {
  const place = (row) => row.rank ?? Number.MAX_SAFE_INTEGER;
  return standingsIn(scope)
    .filter((row) => row.measures.includes(measure))
    .map((row) => ({ ...row, rank: row[`${measure}_rank`], ratio: row[`${measure}_ratio`] }))
    .sort((a, b) => place(a) - place(b) || a.solver - b.solver);
}

/** A standing holds each average as [mean, standard deviation, count], or null. */
const mean = (average) => average?.[0] ?? null;

const isCharted = (solver) => solver < page.chartedSolvers;

const isChartedScope = (scope) => powerIn(scope).length > 0;

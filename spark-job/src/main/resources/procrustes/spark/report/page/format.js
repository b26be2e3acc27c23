// Numbers and names as text, the same in every locale.

const formatCount = (value) => value.toLocaleString('en-US');

const formatMean = (value) => value.toFixed(1);

const formatScientific = (value) => (value === 0 ? '0' : value.toExponential(2).replace('e+', 'e'));

/** Three significant digits, with no exponent from 0.0001 upwards. */
function formatNumber(value) {
  if (value < 1e-4) return formatScientific(value);
  return value >= 999.5 ? value.toFixed(0) : value.toPrecision(3);
}

/** Only none is 0%, and only all is 100%. */
function formatShare(share) {
  const percent = Math.round(100 * share);
  if (percent === 0 && share > 0) return '<1%';
  return percent === 100 && share < 1 ? '>99%' : `${percent}%`;
}

const formatGap = (share) => (share === 0 ? '0%' : `${formatNumber(100 * share)}%`);

const formatTime = (epochSeconds) =>
  new Date(1000 * epochSeconds).toISOString().slice(0, 16).replace('T', ' ');

/** Cuts the middle, because labels tend to differ at their ends. */
function abbreviate(text, length) {
  const letters = [...text];
  if (letters.length <= length) return text;
  const head = Math.floor(length / 3);
  return `${letters.slice(0, head).join('')}…${letters.slice(head + 1 - length).join('')}`;
}

/** The method, if it is the same for every solver. Short names then leave it out. */
const sharedMethod = distinct(solvers.map((solver) => solver.method)).length === 1 ? solvers[0].method : '';

function shortName(solver) {
  const { name } = solvers[solver];
  return name.slice(sharedMethod.length).trim() || name;
}

const sizeName = ({ m, n }) => `${m}×${n}`;

const scopeName = (scope) => (scope === ALL ? 'all classes' : scopes[scope].problem);

const dotted = (...parts) => parts.filter(Boolean).join(' · ');

// Numbers and names as text, the same in every locale.

const formatCount = (value) => String(value).replace(/^\d{4,}/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));

const formatMean = (value) => value.toFixed(Number(value < 999.95));

const exponential = (value, digits) => (value === 0 ? '0' : value.toExponential(digits - 1).replace('e+0', '').replace('e+', 'e'));

const formatScientific = (value) => exponential(value, 2);

/** So many significant digits, with no exponent from 0.0001 to ten million. */
function significant(value, digits) {
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e7) return exponential(value, Math.min(digits, 4));
  return size >= 10 ** digits - 0.5 ? value.toFixed(0) : value.toPrecision(digits);
}

const formatNumber = (value) => significant(value, 3);

/** Only none is 0%, and only all is 100%. */
function formatShare(share) {
  const percent = Math.round(100 * share);
  if (percent === 0 && share > 0) return '<1%';
  return percent === 100 && share < 1 ? '>99%' : `${percent}%`;
}

const formatGap = (share) => (share === 0 ? '0%' : `${formatNumber(100 * share)}%`);

const formatTime = (epochSeconds) =>
  new Date(1000 * epochSeconds).toISOString().slice(0, 16).replace('T', ' ');

const counted = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The method, if every solver's name begins with it. Short names then leave it out. */
const sharedMethod = solvers.length && solvers.every(({ name }) => `${name} `.startsWith(`${solvers[0].method} `))
  ? solvers[0].method : '';

const withoutMethod = (name) => (name.startsWith(sharedMethod) && name.slice(sharedMethod.length).trim()) || name;

const shortName = (solver) => withoutMethod(solvers[solver].name);

const sizeName = ({ m, n }) => `${m}×${n}`;

const scopeName = (scope) => (scope === ALL ? 'all classes' : scopes[scope].problem);

const sentences = (...parts) => parts.filter(Boolean).map((part) => part.trim()).join(' ');

/** What every saved table and chart must say of the rows behind it. */
const caveats = sentences(
  sharedMethod && `Every solver is ${sharedMethod}.`,
  page.selection && 'A selection of the solvers.',
  page.partial && 'Partial results.');

const slug = (text) => text.toLowerCase().replace(/[^a-z0-9]+/g, '-').slice(0, 80).replace(/^-|-$/g, '');

/** A function from each of the labels to a part of a file's name that no other label has. */
function slugs(labels) {
  const alike = groupBy(distinct(labels), slug);
  return (label) => {
    const own = alike.get(slug(label));
    return own.length > 1 || !slug(label) ? `${slug(label)}--${own.indexOf(label) + 1}` : slug(label);
  };
}

const classSlug = slugs(classes.map((row) => row.problem));

// A scale has an axis's `name`, its range and `ticks` for ECharts, their `label`, and the function
// that gives a value's `place` on it.

function axis({ name, ticks, label }, size, option = {}) {
  const power = { fontSize: Math.round(0.75 * size), padding: [0, 0, 0.7 * size, 0] };
  const rich = ticks.powers && { rich: { base: { fontSize: size }, power } };
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 2.3 * size,
    nameTextStyle: { color: INK, fontSize: size },
    axisLine: { show: true, onZero: false, lineStyle: { color: INK, width: 0.7 } },
    axisTick: { show: true, length: 3, alignWithLabel: true, lineStyle: { width: 0.7 } },
    axisLabel: { color: INK, fontSize: size, margin: 6, hideOverlap: true, formatter: label, ...rich },
    splitLine: { lineStyle: { color: RULE, width: 0.7 } },
    ...ticks,
    ...option,
  };
}

function formatTick(value) {
  const rounded = Number(value.toPrecision(6));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && rounded < 1e6);
  return plain ? formatCount(rounded) : rounded.toExponential().replace('e+', 'e');
}

const linearScale = (name, ticks = {}, label = formatTick) =>
  ({ name, ticks: { splitNumber: 4, ...ticks }, label, place: (value) => value });

/** One tick for each of the values. */
const categoryScale = (name, values, text = String) => ({
  name,
  ticks: { type: 'category', data: values.map((_, i) => i) },
  label: (i) => text(values[i], Number(i)),
  place: (value) => values.indexOf(value),
});

/** The greatest of positive values over the least. */
const spread = (values) => (values.length ? greatest(values) / least(values) : 1);

const powerLabel = (exponent) => `{base|10}{power|${String(exponent).replace('-', '−')}}`;

/** Ticks at whole powers of the base. A value of 0 has no place. */
function logScale(name, values, base = 10, label = powerLabel) {
  const place = (value) => (value > 0 ? Math.log(value) / Math.log(base) : null);
  const positive = values.filter((value) => value > 0);
  const [low, high] = positive.length ? [least(positive), greatest(positive)].map(place) : [0, 0];
  const interval = Math.max(1, Math.ceil((high - low) / 6));
  const min = interval * Math.floor(low / interval + 1e-9);
  const max = Math.max(min + interval, interval * Math.ceil(high / interval - 1e-9));
  return { name, ticks: { min, max, interval, powers: label === powerLabel }, label, place, range: [base ** min, base ** max] };
}

/** Includes 1, and is linear where the ratios span too little for powers of two. */
function ratioScale(name, values) {
  const label = (value) => (value < 0.1 ? `1/${formatTick(1 / value)}` : `${formatTick(value)}×`);
  const all = [1, ...values];
  if (spread(all) >= 4) return logScale(name, all, 2, (exponent) => label(2 ** exponent));
  const interval = [0.02, 0.05, 0.1, 0.2, 0.5, 1].find((step) => greatest(all) - least(all) <= 5 * step);
  const min = interval * Math.floor(least(all) / interval + 1e-9);
  const max = Math.max(min + interval, interval * Math.ceil(greatest(all) / interval - 1e-9));
  return { ...linearScale(name, { min, max, interval }, label), range: [min, max] };
}

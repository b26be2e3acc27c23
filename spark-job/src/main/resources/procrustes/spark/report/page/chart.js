// What all charts share. They have a fixed width, and hold their own title and background, so
// that a saved SVG stands alone and does not depend on the window.

const WIDTH = 1000;
const MARGIN = 16;
const HEADER = 84;
const INK = '#1c2430';
const MUTED = '#5b6675';
const RULE = '#e8ebef';
const FONT = 'Helvetica, Arial, sans-serif';

const charts = [];

function disposeCharts() {
  charts.splice(0).forEach((chart) => chart.dispose());
}

const ruler = document.createElement('canvas').getContext('2d');

function measureText(text, font = `12px ${FONT}`) {
  ruler.font = font;
  // ECharts takes the width of 国 for the height of a line, which fails without a Chinese font.
  return ruler.measureText(text === '国' ? '—' : text);
}

echarts.setPlatformAPI({ measureText });

const widestLabel = (labels) => Math.ceil(Math.max(0, ...labels.map((label) => measureText(label).width)));

/** A data item's `tip`, an array of lines, is its tooltip. */
function chartFigure(name, { title, subtitle, height }, option) {
  const container = element('div', { className: 'chart', role: 'img', ariaLabel: `${title}. ${subtitle}` });
  container.style.cssText = `width: ${WIDTH}px; height: ${height}px`;
  const chart = echarts.init(container, null, { renderer: 'svg', width: WIDTH, height });
  charts.push(chart);
  const heading = {
    text: title,
    subtext: abbreviate(dotted(subtitle, page.partial && 'partial results'), 165),
    left: MARGIN,
    top: MARGIN,
    padding: 0,
    itemGap: 8,
    textStyle: { color: INK, fontSize: 17, fontWeight: 'bold' },
    subtextStyle: { color: MUTED, fontSize: 12 },
  };
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    textStyle: { fontFamily: FONT },
    tooltip: {
      confine: true,
      textStyle: { color: INK, fontSize: 12 },
      formatter: ({ data }) => element('div', {}, (data.tip ?? []).map((line) => element('div', {}, line))),
    },
    ...option,
    title: [heading, ...(option.title ?? [])],
  });
  return element('figure', { id: `chart-${name}` },
    element('div', { className: 'scroll' }, container),
    element('div', { className: 'actions' },
      button('SVG', () => download(name, 'svg', 'image/svg+xml', toSvg(container)))));
}

function axis(name, { axisLabel, ...option } = {}) {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 34,
    nameTextStyle: { color: INK, fontSize: 13 },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    axisLabel: { color: MUTED, ...axisLabel },
    splitLine: { lineStyle: { color: RULE } },
    ...option,
  };
}

function formatTick(value) {
  const rounded = Number(value.toPrecision(6));
  const plain = rounded === 0 || (rounded >= 1e-3 && rounded < 1e7);
  return plain ? formatCount(rounded) : rounded.toExponential().replace('e+', 'e');
}

// A scale is an `axis` and the function that gives a value's `place` on it.

const linearScale = (name, option = {}) => ({
  axis: axis(name, { axisLabel: { formatter: formatTick }, ...option }),
  place: (value) => value,
});

/** The least and the greatest of positive values, or 1 and 1 if there are none. */
const extent = (values) =>
  [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0] ?? 1));

function spread(values) {
  const [least, greatest] = extent(values);
  return greatest / least;
}

/** Ticks at whole powers of the base. */
function logScale(name, values, base, format = formatTick) {
  const place = (value) => Math.log(value) / Math.log(base);
  const [low, high] = extent(values).map(place);
  const interval = Math.max(1, Math.ceil((high - low) / 10));
  const min = interval * Math.floor(low / interval + 1e-9);
  const max = Math.max(min + interval, interval * Math.ceil(high / interval - 1e-9));
  const formatter = (exponent) => format(base ** exponent);
  return { axis: axis(name, { min, max, interval, axisLabel: { formatter } }), place };
}

/** For norms and errors, whose ticks all read like 1e-6. */
const errorScale = (name, values) =>
  logScale(name, values, 10, (value) => value.toExponential(0).replace('e+', 'e'));

/** Includes 1, and is linear where the ratios span too little for powers of two. */
function ratioScale(name, values) {
  const format = (value) => (value < 0.1 ? `1/${formatTick(1 / value)}` : `${Number(value.toPrecision(4))}×`);
  return spread([1, ...values]) < 4
    ? linearScale(name, { scale: true, axisLabel: { formatter: format } })
    : logScale(name, [1, ...values], 2, format);
}

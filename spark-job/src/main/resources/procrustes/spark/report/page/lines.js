// Charts with one line for each solver. A solver keeps its look throughout the page: one of Okabe
// and Ito's colours, which colour-blind readers can tell apart, with a marker and a dash pattern.

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#222222', '#999999'];
const DASHES = ['solid', [7, 3], [2, 3], [9, 3, 2, 3]];
const MARKERS = [
  'circle', 'rect', 'triangle', 'diamond', 'path://M0 0H10L5 10Z',
  'path://M3 0H7V3H10V7H7V10H3V7H0V3H3Z', 'path://M0 0L10 5L0 10Z',
];
const LEGEND_ROW = 21;

const lookOf = (solver) => ({
  colour: COLOURS[solver % COLOURS.length],
  dash: DASHES[Math.floor(solver / COLOURS.length) % DASHES.length],
  marker: MARKERS[solver % MARKERS.length],
});

const REFERENCE_LOOK = { colour: INK, dash: [3, 3], marker: 'none' };

/** The solvers to draw, in the order of the scope's ranking: the reader's pick, or the best few. */
function drawnSolvers(state, scope = state.scope) {
  const ranked = ranking(scope, state.measure).map((row) => row.solver).filter(isCharted);
  return state.picked ? ranked.filter((solver) => state.picked.has(solver)) : ranked.slice(0, COLOURS.length);
}

const solverLine = (solver, points) => ({ label: shortName(solver), look: lookOf(solver), points });

function lineSeries({ label, look, points }, index, { x, y, step, markers = 25 }) {
  const every = Math.ceil(points.length / markers);
  const marked = (point, i) => point.hollow || (!point.bare && (points.length - 1 - i) % every === 0);
  return {
    type: 'line',
    name: String(index),
    step,
    z: Math.max(2, 100 - index),
    clip: false,
    symbol: look.marker,
    symbolSize: look.marker === 'rect' ? 6.5 : 8,
    showAllSymbol: true,
    itemStyle: { color: look.colour },
    lineStyle: { color: look.colour, type: look.dash, width: points.length > 100 ? 1.2 : 1.7 },
    emphasis: { focus: 'series' },
    data: points.map((point, i) => ({
      value: [x.place(point.x), point.y == null ? null : y.place(point.y)],
      ...(marked(point, i) ? { tip: [label, point.tip] } : { symbol: 'none' }),
      ...(point.hollow && { itemStyle: { color: '#fff', borderColor: look.colour, borderWidth: 1.5 } }),
    })),
  };
}

/**
 * A line is {label, look, points}. A point is {x, y, tip}, and may be `hollow`, or `bare` of any
 * marker; a null y leaves a gap. `layout` has the scales `x` and `y`, and perhaps ECharts' `step`
 * and the most `markers` on a line. Its `background` lines are drawn too, but not in the legend.
 */
function lineFigure(name, { title, subtitle }, lines, layout) {
  const labels = lines.map((line) => abbreviate(line.label, 52));
  const legendWidth = widestLabel(labels) + 44;
  const shown = lines.filter((line) => line.look !== REFERENCE_LOOK).length;
  const subset = !layout.background && shown < solvers.length && `${shown} of ${solvers[0].total} solvers`;
  const height = Math.max(480, HEADER + LEGEND_ROW * lines.length + MARGIN);
  return chartFigure(name, { title, subtitle: dotted(subtitle, sharedMethod, subset), height }, {
    grid: { left: 84, right: legendWidth + 2 * MARGIN + 12, top: HEADER, bottom: 60 },
    xAxis: layout.x.axis,
    yAxis: { ...layout.y.axis, nameGap: 56 },
    legend: {
      orient: 'vertical',
      left: WIDTH - MARGIN - legendWidth,
      top: HEADER - 10,
      itemWidth: 32,
      itemHeight: 11,
      itemGap: LEGEND_ROW - 12,
      data: lines.map(({ look }, index) => ({ name: String(index), itemStyle: { opacity: Number(look !== REFERENCE_LOOK) } })),
      selectedMode: false,
      formatter: (index) => labels[index],
      textStyle: { color: INK, fontSize: 12 },
    },
    series: [...lines, ...(layout.background ?? [])].map((line, index) => lineSeries(line, index, layout)),
  });
}

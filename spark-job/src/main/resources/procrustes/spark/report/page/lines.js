// Charts with one line for each solver. A solver keeps its look throughout: a colour, of which the
// first are Okabe and Ito's for colour-blind readers, and for black and white a pair of marker and
// dash pattern that no other charted solver has.

const COLOURS = [
  '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', INK, '#8a8a8a', '#aa3377', '#999933', '#44aa99', '#cc6677',
];
const DASHES = ['solid', [6, 2.5], [1.5, 2], [8, 2, 1.5, 2], [3, 3.5]];
const DOT = 'path://M0 5C0 2.2 2.2 0 5 0C7.8 0 10 2.2 10 5C10 7.8 7.8 10 5 10C2.2 10 0 7.8 0 5Z';
const MARKERS = [
  DOT, 'rect', 'triangle', 'diamond', 'path://M0 0H10L5 10Z',
  'path://M3.5 0H6.5V3.5H10V6.5H6.5V10H3.5V6.5H0V3.5H3.5Z', 'path://M0 0L10 5L0 10Z',
];
const DRAWN_AT_FIRST = page.selection ? page.chartedSolvers : 12;
const LEGEND_ICON = 30;

function lookOf(solver) {
  const i = solvers[solver].look;
  return { colour: COLOURS[i % COLOURS.length], dash: DASHES[i % DASHES.length], marker: MARKERS[i % MARKERS.length] };
}

/** The solvers to draw, in the order of the standings: the reader's pick, or the best few. */
function drawnSolvers({ scope, measure, picked }, standings = ranking(scope, measure)) {
  const ranked = distinct(standings.map((row) => row.solver)).filter(isCharted);
  return picked ? ranked.filter((solver) => picked.includes(solver)) : ranked.slice(0, DRAWN_AT_FIRST);
}

const solverLine = (solver, points) => ({ name: solvers[solver].name, look: lookOf(solver), points });

const markerSize = ({ marker }, size) => size * (marker === 'rect' || marker === DOT ? 0.46 : 0.58);

/** The stretches of a line between its missing points, each point with its place `at`. */
function stretches(points, x, y) {
  const all = [[]];
  for (const point of points) {
    const at = [point.x == null ? null : x.place(point.x), point.y == null ? null : y.place(point.y)];
    if (at[0] != null && at[1] != null) last(all).push({ ...point, at });
    else if (last(all).length) all.push([]);
  }
  return all.filter((stretch) => stretch.length);
}

/** So many points spread along the line, and all that would be unseen or that mean something. */
function markedPoints(parts, most, index) {
  const points = parts.flat().filter((point) => !point.bare);
  if (points.length <= most) return points;
  const [from, to] = [points[0].at[0], last(points).at[0]];
  // Each line starts at another offset, so that the markers of lines that coincide do not.
  const spaced = Array.from({ length: most }, (_, i) => from + ((to - from) * (i + ((0.3 + 0.382 * index) % 1))) / most)
    .map((place) => points.find((point) => point.at[0] >= place));
  const alone = parts.filter((part) => part.length === 1).flat();
  return distinct([...spaced, ...alone, ...points.filter((point) => point.hollow)]);
}

function bandSeries(drawn, y) {
  const outlines = drawn.flatMap(({ look, parts }) => parts.filter((part) => part[0].high != null).map((part) => ({
    colour: look.colour,
    corners: [...part.map((point) => [point.at[0], y.place(point.high)]),
      ...part.map((point) => [point.at[0], y.place(point.low) ?? y.ticks.min]).reverse()],
  })));
  return {
    type: 'custom',
    z: 1,
    data: outlines.map(({ corners }) => corners[0]),
    renderItem: ({ dataIndex }, api) => ({
      type: 'polygon',
      shape: { points: outlines[dataIndex].corners.map((corner) => api.coord(corner)) },
      style: { fill: outlines[dataIndex].colour, opacity: 0.13 },
    }),
  };
}

function panelSeries({ y, lines }, { x, step, markers = 25 }, size) {
  const drawn = lines.map((line) => ({ ...line, parts: stretches(line.points, x, y) })).reverse();
  const curves = drawn.filter(({ look }) => look.dash).map(({ name, look, parts }) => ({
    type: 'line',
    name,
    step,
    showSymbol: false,
    symbol: look.marker ?? 'rect',
    itemStyle: { color: look.colour },
    lineStyle: { color: look.colour, type: look.dash, width: size / 9 },
    data: parts.flatMap((part) => [...part.map(({ at }) => at), [last(part).at[0], null]]).slice(0, -1),
  }));
  const marks = drawn.flatMap(({ look, parts }, index) => (look.marker ? markedPoints(parts, markers, index) : [])
    .map(({ at, hollow }) => ({
      value: at,
      symbol: look.marker,
      symbolSize: markerSize(look, size),
      itemStyle: hollow ? { color: PAPER, borderColor: look.colour, borderWidth: 1.2 } : { color: look.colour },
    })));
  return [bandSeries(drawn, y), ...curves, { type: 'scatter', z: 4, clip: false, itemStyle: { opacity: 1 }, data: marks }];
}

/** Goes under the plot, in as many columns as fit. */
function legendOf(lines, { width, size }, top) {
  const room = width - 2 * MARGIN;
  const labels = labelBlock(lines.map(({ name }) => withoutMethod(name)), room - LEGEND_ICON - size, size - 1);
  const columns = labels.lines > lines.length ? 1 : Math.max(1, Math.floor(room / (labels.width + LEGEND_ICON + 8)));
  const rows = Math.ceil(lines.length / columns);
  const height = columns > 1 ? rows * (size + 3) : labels.lines * (size - 1) + 4 * lines.length;
  const legend = Array.from({ length: columns }, (_, column) => ({
    orient: 'vertical',
    align: 'left',
    left: MARGIN + column * Math.min(room / columns, labels.width + LEGEND_ICON + 2 * size),
    top,
    height: 2 * height,
    padding: 0,
    itemWidth: LEGEND_ICON - 5,
    itemHeight: 0.7 * size,
    itemGap: 4,
    lineStyle: { width: size / 9 },
    data: lines.slice(column * rows, (column + 1) * rows)
      .map(({ name, look }) => ({ name, itemStyle: { opacity: look.marker ? 1 : 0 } })),
    formatter: (name) => labels.texts[lines.findIndex((line) => line.name === name)],
    textStyle: { color: INK, fontSize: size - 1 },
  }));
  return { legend, height };
}

function lineOption(layout, frame) {
  const { width, size } = frame;
  const { x, panels } = layout;
  const plot = Math.min(0.56 * width, 380) * (panels.length > 1 ? 0.66 : 1);
  const pitch = plot + 1.6 * size;
  const left = 5 * size;
  const name = wrapped(x.name, width - left - size, size);
  const bottom = size + panels.length * pitch + (1.3 + name.length) * size;
  const shown = [...groupBy(panels.flatMap(({ lines }) => lines.filter(({ look }) => !look.unnamed)), (line) => line.name).values()];
  const { legend, height } = legendOf(shown.map(([line]) => line), frame, bottom);
  // Panels share the range of x, which a hidden series sets.
  const places = layout.rows.map((row) => x.place(row.x)).filter((place) => place != null);
  const range = { type: 'line', showSymbol: false, data: [[least(places), null], [greatest(places), null]] };
  return {
    height: bottom + height + MARGIN,
    legend,
    grid: panels.map((_, i) => ({ left, right: 1.9 * size, top: size + i * pitch, height: plot })),
    xAxis: panels.map((_, gridIndex) => axis({ ...x, name: name.join('\n') }, size,
      { gridIndex, ...(gridIndex < panels.length - 1 && { name: '', axisLabel: { show: false } }) })),
    yAxis: panels.map(({ y }, gridIndex) => axis(y, size, { gridIndex, nameGap: left - 1.2 * size })),
    series: panels.flatMap((panel, i) => [...panelSeries(panel, layout, size), range]
      .map((series) => ({ ...series, xAxisIndex: i, yAxisIndex: i }))),
  };
}

/** At each x of any line, every line's last point up to there. */
function lineStops({ x, panels, rows }) {
  const placed = rows.filter((row) => x.place(row.x) != null);
  const firsts = [...groupBy(placed, (row) => x.place(row.x))].sort(([a], [b]) => a - b);
  const lines = [...groupBy(placed, (row) => row.name)].filter(([, own]) => !own[0].faint);
  const xText = x.text ?? formatTick;
  const reading = (own, place, { y }) => {
    const points = own.filter((row) => row.key === y.key);
    const reached = points.filter((row) => x.place(row.x) <= place);
    const point = last(reached);
    if (point?.y == null || (reached.length === points.length && x.place(point.x) < place)) return null;
    const text = y.text ?? formatNumber;
    return sentences(text(point.y), point.high != null && `(${text(point.low)} to ${text(point.high)})`, point.note);
  };
  return firsts.map(([place, [first]]) => ({
    place,
    lines: () => [`${x.name}: ${xText(first.x)}`, ...lines.flatMap(([name, own]) => {
      const values = panels.map((panel) => reading(own, place, panel));
      return values.some(Boolean) ? [`${withoutMethod(name)}: ${values.map((value) => value ?? '–').join(' · ')}`] : [];
    })],
  }));
}

/**
 * `layout` has the scale `x` and `panels`, each with a scale `y` and `lines`; perhaps ECharts' `step`
 * and the most `markers` on a line; and the `scope` and `measure`. A scale here also has the `key`
 * of its column, and may give a value's `text`. A line is {name, look, points}. A point is {x, y},
 * and may have a band from `low` to `high`, a `note`, and be `hollow` or `bare` of any marker.
 * A null y leaves a gap. Without a point to draw, this gives the reason.
 */
function lineChart(name, title, caption, layout) {
  const { x, panels, scope, measure } = layout;
  const rows = panels.flatMap(({ y, lines }) => lines.flatMap((line) =>
    line.points.map((point) => ({ ...point, name: line.name, faint: line.look.faint, key: y.key })))).filter((row) => row.x != null);
  if (!rows.some((row) => row.y != null)) {
    return warning(`${title}: nothing to draw.`, layout.picked?.length === 0
      ? 'No solver is ticked.' : 'None of the ticked solvers has values here; see who is not ranked, and the failures.');
  }
  const banded = rows.some((row) => row.high != null);
  const drawn = distinct(rows.map((row) => row.name)).filter((own) => solvers.some((solver) => solver.name === own)).length;
  const subset = !layout.complete && drawn < page.totalSolvers && `Shows ${drawn} of ${formatCount(page.totalSolvers)} solvers.`;
  return chart(name, title, sentences(caption, subset), {
    scope,
    measure,
    rows,
    columns: [
      fieldColumn('solver', 'name'),
      layout.quantities && fieldColumn('quantity', 'key'),
      { title: x.key, value: (row) => x.value?.(row.x) ?? row.x },
      fieldColumn(layout.quantities ? 'value' : panels[0].y.key, 'y'),
      ...(banded ? [fieldColumn('low', 'low'), fieldColumn('high', 'high')] : []),
    ].filter(Boolean),
    option: (frame) => lineOption({ ...layout, rows }, frame),
    stops: () => lineStops({ ...layout, rows }),
  });
}

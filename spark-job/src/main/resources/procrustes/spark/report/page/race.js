// The race that tune ran in this folder, and cost against each key that it varied.

const FAINT_LOOK = { colour: '#c9d0d9', dash: 'solid', marker: 'none' };
const KEYS_ACROSS = 3;
const KEY_HEIGHT = 250;

const racerName = (label) => (label.startsWith(sharedMethod) && label.slice(sharedMethod.length).trim()) || label;

function raceFigure(racers, noun) {
  const lines = racers.filter(({ ratios }) => ratios.length).map(({ label, rounds, ratios }, place) => ({
    label: racerName(label),
    look: place < COLOURS.length ? lookOf(place) : FAINT_LOOK,
    points: ratios.map((ratio, i) => ({
      x: rounds[i], y: ratio, tip: `${formatNumber(ratio)} times the leader’s after ${rounds[i]} instances`,
    })),
  }));
  // A solver that left after one round has no line, so each faint one ends in a dot.
  const background = lines.slice(COLOURS.length).map((line) => ({
    ...line, look: { ...line.look, marker: 'circle' }, points: line.points.map((point) => ({ ...point, bare: point !== line.points.at(-1) })),
  }));
  const y = ratioScale(`Mean ${noun} over the leader’s`, lines.flatMap((line) => line.points.map((point) => point.y)));
  return lineFigure('race',
    { title: 'The race', subtitle: 'each solver against the leader, on the instances that it ran; a line ends where it left' },
    lines.slice(0, COLOURS.length), { x: linearScale('Instances raced', { minInterval: 1 }), y, background, markers: 8 });
}

function keyScale({ key, numeric, values }) {
  if (!numeric) {
    const axisLabel = { formatter: (value) => abbreviate(value, 16) };
    return { axis: axis(key, { type: 'category', data: distinct(values).sort(), axisLabel }), place: String };
  }
  const numbers = values.map(Number);
  const scale = numbers.every((value) => value > 0) && spread(numbers) > 100
    ? logScale(key, numbers, 10) : linearScale(key, { scale: true });
  return { axis: scale.axis, place: (value) => scale.place(Number(value)) };
}

function keyFigure(keys, noun) {
  const y = ratioScale('', keys.flatMap((key) => key.ratios));
  const cell = (WIDTH - MARGIN) / KEYS_ACROSS;
  const grids = keys.map((_, i) => ({
    left: 60 + cell * (i % KEYS_ACROSS),
    top: HEADER + 16 + KEY_HEIGHT * Math.floor(i / KEYS_ACROSS),
    width: cell - 76,
    height: KEY_HEIGHT - 84,
  }));
  const scales = keys.map(keyScale);
  return chartFigure('keys', {
    title: 'Cost against each key',
    subtitle: `a point is a solver’s mean ${noun} over the leader’s; the keys that explain most come first`,
    height: HEADER + KEY_HEIGHT * Math.ceil(keys.length / KEYS_ACROSS),
  }, {
    title: keys.map(({ matters, share }, i) => ({
      text: matters ? `Matters: explains ${formatShare(share)} of the ranking` : 'Not shown to matter',
      left: grids[i].left - 4,
      top: grids[i].top - 28,
      textStyle: { color: matters ? INK : MUTED, fontSize: 12, fontWeight: matters ? 'bold' : 'normal' },
    })),
    grid: grids,
    xAxis: scales.map((scale, gridIndex) => ({
      ...scale.axis, gridIndex, nameGap: 26, axisLabel: { ...scale.axis.axisLabel, hideOverlap: true },
    })),
    yAxis: keys.map((_, gridIndex) => ({ ...y.axis, gridIndex })),
    series: keys.map(({ key, matters, values, ratios }, i) => ({
      type: 'scatter',
      xAxisIndex: i,
      yAxisIndex: i,
      symbolSize: 7,
      itemStyle: { color: matters ? COLOURS[0] : COLOURS.at(-1) },
      data: values.map((value, j) => ({
        value: [scales[i].place(value), y.place(ratios[j])],
        tip: [`${key} = ${value}`, `${formatNumber(ratios[j])} times the leader’s`],
      })),
    })),
  });
}

function raceSection() {
  if (!page.race) return null;
  const [[facts], racers, keys, rivals] = ['facts', 'racers', 'keys', 'rivals'].map((name) => unpack(page.race[name]));
  const { noun } = MEASURES[facts.measure];
  const name = (title) => ({ title, value: (row) => racerName(row.label) });
  return section('race', 'Race',
    paragraph(
      `It took ${formatCount(facts.runs)} of the grid’s ${formatCount(facts.grid_runs)} runs`
        + (facts.cost_share ? `, and an estimated ${formatShare(facts.cost_share)} of its ${noun}.` : '.'),
      'Dropped solvers ran fewer instances, so each is set against the leader on its own ones. A run',
      'that failed or was capped counts at a penalty.'),
    raceFigure(racers, noun),
    rivals.length > 0 && tableFigure('confirmation', `${racerName(facts.leader)} on ${facts.seeds} fresh seeds`, [
      name('Against'),
      fieldColumn('Role', 'role'),
      fieldColumn('Ratio', 'ratio', formatNumber, 'Geometric mean of the leader’s cost over the rival’s'),
      fieldColumn('Low', 'low', formatNumber, 'Lower end of the 95% interval'),
      fieldColumn('High', 'high', formatNumber, 'Upper end of the 95% interval'),
      fieldColumn('p', 'p', formatNumber),
      { title: 'Beaten', value: (row) => (row.beaten ? 'yes' : 'not shown') },
    ], rivals),
    keys.length > 0 && keyFigure(keys, noun),
    disclosure(`The best ${racers.length} of ${formatCount(racers[0].total)} solvers, in a table`, () => tableFigure('race', null, [
      name('Solver'),
      fieldColumn('Fate', 'fate'),
      fieldColumn('Instances', 'instances', String),
      { title: 'Ratio', help: 'Its cost over the leader’s', value: (row) => row.ratios.at(-1), format: formatNumber },
      fieldColumn('Failed', 'failures', String),
      fieldColumn('Capped', 'capped', String),
    ], racers)));
}

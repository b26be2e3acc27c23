// Heat maps of θ against problem class: one for each variant of the other settings in which θ varies.

const HEAT_ROWS = 60;
const HEAT_MAPS = 4;
const COST_BANDS = [
  { upTo: 1.1, color: '#08407e', label: 'to 1.1×', dark: true },
  { upTo: 1.5, color: '#2b76b6', label: '1.5×', dark: true },
  { upTo: 2, color: '#6aaed6', label: '2×' },
  { upTo: 4, color: '#a6cde4', label: '4×' },
  { upTo: 8, color: '#d0e2f2', label: '8×' },
  { upTo: Infinity, color: '#edf3fa', label: 'more' },
];
const FAILED = { color: '#f7c470', label: 'failures' };
const BANDS = [...COST_BANDS, FAILED];

/** Constants in ascending order, then schedules, then the adaptive rule. */
function compareThetas({ theta: a }, { theta: b }) {
  const kind = (theta) => (theta === 'adaptive' ? 2 : Number(Number.isNaN(Number(theta))));
  return kind(a) - kind(b) || Number(a) - Number(b) || (a < b ? -1 : 1);
}

const thetaSolvers = solvers.filter((solver) => solver.theta != null).sort(compareThetas);

/** The cost of each solver in a row, over that of the row's best. */
function heatCells(scope, measure) {
  const rows = ranking(scope, measure).filter((row) => solvers[row.solver].theta != null);
  return new Map(rows.map((row) => {
    const share = shareOf(row, 'converged');
    if (share < 1) return [row.solver, { share, band: FAILED, text: formatShare(share) }];
    const ratio = row.ratio / rows[0].ratio;
    const text = ratio.toFixed(ratio < 9.995 ? 2 : Number(ratio < 99.95));
    return [row.solver, { share, ratio, text, band: COST_BANDS.find((band) => ratio <= band.upTo) }];
  }));
}

function heatOption(members, rows, cells, { width, size }) {
  const small = size - 1;
  const labels = labelBlock(rows.map((row) => row.problem), 0.4 * width, small);
  const left = MARGIN + labels.width + 8;
  const cellWidth = Math.min(120, (width - MARGIN - left) / members.length);
  const thetas = labelBlock(members.map(({ theta }) => theta), 10 * size, small);
  const upright = thetas.width > cellWidth - 2;
  const plot = (labels.height + 0.7 * size) * Math.max(2, rows.length);
  const footer = 8 + (upright ? thetas.width : thetas.height);
  const plain = { axisLine: { show: false }, axisTick: { show: false }, splitLine: { show: false } };
  const x = axis(categoryScale('θ', members, (_, i) => thetas.texts[i]), small, { ...plain, nameGap: footer + 2 });
  Object.assign(x.axisLabel, { rotate: upright ? 90 : 0, interval: cellWidth > size ? 0 : 'auto' });
  return {
    height: MARGIN + plot + footer + 3.4 * size,
    grid: { left, top: MARGIN, width: cellWidth * members.length, height: plot },
    xAxis: x,
    yAxis: axis(categoryScale('', rows, (_, i) => labels.texts[i]), small, { ...plain, inverse: true }),
    visualMap: {
      type: 'piecewise',
      orient: 'horizontal',
      left: 'center',
      bottom: 0,
      itemSymbol: 'rect',
      itemWidth: size,
      itemHeight: size,
      itemGap: 0.7 * size,
      textGap: 3,
      textStyle: { color: INK, fontSize: small },
      pieces: BANDS.map(({ color, label }, value) => ({ value, color, label })),
    },
    series: {
      type: 'heatmap',
      itemStyle: { borderColor: PAPER, borderWidth: cellWidth > size ? 1.5 : 0 },
      label: { show: cellWidth > 2.2 * small, fontSize: small, formatter: ({ dataIndex }) => cells[dataIndex].text },
      // The dark theme recolours INK and PAPER, but not the cells, so their labels use neither.
      data: cells.map(({ at, band }) => ({ value: [...at, BANDS.indexOf(band)], label: { color: band.dark ? '#fefefe' : '#111111' } })),
    },
  };
}

function heatChart(members, index, rows, measure) {
  const cells = rows.flatMap(({ scope, byId }, y) => members.flatMap(({ id, theta }, x) =>
    (byId.has(id) ? [{ ...byId.get(id), scope, solver: id, theta, at: [x, y] }] : [])));
  const { variant, secant } = members[0];
  return chart(index ? `theta-${index + 1}` : 'theta', `${MEASURES[measure].title} of each θ, over the best in its row`,
    sentences(`For ${variant}${variant.includes(' secant=') ? '' : ` secant=${secant}`}: geometric means over the instances.`,
      'Where a run failed, a cell gives the share that converged. It is blank where the solver is not ranked.'), {
      measure,
      rows: cells,
      columns: [problemColumn, solverColumn('solver'), fieldColumn('theta', 'theta'), fieldColumn('ratio', 'ratio'), fieldColumn('converged', 'share')],
      frame: TEXT_FRAME,
      option: (frame) => heatOption(members, rows, cells, frame),
      along: 'y',
      stops: () => rows.map(({ scope, problem }, place) => ({
        place,
        lines: () => [problem, ...cells.filter((cell) => cell.scope === scope)
          .map(({ theta, ratio, text }) => `θ = ${theta}: ${text}${ratio ? '×' : ' converged'}`)],
      })),
    });
}

SECTIONS.push({
  id: 'theta',
  title: 'θ against problem class',
  describe({ scope, measure }) {
    const stride = Math.ceil(classes.length / HEAT_ROWS);
    const shown = scope === ALL ? [scopes[ALL], ...classes.filter((_, i) => i % stride === 0)] : [scopes[scope]];
    const rows = shown.map((row) => ({ ...row, byId: heatCells(row.scope, measure) }));
    const ranked = thetaSolvers.filter(({ id }) => rows.some(({ byId }) => byId.has(id)));
    const maps = [...groupBy(ranked, (solver) => solver.variant)].filter(([, members]) => members.length > 1)
      .sort(([a], [b]) => (a < b ? -1 : 1)).map(([, members], i) => heatChart(members, i, rows, measure));
    return maps.length > 0 && [
      scope === ALL && stride > 1 && paragraph(`The map shows ${shown.length - 1} of ${formatCount(classes[0].total)} classes.`),
      maps.slice(0, HEAT_MAPS),
      maps.length > HEAT_MAPS && folded(`${maps.length - HEAT_MAPS} more settings`, () => maps.slice(HEAT_MAPS)),
    ];
  },
});

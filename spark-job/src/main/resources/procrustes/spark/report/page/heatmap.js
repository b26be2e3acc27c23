// The heat map of θ against problem class, with a panel for each variant of the other settings.

const HEAT_ROWS = 60;
const HEAT_COLUMNS = 24;
const CELL_HEIGHT = 24;
const COST_BANDS = [
  { upTo: 1.1, color: '#08407e', label: 'within 1.1×', dark: true },
  { upTo: 1.5, color: '#2b76b6', label: 'to 1.5×', dark: true },
  { upTo: 2, color: '#6aaed6', label: 'to 2×' },
  { upTo: 4, color: '#a6cde4', label: 'to 4×' },
  { upTo: 8, color: '#d0e2f2', label: 'to 8×' },
  { upTo: Infinity, color: '#edf3fa', label: 'over 8×' },
];
const SOME_FAILED = { color: '#fbd9a5', label: 'only this share converged' };
const ALL_FAILED = { color: '#f0ad3d', label: 'none converged' };
const BANDS = [...COST_BANDS, SOME_FAILED, ALL_FAILED];

/** Constants in ascending order, then schedules, then the adaptive rule. */
function compareThetas({ theta: a }, { theta: b }) {
  const kind = (theta) => (theta === 'adaptive' ? 2 : Number(Number.isNaN(Number(theta))));
  return kind(a) - kind(b) || Number(a) - Number(b) || (a < b ? -1 : 1);
}

const thetaSolvers = solvers.filter((solver) => solver.theta != null).sort(compareThetas);

const thetaPanels = [...groupBy(thetaSolvers, (solver) => solver.variant)]
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .map(([variant, members]) => {
    const { method, secant } = members[0];
    const settings = variant.slice(method.length);
    const name = settings.includes(' secant=') ? settings : `secant=${secant}${settings}`;
    return { name: name.trim(), members };
  });

/** The cost of each solver in a row, over that of the row's best. */
function heatCells(scope, measure) {
  const unranked = new Set(exclusionsIn(scope).filter((row) => row.measure === measure).flatMap((row) => row.solvers));
  const rows = ranking(scope, measure).filter((row) => solvers[row.solver].theta != null && !unranked.has(row.solver));
  return new Map(rows.map((row) => {
    const converged = `${row.converged} of ${row.runs} runs converged`;
    if (row.converged < row.runs) {
      const band = row.converged ? SOME_FAILED : ALL_FAILED;
      return [row.solver, { band, text: formatShare(row.converged / row.runs), tip: converged }];
    }
    const ratio = row.ratio / rows[0].ratio;
    return [row.solver, {
      band: COST_BANDS.find((band) => ratio <= band.upTo),
      text: ratio.toFixed(ratio < 9.995 ? 2 : Number(ratio < 99.95)),
      best: ratio === 1,
      tip: `${formatNumber(ratio)} times the best; ${converged}`,
    }];
  }));
}

function heatSeries({ members }, index, rows, cellWidth) {
  return {
    type: 'heatmap',
    xAxisIndex: index,
    yAxisIndex: index,
    itemStyle: { borderColor: '#fff', borderWidth: cellWidth >= 16 ? 2 : 0 },
    label: { show: cellWidth >= 28, fontSize: 11, formatter: ({ data }) => data.text },
    data: rows.flatMap(({ problem, cells }, y) => members.flatMap(({ id, name }, x) => {
      if (!cells.has(id)) return [];
      const { band, text, best, tip } = cells.get(id);
      const label = { color: band.dark ? '#fff' : INK, fontWeight: best ? 'bold' : 'normal' };
      return [{ value: [x, y, BANDS.indexOf(band)], text, label, tip: [problem, name, tip] }];
    })),
  };
}

function heatFigure(panels, shownScopes, measure) {
  const rows = shownScopes.map((row) => ({ ...row, cells: heatCells(row.scope, measure) }));
  const rowLabels = rows.map((row) => abbreviate(row.series ? `${row.series}, ${sizeName(row)}` : row.problem, 48));
  const thetas = panels.map(({ members }) => members.map((solver) => abbreviate(solver.theta, 20)));
  const left = MARGIN + widestLabel(rowLabels) + 10;
  const gap = 16;
  const room = WIDTH - MARGIN - left - gap * (panels.length - 1);
  const cellWidth = Math.min(160, room / thetas.flat().length);
  const slanted = widestLabel(thetas.flat()) > cellWidth + 2;
  const top = HEADER + 14;
  const height = CELL_HEIGHT * Math.max(2, rows.length);
  const footer = slanted ? 84 + 0.7 * widestLabel(thetas.flat()) : 96;
  const grids = thetas.map((columns, i) => ({
    left: left + gap * i + cellWidth * thetas.slice(0, i).flat().length,
    width: cellWidth * columns.length,
    top,
    height,
  }));
  const labels = { type: 'category', splitLine: { show: false } };
  return chartFigure('theta', {
    title: `${MEASURES[measure].title} of each θ, relative to the best setting in its row`,
    subtitle: dotted(thetaSolvers[0].method, measure === 'work' && 'work is evaluations of the objective',
      'geometric mean over instances', 'dark blue is best'),
    height: top + height + footer,
  }, {
    title: panels.map(({ name }, i) => ({
      text: abbreviate(name, Math.max(8, Math.floor(grids[i].width / 7))),
      left: grids[i].left + grids[i].width / 2,
      top: top - 26,
      textAlign: 'center',
      textStyle: { color: INK, fontSize: 13 },
    })),
    grid: grids,
    xAxis: thetas.map((data, gridIndex) => axis('θ', {
      ...labels, gridIndex, data, nameGap: footer - 68,
      axisLabel: { color: INK, fontSize: 11, interval: cellWidth >= 16 ? 0 : 'auto', rotate: slanted ? 45 : 0 },
    })),
    yAxis: panels.map((_, gridIndex) => axis('', {
      ...labels, gridIndex, data: rowLabels, inverse: true,
      axisLabel: { color: INK, show: gridIndex === 0, interval: 0 },
    })),
    visualMap: {
      type: 'piecewise',
      orient: 'horizontal',
      left: 'center',
      bottom: MARGIN - 6,
      selectedMode: false,
      itemGap: 16,
      textGap: 6,
      textStyle: { color: MUTED },
      pieces: BANDS.map(({ color, label }, value) => ({ value, color, label })),
    },
    series: panels.map((panel, index) => heatSeries(panel, index, rows, cellWidth)),
  });
}

function heatMapSection(state) {
  if (!thetaPanels.some((panel) => panel.members.length > 1)) return null;
  const together = thetaPanels.length === 1 || (thetaPanels.length <= 4 && thetaSolvers.length <= HEAT_COLUMNS);
  const stride = Math.ceil(classes.length / HEAT_ROWS);
  const shown = classes.filter((_, i) => i % stride === 0);
  return section('theta', 'θ against problem class',
    paragraph(
      'A cell has a cost only if all its runs converged; otherwise it is orange and gives the share that did.',
      'It is blank where the solver is not ranked.',
      stride > 1 ? `The map shows ${shown.length} of ${formatCount(classes[0].total)} classes.` : ''),
    !together && chooser('panel', 'Other settings', thetaPanels.map(({ name }, i) => [i, name]),
      state.panel, (panel) => update({ panel })),
    heatFigure(together ? thetaPanels : [thetaPanels[state.panel]],
      classes.length > 1 ? [scopes[ALL], ...shown] : shown, state.measure));
}

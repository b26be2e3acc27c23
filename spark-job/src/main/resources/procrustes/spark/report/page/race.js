// The race that tune ran in this folder, and cost against each key that it varied.

const FAINT_LOOK = { colour: '#b9c1cc', dash: 'solid', marker: DOT, unnamed: true, faint: true };

/** Whether the race's confirmation answers this view, so that no second comparison is shown. */
const isConfirmed = ({ scope, measure }) =>
  page.raced && scope === CHOICES.scope.initial && measure === unpack(page.race.facts)[0].measure;

function raceChart(view, racers, measure) {
  const drawn = view.picked ?? drawnSolvers({ ...view, scope: ALL, measure });
  const lines = racers.filter(({ ratios }) => ratios.length).map(({ label, rounds, ratios }) => {
    const solver = drawn.find((id) => solvers[id].name === label);
    // A solver that left after one round has no line, so each faint one ends in a dot.
    const points = ratios.map((y, i) => ({ x: rounds[i], y, bare: solver == null && i < ratios.length - 1 }));
    return solver == null ? { name: label, look: FAINT_LOOK, points } : solverLine(solver, points);
  }).sort((a, b) => (a.look === FAINT_LOOK) - (b.look === FAINT_LOOK));
  const y = ratioScale(`Mean ${MEASURES[measure].noun} over the leader’s`, racers.flatMap(({ ratios }) => ratios));
  return lineChart('race', 'The race', 'Each solver against the leader, on the instances of all classes that it ran. A line ends where it left.', {
    measure,
    complete: true,
    x: { ...linearScale('Instances raced', { minInterval: 1 }), key: 'instances' },
    panels: [{ y: { ...y, key: 'ratio' }, lines }],
    markers: 6,
  });
}

function keyScale({ key, numeric, values }) {
  if (!numeric) return { ...categoryScale(key, distinct(values).sort()), text: String };
  const numbers = values.map(Number);
  const scale = numbers.every((value) => value > 0) && spread(numbers) > 100 ? logScale(key, numbers) : linearScale(key, { scale: true });
  return { ...scale, place: (value) => scale.place(Number(value)), text: String };
}

function keyChart(effect, name, measure) {
  const { key, matters, share, labels, values, ratios } = effect;
  const look = { colour: matters ? INK : FAINT_LOOK.colour, marker: DOT, unnamed: true };
  const y = { ...ratioScale(`Mean ${MEASURES[measure].noun} over the leader’s`, ratios), key: 'ratio' };
  const lines = labels.map((label, i) => ({ name: label, look, points: [{ x: values[i], y: ratios[i] }] }));
  return lineChart(name, `Cost against ${key}`,
    `A point is a solver, on all classes. ${matters ? `The key matters: it explains ${formatShare(share)} of the ranking.` : 'Not shown to matter.'}`,
    { measure, complete: true, x: { ...keyScale(effect), key }, panels: [{ y, lines }] });
}

SECTIONS.push({
  id: 'race',
  title: 'Race',
  describe(view) {
    if (!page.race) return null;
    const [[facts], racers, keys, rivals] = ['facts', 'racers', 'keys', 'rivals'].map((name) => unpack(page.race[name]));
    const { measure } = facts;
    const { noun } = MEASURES[measure];
    const keySlug = slugs(keys.map(({ key }) => key));
    const keyCharts = (wanted) => keys.filter(({ matters }) => matters === wanted)
      .map((effect) => keyChart(effect, `key-${keySlug(effect.key)}`, measure));
    return [
      rivals.length > 0 && table('confirmation',
        `Each rival against the leader, ${withoutMethod(facts.leader)}, by ${noun}, on ${counted(facts.seeds, 'fresh seed')} of all classes.`, [
          nameColumn('Rival', (row) => row.label),
          fieldColumn('Role', 'role'),
          fieldColumn('Ratio', 'ratio', formatNumber, 'Geometric mean of the rival’s cost over the leader’s'),
          fieldColumn('Low', 'low', formatNumber, 'Lower end of the 95% interval'),
          fieldColumn('High', 'high', formatNumber, 'Upper end of the 95% interval'),
          fieldColumn('p', 'p', formatNumber),
          { title: 'Beaten', value: (row) => (row.beaten ? 'yes' : 'not shown') },
        ], rivals, { measure }),
      paragraph(
        `The race took ${formatCount(facts.runs)} of the grid’s ${formatCount(facts.grid_runs)} runs`
          + (facts.cost_share ? `, and an estimated ${formatShare(facts.cost_share)} of its ${noun}.` : '.'),
        `It was run over all classes and by ${noun}, whatever the bar says. Dropped solvers ran fewer instances,`,
        'so each is set against the leader on its own ones. A run that failed or was capped counts at a penalty.'),
      raceChart(view, racers, measure),
      keyCharts(true),
      keys.some(({ matters }) => !matters) && folded('The keys that are not shown to matter', () => keyCharts(false)),
      folded(`The best ${racers.length} of ${formatCount(racers[0].total)} solvers, in a table`, () =>
        table('racers', `The solvers of the race on all classes, by ${noun}.`, [
          nameColumn('Solver', (row) => row.label),
          fieldColumn('Fate', 'fate'),
          fieldColumn('Instances', 'instances', String),
          { title: 'Ratio', help: 'Its cost over the leader’s', value: (row) => last(row.ratios), format: formatNumber },
          fieldColumn('Failed', 'failures', String),
          fieldColumn('Capped', 'capped', String),
        ], racers, { measure })),
    ];
  },
});

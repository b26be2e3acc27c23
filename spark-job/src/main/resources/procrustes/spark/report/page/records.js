// The record of the sweep: its failures, its spec, and where it ran.

const shortened = (rows, what) => rows.length < rows[0]?.total &&
  `The page holds ${rows.length} of ${formatCount(rows[0].total)} ${what}; the view runs has all.`;

function describeFailures({ scope }) {
  const all = unpack(page.failures);
  const rows = all.filter((row) => scope === ALL || row.problem === scopeName(scope));
  const cut = shortened(all, 'groups of failures');
  if (!rows.length) return paragraph(cut || `None on ${scopeName(scope)}.`);
  return [
    paragraph('Errors come first. To run one again, give its id to the replay command.'),
    table('failures', sentences(`Runs that did not converge, on ${scopeName(scope)}.`, cut), [
      fieldColumn('Problem class', 'problem'),
      nameColumn('Solver', (row) => row.solver),
      fieldColumn('Status', 'status'),
      fieldColumn('Runs', 'runs', String),
      fieldColumn('Least Grad', 'least_gradient_norm', formatScientific, 'The smallest final gradient norm'),
      rows.some((row) => row.message) && { ...fieldColumn('Message', 'message'), long: true },
      { ...fieldColumn('Example run', 'run_id'), long: true },
    ], rows),
  ];
}

function describeProvenance() {
  const rows = unpack(page.provenance);
  const time = (title, key) => ({ title, value: (row) => (row[key] ? formatTime(row[key]) : null) });
  return rows.length > 0 && [
    rows.length > 1 && paragraph('These runs come from more than one host or build: compare their times with care.'),
    table('provenance', sentences('Where the runs of all classes were made.', shortened(rows, 'hosts and builds')), [
      fieldColumn('Host', 'host'),
      fieldColumn('Kernel', 'kernel'),
      fieldColumn('Version', 'version'),
      fieldColumn('Java', 'java_version'),
      fieldColumn('Spark', 'spark_version'),
      fieldColumn('Runs', 'runs', formatCount),
      fieldColumn('CPU seconds', 'cpu_seconds', formatNumber),
      time('First finished (UTC)', 'first_finished'),
      time('Last finished (UTC)', 'last_finished'),
    ], rows),
  ];
}

SECTIONS.push(
  { id: 'failures', title: 'Failures', describe: (view) => solvers.length > 0 && describeFailures(view) },
  { id: 'spec', title: 'Spec', describe: () => page.spec && { kind: 'code', text: page.spec } },
  { id: 'provenance', title: 'Provenance', describe: describeProvenance });

// The record of the sweep: its failures, its spec, and where it ran.

const shortened = (rows, what) => rows.length < rows[0].total &&
  paragraph(`The first ${rows.length} of ${formatCount(rows[0].total)} ${what}; the view runs has all.`);

function failureSection() {
  const rows = unpack(page.failures);
  if (!rows.length) return section('failures', 'Failures', paragraph('None: every run converged.'));
  return section('failures', 'Failures',
    paragraph('Runs that did not converge, errors first. To run one again, give its id to the replay command.'),
    shortened(rows, 'groups'),
    tableFigure('failures', null, [
      fieldColumn('Problem class', 'problem'),
      fieldColumn('Solver', 'solver'),
      fieldColumn('Status', 'status'),
      fieldColumn('Runs', 'runs', String),
      fieldColumn('Least Grad', 'least_gradient_norm', formatScientific, 'The smallest final gradient norm'),
      rows.some((row) => row.message) && { ...fieldColumn('Message', 'message'), long: true },
      fieldColumn('Example run', 'run_id'),
    ].filter(Boolean), rows));
}

const specSection = () => page.spec !== '' && section('spec', 'Spec', element('pre', {}, page.spec));

function provenanceSection() {
  const rows = unpack(page.provenance);
  const time = (title, key) => ({ title, value: (row) => row[key] && formatTime(row[key]) });
  return rows.length > 0 && section('provenance', 'Provenance',
    rows.length > 1 && paragraph('These runs come from more than one host or build: compare their times with care.'),
    shortened(rows, 'hosts and builds'),
    tableFigure('provenance', null, [
      fieldColumn('Host', 'host'),
      fieldColumn('Kernel', 'kernel'),
      fieldColumn('Version', 'version'),
      fieldColumn('Java', 'java_version'),
      fieldColumn('Spark', 'spark_version'),
      fieldColumn('Runs', 'runs', formatCount),
      fieldColumn('CPU seconds', 'cpu_seconds', formatNumber),
      time('First finished (UTC)', 'first_finished'),
      time('Last finished (UTC)', 'last_finished'),
    ], rows));
}

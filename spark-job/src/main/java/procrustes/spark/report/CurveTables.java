package procrustes.spark.report;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import procrustes.internal.stats.rows.Measure;

/** The tables of {@code page/convergence.js}: medians over the seeds, and the curves of seeds. */
final class CurveTables {
  /** The traces of one solver on one class, by seed. */
  record Bundle(int scope, int solver, SortedMap<Long, Trace> seeds) {}

  private static final int BYTES_PER_NUMBER = 7;
  private static final int NUMBERS_PER_MEDIAN_POINT = 10;
  private static final int FEWEST_POINTS = 24;
  private static final int MEDIAN_POINTS = 100;
  private static final int STORED_POINTS = 300;

  private final PageTable medians;
  private final PageTable curves;
  private final SortedSet<Long> seeds = new TreeSet<>();

  private CurveTables(int digits) {
    String quantities = " excess gradient_norm feasibility";
    medians = new PageTable(digits, "scope solver measure seeds at" + quantities);
    curves = new PageTable(digits, "scope solver seed work iterations seconds" + quantities);
  }

  /** As much as fits in so many bytes. The last classes go if even crude curves are too much. */
  static CurveTables within(int bytes, List<Bundle> bundles) {
    List<Bundle> kept = new ArrayList<>(bundles);
    for (int aim = bytes; ; aim -= aim / 8) {
      CurveTables tables = about(aim, kept);
      if (tables.medians.size() + tables.curves.size() <= bytes || kept.isEmpty()) {
        return tables;
      }
      if (aim < bytes / 2 || bytes <= 0) {
        int last = kept.get(kept.size() - 1).scope;
        kept.removeIf(bundle -> bundle.scope == last);
      }
    }
  }

  /** Seeds are given up only when their curves become crude. */
  private static CurveTables about(int bytes, List<Bundle> bundles) {
    CurveTables tables = new CurveTables(3);
    long lines = Measure.values().length * bundles.stream().filter(b -> b.seeds.size() > 1).count();
    long points = bytes / 3 / BYTES_PER_NUMBER / NUMBERS_PER_MEDIAN_POINT / Math.max(1, lines);
    for (Measure measure : Measure.values()) {
      bundles.forEach(b -> tables.addMedian(b, measure, clamp(points, 8, MEDIAN_POINTS)));
    }
    long left = ((long) bytes - tables.medians.size()) / BYTES_PER_NUMBER / Trace.COLUMNS;
    long each = left / Math.max(1, bundles.size());
    int most = bundles.stream().mapToInt(bundle -> bundle.seeds.size()).max().orElse(1);
    int seeds = clamp(each / FEWEST_POINTS, 1, most);
    for (Bundle bundle : bundles) {
      bundle.seeds.keySet().stream()
          .limit(seeds)
          .forEach(seed -> tables.addCurve(bundle, seed, clamp(each / seeds, 8, STORED_POINTS)));
    }
    return tables;
  }

  /** Unrounded: the medians by one measure, and the whole traces of chosen or lone seeds. */
  static CurveTables exact(List<Bundle> bundles, Measure measure, LongPredicate chosen) {
    CurveTables tables = new CurveTables(PageTable.EXACT);
    for (Bundle bundle : bundles) {
      tables.addMedian(bundle, measure, MEDIAN_POINTS);
      for (long seed : bundle.seeds.keySet()) {
        tables.seeds.add(seed);
        if (bundle.seeds.size() == 1 || chosen.test(seed)) {
          tables.addCurve(bundle, seed, STORED_POINTS);
        }
      }
    }
    return tables;
  }

  void writeTo(Map<String, Object> page) {
    page.put("medians", medians);
    page.put("curves", curves);
    // As text, since JavaScript's numbers cannot hold every seed.
    page.put("seeds", seeds.stream().map(String::valueOf).toList());
  }

  private void addCurve(Bundle bundle, long seed, int points) {
    Trace trace = bundle.seeds.getOrDefault(seed, new Trace());
    double[] grid = trace.grid(Measure.ITERATIONS, points);
    List<Object> cells = new ArrayList<>(List.of(bundle.scope, bundle.solver, Long.toString(seed)));
    for (int column = 0; column < Trace.COLUMNS; column++) {
      cells.add(trace.sample(column, Measure.ITERATIONS, grid));
    }
    curves.add(cells.toArray());
    seeds.add(seed);
  }

  /** The line ends with the run by whose end more than three quarters have ended. */
  private void addMedian(Bundle bundle, Measure measure, int points) {
    List<Trace> traces =
        bundle.seeds.values().stream().sorted(comparingDouble(t -> t.end(measure))).toList();
    if (traces.size() == 1) {
      return;
    }
    double[] grid = traces.get(3 * traces.size() / 4).grid(measure, points);
    List<Object> cells =
        new ArrayList<>(List.of(bundle.scope, bundle.solver, measure.label(), traces.size(), grid));
    for (int column : Trace.QUANTITIES) {
      cells.add(quartiles(traces.stream().map(t -> t.sample(column, measure, grid)).toList()));
    }
    medians.add(cells.toArray());
  }

  /** Definition 7 of Hyndman and Fan, as in NumPy and R. NaN wherever one of the runs is. */
  private static List<double[]> quartiles(List<double[]> runs) {
    double[][] quartiles = new double[3][runs.get(0).length];
    double[] values = new double[runs.size()];
    int last = values.length - 1;
    for (int point = 0; point < quartiles[0].length; point++) {
      for (int run = 0; run <= last; run++) {
        values[run] = runs.get(run)[point];
      }
      Arrays.sort(values);
      for (int q = 0; q < 3; q++) {
        double place = last * (q + 1) / 4.0;
        int below = (int) place;
        quartiles[q][point] =
            Double.isNaN(values[last])
                ? Double.NaN
                : values[below] + (place - below) * (values[below + 1] - values[below]);
      }
    }
    return List.of(quartiles);
  }

  private static int clamp(long value, int least, int most) {
    return (int) Math.max(least, Math.min(most, value));
  }
}

package procrustes.spark.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.race.RaceRecord.Fate;
import procrustes.internal.stats.race.RaceRecord.KeyEffect;
import procrustes.internal.stats.race.RaceRecord.KeyPoint;
import procrustes.internal.stats.race.RaceRecord.Racer;
import procrustes.internal.stats.rows.Measure;

/** Made-up sweeps for the report's tests. */
public final class Studies {
  /** Text that would break out of HTML, JSON, SQL, CSV, LaTeX, XML or the page's template. */
  static final String AWKWARD = "=1+1 </script><b>'\"& {{data}} $1 ${x} \\ 5% a_b\u0001";

  private static final List<String> THETAS = List.of("0", "0.5", "1", "1/(k+9)", "adaptive");

  private Studies() {}

  /**
   * Five schedules and two secants, on Laplacians of three sizes and on 14 seeds of a random
   * problem. The adaptive rule with the default secant needs half the work of any other; θ = 0 runs
   * out of iterations on the largest Laplacian; and a solver with an awkward name crashes once.
   */
  public static List<FakeRun> everyChart() {
    Random noise = new Random(1);
    List<FakeRun> runs = new ArrayList<>();
    for (int m : new int[] {100, 1000, 10_000}) {
      addSolvers(runs, m, noise, (solver, work) -> laplacian(m, solver, work));
    }
    for (long seed : LongStream.rangeClosed(1, 14).toArray()) {
      addSolvers(runs, 500, noise, (solver, work) -> random(seed, solver, work));
    }
    runs.get(runs.size() - 1).crashed(AWKWARD);
    return runs;
  }

  /** A race among the solvers of {@link #everyChart}, of whose instances each ran 17. */
  static RaceRecord race() {
    List<String> labels = everyChart().stream().map(run -> run.text("solver")).distinct().toList();
    List<Integer> rounds = List.of(5, 10, 15);
    List<Racer> racers = new ArrayList<>();
    List<KeyPoint> steps = new ArrayList<>();
    List<KeyPoint> secants = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      List<Double> ratios = List.of(1 + i / 2.0, 1 + i / 3.0, 1 + i / 2.5).subList(0, 3 - i / 4);
      Fate fate = i < 4 ? Fate.SURVIVED : Fate.DROPPED;
      Racer racer = new Racer(labels.get(i), fate, 5 * ratios.size(), ratios, 0, 0);
      racers.add(racer);
      steps.add(new KeyPoint(racer.label(), "1e-" + i, racer.ratio()));
      secants.add(new KeyPoint(racer.label(), i % 2 == 0 ? "riemannian" : AWKWARD, racer.ratio()));
    }
    return new RaceRecord(
        Measure.WORK,
        rounds,
        racers,
        List.of(
            new KeyEffect("rho", true, 0.9, true, steps),
            new KeyEffect("secant", false, 0, false, secants)),
        new RaceRecord.Confirmation(
            "projected-gradient θ=1",
            false,
            List.of(101L, 102L, 103L),
            List.of(new RaceRecord.Rival(AWKWARD, "runner-up", 0.9, 0.8, 1.1, 0.25, false, 0, 0)),
            List.of("No clear winner on fresh seeds.")),
        new RaceRecord.Spending(100, 17L * labels.size(), 1, 4));
  }

  private static void addSolvers(
      List<FakeRun> runs, int least, Random noise, BiFunction<String, Long, FakeRun> run) {
    for (int i = 0; i < 2 * THETAS.size(); i++) {
      String theta = THETAS.get(i % THETAS.size());
      boolean usual = i < THETAS.size();
      String label = "projected-gradient θ=" + theta + (usual ? "" : " secant=euclidean");
      long work = i == 4 ? least : Math.round(least * (2 + 0.5 * i + noise.nextDouble()));
      runs.add(
          run.apply(label, work)
              .with("theta", theta)
              .with("secant", usual ? "riemannian" : "euclidean")
              .with(
                  "status", least == 10_000 && theta.equals("0") ? "max_iterations" : "converged"));
    }
    runs.add(run.apply(AWKWARD, 3L * least));
  }

  private static FakeRun random(long seed, String solver, long work) {
    return new FakeRun("random", seed, solver, work).with("gap_bound", 1.5);
  }

  private static FakeRun laplacian(int m, String solver, long work) {
    double smallest = 4 * Math.pow(Math.sin(Math.PI / (2 * (m + 1))), 2);
    return new FakeRun("laplacian" + m + "-", 1, solver, work)
        .with("family", "laplacian")
        .with("dataset", null)
        .with("m", m)
        .with("known_optimum", smallest)
        .with("objective", smallest + 1e-7 * work / m);
  }
}

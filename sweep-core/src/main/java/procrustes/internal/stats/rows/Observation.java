package procrustes.internal.stats.rows;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.rows.RunTable.Field;
import procrustes.internal.stats.rows.RunTable.Flag;

/**
 * A row of {@code runs}, as the statistics see it. It only points into columns and is made anew for
 * each use, so what is kept for many runs should be indexed by {@link #row}.
 */
public final class Observation {
  /**
   * Where a run ended. NaN where a row has no number.
   *
   * @param initialObjective F(X₀)
   * @param feasible whether X lies on the manifold, without which F means nothing
   * @param atStart whether the tolerance held at X₀ itself
   * @param certified as the run's own certificate says
   * @param proven whether that certificate or the instance's bound proves a global minimum
   * @param gap the most that F can lie above the minimum, as a share of |F|; 0 if proven
   */
  public record Reached(
      double objective,
      double gradientNorm,
      double initialObjective,
      double knownOptimum,
      boolean feasible,
      boolean atStart,
      boolean certified,
      boolean proven,
      double gap) {}

  private final RunTable table;
  private final int row;

  Observation(RunTable table, int row) {
    this.table = table;
    this.row = row;
  }

  /** How many runs its reader had read before it. */
  public int row() {
    return row;
  }

  public String runId() {
    HexFormat hex = HexFormat.of();
    return hex.toHexDigits(get(Field.ID_HIGH)) + hex.toHexDigits(get(Field.ID_LOW));
  }

  public ProblemFacts problem() {
    return table.problems.get((int) get(Field.PROBLEM));
  }

  public long seed() {
    return get(Field.SEED);
  }

  /** Its seed, or 0 if all seeds give one instance. */
  public long instanceSeed() {
    return problem().seedEffect() == SeedEffect.NOTHING ? 0 : seed();
  }

  /** The solver's label. */
  public String solver() {
    return table.solvers.values().get((int) get(Field.SOLVER));
  }

  public Goal goal() {
    return setting().goal();
  }

  public RunBudget budget() {
    return setting().budget();
  }

  public Status status() {
    return setting().status();
  }

  /** The version and kernel that ran it. */
  public String build() {
    return setting().build();
  }

  /** Whether {@code tune} cut the run short, so that it says nothing of a full one. */
  public boolean capped() {
    return is(Flag.CAPPED);
  }

  /** Whether the solver could work without being counted. */
  public boolean uncounted() {
    return is(Flag.UNCOUNTED);
  }

  /** Whether a built-in method used A, B and C themselves, which work does not count. */
  public boolean readsData() {
    return is(Flag.READS_DATA);
  }

  /** Whether the row says how good its solver is. An error does only if it is the solver's own. */
  public boolean judged() {
    return is(Flag.JUDGED);
  }

  public boolean converged() {
    return is(Flag.CONVERGED);
  }

  /** Whether it spent much of its time waiting for a processor. */
  public boolean disturbed() {
    return get(Field.CPU_SECONDS) != 0;
  }

  /** Its time; or if it was disturbed, its processor time. */
  public double undisturbedSeconds() {
    return number(disturbed() ? Field.CPU_SECONDS : Field.SECONDS);
  }

  public Effort effort() {
    return new Effort(
        number(Field.ITERATIONS),
        number(Field.EVALUATIONS),
        number(Field.HESSIAN_PRODUCTS),
        number(Field.SECONDS));
  }

  /** The F at which it ended; NaN if its X is not feasible. */
  public double objective() {
    return is(Flag.FEASIBLE) ? number(Field.OBJECTIVE) : Double.NaN;
  }

  public Reached reached() {
    return new Reached(
        number(Field.OBJECTIVE),
        number(Field.GRADIENT_NORM),
        number(Field.INITIAL_OBJECTIVE),
        number(Field.KNOWN_OPTIMUM),
        is(Flag.FEASIBLE),
        is(Flag.AT_START),
        is(Flag.CERTIFIED),
        is(Flag.PROVEN),
        number(Field.GAP));
  }

  /** Whether this run ended in a higher minimum than another. */
  public boolean endedAbove(Observation other) {
    return endedAbove(other.number(Field.OBJECTIVE));
  }

  /** Whether this run ended in a minimum above some F. */
  public boolean endedAbove(double objective) {
    return leastMinimum(number(Field.OBJECTIVE), number(Field.GRADIENT_NORM), problem().n())
        > objective;
  }

  /**
   * The least that the minimum can be which a run was approaching: F may lie above it by the
   * gradient norm times the manifold's diameter, plus rounding.
   */
  public static double leastMinimum(double objective, double gradientNorm, int n) {
    return objective - (2 * Math.sqrt(n) * gradientNorm + 1e-10 * Math.abs(objective));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observation run && run.table == table && run.row == row;
  }

  @Override
  public int hashCode() {
    return row;
  }

  private RunTable.Setting setting() {
    return table.settings.values().get((int) get(Field.SETTING));
  }

  private boolean is(Flag flag) {
    return (get(Field.FLAGS) & flag.bit(true)) != 0;
  }

  private double number(Field field) {
    return Double.longBitsToDouble(get(field));
  }

  private long get(Field field) {
    return table.get(field, row);
  }
}

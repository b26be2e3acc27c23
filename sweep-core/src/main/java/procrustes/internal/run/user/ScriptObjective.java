package procrustes.internal.run.user;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.config.Fault;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Instance;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.RunClock;
import procrustes.internal.run.user.worker.Wire;
import procrustes.internal.run.user.worker.Wire.Request;
import procrustes.internal.run.user.worker.WorkerJob;
import procrustes.internal.solve.FunctionProblem;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.stiefel.Stiefel;

/**
 * An instance of {@code family: script}, alive in a worker for the length of one run. No run sees
 * what another has left in it.
 */
public final class ScriptObjective implements Instance, Objective, Hessian, AutoCloseable {
  /** A solver that asks at a larger ‖XᵀX − I‖ has diverged, and is to blame for what follows. */
  private static final double FAR_OFF = 1;

  private final UserFamily family;
  private final long seed;
  private final DMatrixRMaj start;
  private final double maxSeconds;
  private final WorkerJob job;
  private final Wire wire;
  private Map<String, Double> offer = Map.of();
  private @Nullable RunClock clock;
  private @Nullable UserCodeException lost;
  private boolean ready;
  private long transferNanos;
  private volatile Deadline.Turn turn = Deadline.Turn.ours();

  private interface Reading<T> {
    T read() throws IOException;
  }

  /** Borrows a worker. {@link #load} comes next. */
  public ScriptObjective(
      UserFamily family, long seed, double maxSeconds, BooleanSupplier cancelled) {
    this.family = family;
    this.seed = seed;
    this.maxSeconds = maxSeconds;
    start = family.size().randomStart(seed);
    job =
        new WorkerJob(
            KeptCode.requireRead(family.source()), Fault.OBJECTIVE, () -> turn.isOver(), cancelled);
    wire = job.wire();
  }

  /** Loads the script, and has it make the instance. */
  public ScriptObjective load() {
    turn = new Deadline.Turn(System.nanoTime(), maxSeconds + Deadline.LOADING_SECONDS);
    try {
      job.begin(family.size(), seed, family.options(), Map.of()).send();
      if (wire.readHeader().request() == Request.FAILED) {
        lost = job.readFailure();
        job.finish();
        throw lost;
      }
      offer = wire.readNumbers();
      ready = true;
      return this;
    } catch (IOException e) {
      throw lose();
    } finally {
      turn = Deadline.Turn.ours();
    }
  }

  /** While this clock runs, a call is charged with the script's own time, and not the transfer. */
  public void timeWith(RunClock clock) {
    this.clock = clock;
  }

  @Override
  public DMatrixRMaj start() {
    return start;
  }

  @Override
  public double knownOptimum() {
    return offer.getOrDefault("optimum", Double.NaN);
  }

  @Override
  public ManifoldProblem prepare(Kernel kernel) {
    return new FunctionProblem(
        this, offer.containsKey("hessian") ? this : null, kernel.newProducts());
  }

  /** An F of +∞ asks for a shorter step. A NaN near the manifold is the objective's failure. */
  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    double value =
        call(
            Request.EVALUATE,
            x,
            null,
            () -> {
              double f = wire.readNumber();
              wire.readInto(gradient);
              return f;
            });
    if (value != Double.POSITIVE_INFINITY
        && (!Double.isFinite(value) || MatrixFeatures_DDRM.hasUncountable(gradient))) {
      refuseNear(x, Double.isFinite(value) ? "a gradient that is NaN or infinite" : "F = " + value);
    }
    return value;
  }

  @Override
  public void times(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result) {
    boolean finite = !MatrixFeatures_DDRM.hasUncountable(z);
    call(Request.HESSIAN, x, z, () -> wire.readInto(result));
    if (finite && MatrixFeatures_DDRM.hasNaN(result)) {
      refuseNear(x, "a Hessian product that is NaN");
    }
  }

  /** The script's own figures for X. Those that are not finite are left out. */
  public SortedMap<String, Double> metrics(DMatrixRMaj x) {
    SortedMap<String, Double> metrics =
        offer.containsKey("metrics")
            ? call(Request.METRICS, x, null, wire::readNumbers)
            : new TreeMap<>();
    metrics.values().removeIf(value -> !Double.isFinite(value));
    return metrics;
  }

  @Override
  public void close() {
    try (job) {
      if (ready && lost == null) {
        turn = new Deadline.Turn(System.nanoTime(), Deadline.LOADING_SECONDS);
        wire.put(Request.RETURNED).send();
        job.finish();
      }
    } catch (IOException e) {
      // The run has its result, and the worker is not used again.
    }
  }

  private <T> T call(Request request, DMatrixRMaj x, @Nullable DMatrixRMaj z, Reading<T> answer) {
    if (lost != null) {
      throw lost;
    }
    long begun = System.nanoTime();
    turn = new Deadline.Turn(begun, Deadline.realSeconds(maxSeconds));
    RunClock running = clock == null || clock.isPaused() ? null : clock;
    if (running != null) {
      running.pause();
    }
    try {
      wire.put(request).put(x);
      (z == null ? wire : wire.put(z)).send();
      Wire.Header header = wire.readHeader();
      if (header.request() == Request.FAILED) {
        throw blamed(job.readFailure(), x);
      }
      T result = answer.read();
      if (running != null) {
        charge(running, header, System.nanoTime() - begun - header.nanos());
      }
      return result;
    } catch (IOException e) {
      throw blamed(lose(), x);
    } finally {
      turn = Deadline.Turn.ours();
      if (running != null) {
        running.resume();
      }
    }
  }

  /** Transfer is free only so long as it keeps the run within {@link Deadline#realSeconds}. */
  private void charge(RunClock running, Wire.Header header, long transfer) {
    transferNanos += transfer;
    boolean free = transferNanos * 1e-9 <= maxSeconds + 1;
    running.charge(header.nanos() + (free ? 0 : transfer), header.cpuNanos());
  }

  private UserCodeException lose() {
    lost = job.wasOverdue() ? UserObjectives.overdue(family) : job.crash();
    return lost;
  }

  private void refuseNear(DMatrixRMaj x, String what) {
    if (isNear(x)) {
      throw new UserCodeException(Fault.OBJECTIVE, family.source().name() + " returned " + what);
    }
  }

  /** A failure of an objective at X is the solver's if X is far from the manifold. */
  static UserCodeException blamed(UserCodeException failure, DMatrixRMaj x) {
    return failure.fault() != Fault.OBJECTIVE || isNear(x)
        ? failure
        : new UserCodeException(
            Fault.SOLVER, "at an X far from the manifold: " + failure.getMessage());
  }

  private static boolean isNear(DMatrixRMaj x) {
    return new Stiefel(x.numRows, x.numCols, Products.reproducible()).infeasibility(x) <= FAR_OFF;
  }
}

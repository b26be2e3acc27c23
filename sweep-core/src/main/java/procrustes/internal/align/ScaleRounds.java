package procrustes.internal.align;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.ProjectedGradient;
import procrustes.internal.method.RecordedIterate;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.StartingPoint;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.wopp.ProcrustesData;

/** Solves for X at one scale after another, under one budget and with one count of the work. */
final class ScaleRounds {
  private final SingleSolve request;
  private final ProcrustesData data;
  private final SolverConfig config;
  private final RunClock clock = new RunClock();
  private Iterate total =
      new RecordedIterate(0, 0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
  private Outcome.Times times = new Outcome.Times(0, 0, 0);
  private int count;
  private @Nullable StartingPoint firstStart;

  ScaleRounds(SingleSolve request, ProcrustesData data) {
    this.request = request;
    this.data = data;
    config = request.procrustesConfig();
  }

  /** Solves with s·C for C. Only a thorough round spends the user's restarts. */
  SingleSolve.Result solve(
      double scale,
      @Nullable DMatrixRMaj start,
      boolean thorough,
      @Nullable CertificateLevel level) {
    Map<String, String> keys = new LinkedHashMap<>();
    request.keys().forEach((key, value) -> keys.put(Parameters.named(key).key(), value));
    keys.put(
        Parameters.MAX_ITERATIONS.key(),
        Long.toString(config.get(Parameters.MAX_ITERATIONS) - total.iteration()));
    if (Double.isFinite(secondsLeft())) {
      keys.put(
          Parameters.MAX_SECONDS.key(),
          Double.toString(Math.max(Double.MIN_NORMAL, secondsLeft())));
    }
    if (!thorough && config.find(Parameters.RESTARTS) != null) {
      keys.put(Parameters.RESTARTS.key(), "0");
    }
    if (count > 0) {
      keys.remove(Parameters.START.key());
    }
    Consumer<Iterate> listener = request.listener();
    boolean first = count++ == 0;
    Consumer<Iterate> relay =
        listener == null
            ? null
            : iterate -> {
              if (first || iterate.iteration() > 0) {
                listener.accept(added(iterate));
              }
            };
    SingleSolve.Result result =
        new SingleSolve(keys, request.seed(), start, level, relay, request.stopRequested())
            .solve(scaled(scale));
    if (first) {
      firstStart = result.x0();
    }
    Outcome.Times more = result.outcome().times();
    times =
        new Outcome.Times(
            times.setup() + more.setup(), times.solve() + more.solve(), times.cpu() + more.cpu());
    total = added(result.outcome().last());
    return result;
  }

  /** Judges an X at another scale, without moving it or counting the work. */
  SingleSolve.Result examine(double scale, Outcome outcome) {
    Map<String, String> keys =
        Map.of(
            Parameters.METHOD.key(), ProjectedGradient.TYPE.name(),
            Parameters.MAX_ITERATIONS.key(), "0",
            Parameters.TOLERANCE.key(), Double.toString(outcome.tolerance()));
    return new SingleSolve(keys, request.seed(), outcome.x(), CertificateLevel.NONE, null, null)
        .solve(scaled(scale));
  }

  /** The budget that has run out, if any. */
  Optional<Status> exhausted() {
    if (total.iteration() >= config.get(Parameters.MAX_ITERATIONS)) {
      return Optional.of(Status.MAX_ITERATIONS);
    }
    return secondsLeft() <= 0 || wasStopped() ? Optional.of(Status.TIMEOUT) : Optional.empty();
  }

  boolean wasStopped() {
    BooleanSupplier stop = request.stopRequested();
    return stop != null && stop.getAsBoolean();
  }

  /** X₀ as the first round used it. */
  StartingPoint firstStart() {
    return Objects.requireNonNull(firstStart);
  }

  int count() {
    return count;
  }

  /** One round's outcome, with the work of all and another judgement. */
  Outcome summed(Outcome round, Status status, String message, Certificate certificate) {
    Iterate last = round.last();
    Iterate all =
        new RecordedIterate(
            total.iteration(),
            total.evaluations(),
            total.hessianProducts(),
            last.objective(),
            last.gradientNorm(),
            last.step(),
            last.theta(),
            clock.seconds());
    return new Outcome(
        round.x(),
        status,
        message,
        all,
        round.tolerance(),
        round.feasibility(),
        certificate,
        times,
        round.uncounted());
  }

  private ProcrustesData scaled(double scale) {
    DMatrixRMaj c = data.c().copy();
    CommonOps_DDRM.scale(scale, c);
    return new ProcrustesData(data.a(), data.b(), c);
  }

  private double secondsLeft() {
    return config.get(Parameters.MAX_SECONDS) - clock.seconds();
  }

  private Iterate added(Iterate iterate) {
    return new RecordedIterate(
        total.iteration() + iterate.iteration(),
        total.evaluations() + iterate.evaluations(),
        total.hessianProducts() + iterate.hessianProducts(),
        iterate.objective(),
        iterate.gradientNorm(),
        iterate.step(),
        iterate.theta(),
        clock.seconds());
  }
}

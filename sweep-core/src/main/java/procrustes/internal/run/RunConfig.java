package procrustes.internal.run;

import java.util.List;
import java.util.stream.Stream;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCode;
import procrustes.internal.family.Family;
import procrustes.internal.family.Footprint;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.text.Fingerprint;

/**
 * One run: a problem, a seed and a solver. Stored results depend on its identities not changing.
 */
public record RunConfig(Family family, long seed, SolverConfig settings) {
  // A rough model of one core, for packing tasks and for `plan`.
  private static final double FLOPS = 5e10;
  private static final double SECONDS_AN_ENTRY = 4e-9;
  private static final double SECONDS_AN_ITERATION = 2e-6;
  private static final double SECONDS_A_RUN = 1e-4;

  public String problemId() {
    return family.id();
  }

  public String instanceId() {
    return Fingerprint.of(instance());
  }

  public String runId() {
    return Fingerprint.of(instance() + "\n" + settings.identity());
  }

  /** Common to all runs that share an objective, and so its lower bound at a level. */
  public String boundId(CertificateLevel level) {
    return Fingerprint.of(
        (level == CertificateLevel.EXACT ? "exact bound\n" : "bound\n")
            + (family.seedEffect() == SeedEffect.DATA ? instance() : family.identity()));
  }

  /**
   * This run, cut short after so many evaluations and Hessian products. It has an id of its own.
   */
  public RunConfig capped(long work) {
    return new RunConfig(family, seed, settings.with(Parameters.WORK_CAP, work));
  }

  /** This run with no cap on its work. */
  public RunConfig uncapped() {
    return settings.find(Parameters.WORK_CAP) == null
        ? this
        : new RunConfig(family, seed, settings.without(Parameters.WORK_CAP));
  }

  /** The user's scripts and classes that running this executes. */
  public List<UserCode> code() {
    return Stream.concat(family.code().stream(), settings.code().stream()).toList();
  }

  /** The classes among those. */
  public List<UserClass> userClasses() {
    return code().stream().flatMap(code -> code.userClass().stream()).toList();
  }

  /** The run in words. */
  public String describe() {
    return family.describe() + ", seed " + seed + ", " + settings.label();
  }

  /** The time to solve, from operation counts and typical iteration counts. */
  public double estimatedSeconds() {
    Footprint footprint = family.footprint();
    int n = family.size().n();
    double entries = (double) family.size().m() * n;
    double products = 12 * entries * n + 12 * Math.pow(n, 3);
    double cost = Methods.of(settings).relativeCost();
    double iterations =
        Math.min(
            Math.min(footprint.iterations(), 20 * entries) * cost,
            settings.get(Parameters.MAX_ITERATIONS) * Math.max(1, cost));
    double flops =
        iterations * products
            + Math.min(iterations * footprint.evaluationFlops(), footprint.setupFlops());
    double seconds =
        flops / FLOPS + iterations * (entries * SECONDS_AN_ENTRY + SECONDS_AN_ITERATION);
    return SECONDS_A_RUN + Math.min(seconds, settings.get(Parameters.MAX_SECONDS));
  }

  /** The time to generate and factor the instance, which runs that share it pay once. */
  public double estimatedInstanceSeconds() {
    double setup = family.footprint().setupFlops();
    return SECONDS_A_RUN + (Double.isFinite(setup) ? 1.5 * setup / FLOPS : 0);
  }

  /** An upper estimate of the heap that the run needs. */
  public long estimatedBytes() {
    return family.footprint().bytes();
  }

  private String instance() {
    return family.identity() + "\n" + seed;
  }
}

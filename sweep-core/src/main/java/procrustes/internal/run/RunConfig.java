package procrustes.internal.run;

import java.util.StringJoiner;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.text.Fingerprint;
import procrustes.internal.wopp.Shape;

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
    return Fingerprint.of(family.identity());
  }

  public String instanceId() {
    return Fingerprint.of(instance());
  }

  public String runId() {
    return Fingerprint.of(instance() + "\n" + settings.identity());
  }

  /** The run in words. */
  public String describe() {
    StringJoiner words = new StringJoiner(", ");
    words.add(family instanceof FilesFamily files ? files.dataset() : family.identity());
    return words.add("seed " + seed).add(settings.label()).toString();
  }

  /** The time to solve, from operation counts and typical iteration counts. */
  public double estimatedSeconds() {
    Shape shape = family.shape();
    double entries = (double) shape.m() * shape.n();
    double products = 12 * entries * shape.n() + 12 * Math.pow(shape.n(), 3);
    double iterations =
        Math.min(
            Math.min(family.typicalIterations(), 20 * entries) * settings.method().relativeCost(),
            settings.get(Parameters.MAX_ITERATIONS)
                * Math.max(1, settings.method().relativeCost()));
    double evaluations = iterations * shape.factoredFlops();
    double flops =
        iterations * products
            + (shape.allowsFrame() ? Math.min(evaluations, shape.frameSetupFlops()) : evaluations);
    double seconds =
        flops / FLOPS + iterations * (entries * SECONDS_AN_ENTRY + SECONDS_AN_ITERATION);
    return SECONDS_A_RUN + Math.min(seconds, settings.get(Parameters.MAX_SECONDS));
  }

  /** The time to generate and factor the instance, which runs that share it pay once. */
  public double estimatedInstanceSeconds() {
    Shape shape = family.shape();
    return SECONDS_A_RUN + (shape.allowsFrame() ? 1.5 * shape.frameSetupFlops() / FLOPS : 0);
  }

  /** An upper estimate of the heap that the run needs. */
  public long estimatedBytes() {
    return family.shape().bytes();
  }

  private String instance() {
    return family.identity() + "\n" + seed;
  }
}

package procrustes.internal.run;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.config.CertificateLevel;

/**
 * A row of the table of bounds: a lower bound on the minimum of one instance.
 *
 * @param config any run on that instance
 * @param level strong or exact
 * @param bound null if there is none
 * @param status how the work on it ended
 * @param message the bound's message, or what was thrown
 * @param seconds the time for which it held its core
 * @param finishedAt when it ended
 */
public record InstanceBound(
    RunConfig config,
    CertificateLevel level,
    @Nullable LowerBound bound,
    Completion status,
    String message,
    double seconds,
    Instant finishedAt) {

  /** How the work on a bound ended. */
  public enum Completion {
    /** It stopped by its own rule. */
    DONE,
    /** {@code max_seconds} cut it short. What it had by then is valid. */
    TIMEOUT,
    /** No bound is known for the family. */
    NONE,
    /** It threw, and the next {@code run} tries again. */
    ERROR
  }
}

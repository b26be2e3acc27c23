package procrustes.internal.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.Certificate;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.method.Remark;
import procrustes.internal.text.Text;
import procrustes.internal.text.Units;

/** Puts what a solve has to say into words. */
public final class Wording {
  /** Smaller shares of F read better as powers of ten than as percentages. */
  private static final double LEAST_PERCENTAGE = 1e-5;

  private static final String NARROW = "To narrow that, use --certificate strong";

  private Wording() {}

  /**
   * The message of a row or a {@code Solution}. Only a search for the global minimum states its
   * gap.
   */
  static String message(Outcome outcome) {
    return worded(
        outcome,
        of(
            outcome.certificate().remarks().stream()
                .filter(Remark.BoundFailed.class::isInstance)
                .toList()));
  }

  /** The message for a terminal, which always states the gap. */
  public static String withGap(Outcome outcome) {
    return worded(outcome, certificate(outcome, NARROW + "."));
  }

  private static String worded(Outcome outcome, String unlessClaimed) {
    boolean claimed = outcome.remarks().stream().anyMatch(Remark.GlobalClaim.class::isInstance);
    Stream<String> own =
        outcome.remarks().stream()
            .map(
                each ->
                    each instanceof Remark.GlobalClaim claim
                        ? claim(claim, outcome)
                        : sentence(each));
    return joined(Stream.concat(own, Stream.of(claimed ? "" : unlessClaimed)));
  }

  /** A sentence for each remark on a bound. */
  public static String of(List<Remark> remarks) {
    return joined(remarks.stream().map(Wording::sentence));
  }

  private static String claim(Remark.GlobalClaim claim, Outcome outcome) {
    String rotations = claim.overScales() ? " among rotations and scales" : " among rotations";
    return (outcome.certificate().certified() ? "Proven global" : "Not proven global")
        + (claim.amongRotations() ? rotations : claim.overScales() ? " over X and the scale" : "")
        + (Double.isNaN(outcome.certificate().gapBound()) ? ". " : ": ")
        + certificate(outcome, NARROW + "; in a sweep, record: {certificate: strong}.");
  }

  private static String certificate(Outcome outcome, String advice) {
    Certificate certificate = outcome.certificate();
    return joined(
        Stream.of(
            gap(certificate, outcome.last().objective()),
            certificate.canNarrow() ? advice : "",
            of(certificate.remarks())));
  }

  /** How far a point with this F can be from the minimum. */
  static String gap(Certificate certificate, double objective) {
    double gap = certificate.gapBound();
    if (Double.isNaN(gap)) {
      return "There is no bound on the minimum.";
    }
    // An F that is certified as zero is all gap, which is true but would alarm.
    boolean isZero = certificate.certified() && gap >= objective;
    return "F is at most "
        + Text.roughly(roundedUp(gap).doubleValue())
        + (objective > 0 && !isZero ? " (" + share(Math.min(1, gap / objective)) + " of F)" : "")
        + (" above the minimum, by the " + certificate.bound() + " bound.");
  }

  private static String sentence(Remark remark) {
    if (remark instanceof Remark.Infeasible point) {
      return "X is not feasible: ‖XᵀX − I‖ is " + Text.roughly(point.distance()) + ".";
    } else if (remark instanceof Remark.TooManyEvaluations limit) {
      return "Stopped after " + limit.anIteration() + " evaluations an iteration.";
    } else if (remark instanceof Remark.Searched search) {
      return ("Saw "
              + search.minima()
              + " distinct "
              + (search.minima() == 1 ? "minimum" : "minima"))
          + (" from " + search.starts() + (search.starts() == 1 ? " start." : " starts."));
    } else if (remark instanceof Remark.SearchCutShort cut) {
      return "The search was cut short by " + limit(cut.limit()) + ".";
    } else if (remark instanceof Remark.ScalesTried scales) {
      return "Scales tried: " + scales.count() + ".";
    } else if (remark instanceof Remark.Branched tree) {
      return "Branching took " + tree.nodes() + (tree.nodes() == 1 ? " node." : " nodes.");
    } else if (remark instanceof Remark.BoundFailed failure) {
      return "Computing a bound failed: " + failure.cause() + ".";
    } else if (remark instanceof Remark.BoundNeedsHeap need) {
      return ("The strongest bound for this size needs about " + Units.size((double) need.bytes()))
          + " that the heap cannot spare, so a weaker one stands in: give the JVM a larger heap.";
    } else if (remark instanceof Remark.BoundTooCostly size) {
      return ("At " + size.m() + "x" + size.n())
          + " the stronger bounds are too costly, so the diagonal one stands in.";
    }
    return sentence((Remark.Plain) remark);
  }

  private static String sentence(Remark.Plain remark) {
    return switch (remark) {
      case NO_ACCEPTABLE_STEP -> "The line search found no acceptable step.";
      case NO_FINITE_TRIAL -> "No trial step gave a finite objective.";
      case GRADIENT_NOT_FINITE -> "The gradient is not finite at the next point.";
      case STEPS_AT_ROUNDING_LEVEL ->
          "Rounding errors are as large as the steps, so the tolerance is out of reach.";
      case TOLERANCE_UNMET -> "The method returned a point that does not meet the tolerance.";
      case STOPPED -> "Stopped on request, at the best point so far.";
      case KILLED -> "The solver was killed at max_seconds.";
      case CLOSED_FORM -> "Solved in closed form, with no search among minima.";
      case SCALES_TOO_FAR_APART ->
          "F may not have reached rounding level: the scales within A and C are too far apart.";
      case OTHER_DETERMINANT ->
          "A local method keeps the determinant of its start, and the data favour the other"
              + " sign: the method auto searches both.";
      case NOT_UNIQUE ->
          "X is not unique: another fits equally well, as when the points span too few directions.";
      case SCALE_UNSETTLED -> "The scale has not settled.";
      case SCALE_IN_CLOSED_FORM -> "The scale has a closed form.";
      case NO_TIME_TO_DECOMPOSE ->
          "There was no time to decompose AᵀA, so the bound is a weak one.";
      case TOO_LARGE_TO_DECOMPOSE -> "AᵀA is too large to decompose, so the bound is a weak one.";
      case TOO_LARGE_TO_BRANCH -> "X is too large for branching, so the strong bound stands in.";
      case CAN_BRANCH -> "The certificate exact branches until the gap is closed.";
      case BOUND_CUT_SHORT -> "The search for a bound was cut short.";
    };
  }

  private static String limit(@Nullable Parameter<?> limit) {
    if (limit == null) {
      return "a request to stop";
    }
    return limit.equals(Parameters.WORK_CAP) ? "its cap on work" : limit.key();
  }

  private static String share(double share) {
    BigDecimal rounded = roundedUp(share);
    return share < LEAST_PERCENTAGE
        ? Text.roughly(rounded.doubleValue())
        : rounded.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  /** To two digits, so that "at most" stays true. */
  private static BigDecimal roundedUp(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.UP));
  }

  private static String joined(Stream<String> sentences) {
    return sentences.filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
  }
}

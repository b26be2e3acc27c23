package procrustes.internal.linalg.kernel;

/**
 * Gives a JVM's first arithmetic to plain loops, which have the same bits as the vector loops.
 *
 * <p>Until the JIT has compiled it, the Vector API is so slow that starting it costs about a
 * second. The plain loops serve until they have taken about as long, so a single small solve never
 * pays that, and a long one pays it twice at most.
 */
public final class ColdStart {
  private static final double MULTIPLY_ADDS = 2e9;

  /** One product of this size announces more work than plain loops should do. */
  private static final double LARGE = 3e8;

  // Threads may race on these. That can only move the moment of the change.
  private static double done;
  private static boolean over;

  private ColdStart() {}

  /** Uses the vector loops from now on, as work that is to be timed should. */
  public static void end() {
    over = true;
  }

  /** Whether plain loops are to do so many multiply-adds. */
  static boolean takes(double multiplyAdds) {
    if (over) {
      return false;
    }
    done += multiplyAdds;
    if (done > MULTIPLY_ADDS || multiplyAdds > LARGE) {
      over = true;
    }
    return !over;
  }
}

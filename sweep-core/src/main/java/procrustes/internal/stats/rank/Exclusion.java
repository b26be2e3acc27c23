package procrustes.internal.stats.rank;

/** A solver that is left out of a ranking, and why. */
public record Exclusion(String solver, Cause cause) {
  /** Why a solver cannot be set beside the others. */
  public enum Cause {
    SUPERSEDED("superseded by a newer version; --all-versions includes it"),
    RACED("dropped in a race"),
    ERRORS("every run ended in an error"),
    CUT_SHORT("cut short by tune"),
    UNCOUNTED("its work cannot be counted, so it is compared by time alone"),
    NO_ITERATIONS("it does not report its iterations"),
    ROTATION("another setting of rotation, and so another problem"),
    TOLERANCE("another tolerance"),
    FEW_INSTANCES("too few instances in common with the others");

    private final String words;

    Cause(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }
}

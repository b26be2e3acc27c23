package procrustes.internal.text;

import procrustes.BadInputException;

/**
 * Decides whether work fits a heap, and says how to get a larger one. A caller estimates all that
 * will be live at once, so that it can refuse before the collector spends minutes on the attempt.
 *
 * @param bytes what the heap can hold
 * @param option the launcher's option that sets it
 */
public record HeapLimit(long bytes, String option) {
  private static final String DRIVER_OPTION = "--driver-memory";

  /** A JVM can use only about this share of the size that it is given. */
  private static final double USABLE = 0.8;

  /** The heap of this JVM. */
  public static HeapLimit here() {
    return ofDriver(Runtime.getRuntime().maxMemory());
  }

  /** A heap of this size, in the JVM that runs the command. */
  public static HeapLimit ofDriver(long bytes) {
    return new HeapLimit(bytes, DRIVER_OPTION);
  }

  public boolean holds(double needed) {
    return needed <= bytes;
  }

  /** Refuses work that does not fit. {@code what} is the subject of "needs 2 GB". */
  public void require(double needed, String what) {
    if (!holds(needed)) {
      throw new BadInputException(refusal(needed, what));
    }
  }

  /** Says why work does not fit, and what would do. A caller may add ", or" and another remedy. */
  public String refusal(double needed, String what) {
    long gigabytes = (long) Math.ceil(needed / USABLE / (1 << 30));
    return (what + " needs a heap of about " + Units.size(needed))
        + (", but it is " + Units.size((double) bytes))
        + (": give " + option + " " + gigabytes + "g")
        + (option.equals(DRIVER_OPTION) ? " (from Java, -Xmx" + gigabytes + "g)" : "");
  }
}

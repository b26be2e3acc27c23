package procrustes.internal.schedule;

/**
 * How many tasks can run at once.
 *
 * @param present on the executors that there are now; at least one
 * @param expected once all that were asked for have come
 */
public record Slots(int present, int expected) {
  /** Executors may never come, and tasks that wait for them were packed with less knowledge. */
  private static final int MOST_GROWTH = 8;

  public Slots {
    present = Math.max(1, present);
    expected = Math.max(present, expected);
  }

  public static Slots fixed(int count) {
    return new Slots(count, count);
  }

  /** Returns the slots to make tasks for. Under dynamic allocation, those tasks bring them. */
  int planned() {
    return (int) Math.min(expected, (long) MOST_GROWTH * present);
  }
}

package procrustes.internal.schedule;

import java.io.Serializable;

/** Items that one core does in turn, until its budget is spent. It hands back the rest. */
public final class Task implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int id;
  private final int[] items;
  private final double seconds;
  private final double budget;

  /**
   * Makes a task.
   *
   * @param seconds the time that it is expected to take
   * @param budget the seconds after which it starts nothing more
   */
  public Task(int id, int[] items, double seconds, double budget) {
    this.id = id;
    this.items = items;
    this.seconds = seconds;
    this.budget = budget;
  }

  /** Returns a number that no other task of its scheduler has. */
  public int id() {
    return id;
  }

  public int size() {
    return items.length;
  }

  public int item(int position) {
    return items[position];
  }

  /** Tells whether to start another item, having done some in the given seconds. */
  public boolean goesOn(int done, double elapsed) {
    return done < items.length && (done == 0 || elapsed < budget);
  }

  /** Returns the expected time. */
  double seconds() {
    return seconds;
  }

  double budget() {
    return budget;
  }
}

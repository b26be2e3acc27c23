package procrustes.internal.run.user;

import procrustes.internal.method.RunClock;

/** Knows when a user's solver is overdue with its next call. Any thread may ask. */
final class Deadline {
  /** Imports and static initialisers are not the solver's time, but they may hang too. */
  static final double LOADING_SECONDS = 10;

  /** Lets a solver that keeps calling be refused, which spares its interpreter. */
  private static final double GRACE_SECONDS = 0.1;

  /** What a solver that has been refused may take to leave. */
  private static final double LEAVING_SECONDS = 1;

  private final double maxSeconds;
  private final RunClock clock;
  private long begun = System.nanoTime();
  private boolean leaving;
  private volatile Turn turn = Turn.ours();

  /** A wait for a user's code, from a {@link System#nanoTime} and of at most so many seconds. */
  record Turn(long start, double seconds) {
    boolean isOver() {
      return (System.nanoTime() - start) * 1e-9 > seconds;
    }

    static Turn ours() {
      return new Turn(System.nanoTime(), Double.POSITIVE_INFINITY);
    }
  }

  Deadline(double maxSeconds, RunClock clock) {
    this.maxSeconds = maxSeconds;
    this.clock = clock;
  }

  /**
   * The most real time that a solver gets. Our overhead is off its clock, and could otherwise
   * stretch a run of tiny steps to many times its budget.
   */
  static double realSeconds(double maxSeconds) {
    return 2 * maxSeconds + 1;
  }

  void awaitLoading() {
    turn = new Turn(System.nanoTime(), maxSeconds + LOADING_SECONDS);
  }

  void beginSolving() {
    begun = System.nanoTime();
  }

  /** The solver has the turn. */
  void awaitCall() {
    turn = new Turn(System.nanoTime(), leaving ? LEAVING_SECONDS : secondsLeft() + GRACE_SECONDS);
  }

  /** We have the turn. */
  void suspend() {
    turn = Turn.ours();
  }

  /** The solver has been told to stop. */
  void callTime() {
    leaving = true;
  }

  double secondsLeft() {
    return Math.min(
        maxSeconds - clock.seconds(), realSeconds(maxSeconds) - (System.nanoTime() - begun) * 1e-9);
  }

  boolean hasPassed() {
    return turn.isOver();
  }

  /** The length of the present turn. */
  long nanosWaited() {
    return System.nanoTime() - turn.start;
  }
}

package procrustes.internal.certify.sdp;

import java.util.function.BooleanSupplier;

/** Holds the search for one bound to counts, so that it repeats, and to a request to stop. */
final class NewtonBudget {
  private static final int MOST_STEPS = 200;
  private static final int MOST_PRODUCTS = 2000;

  private final BooleanSupplier stop;
  private int steps;
  private int products;
  private boolean stopped;

  /** {@code stop} is asked before each piece of work, and may throw. */
  NewtonBudget(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Counts a Newton step, if there may be one more. */
  boolean takeStep() {
    boolean allowed = mayGoOn() && steps < MOST_STEPS;
    steps += allowed ? 1 : 0;
    return allowed;
  }

  /** Counts a product with Newton's system, if there may be one more. */
  boolean takeProduct() {
    boolean allowed = mayGoOn();
    products += allowed ? 1 : 0;
    return allowed;
  }

  int steps() {
    return steps;
  }

  /** Whether work was refused because of a request to stop. */
  boolean isStopped() {
    return stopped;
  }

  private boolean mayGoOn() {
    stopped = stopped || stop.getAsBoolean();
    return !stopped && products < MOST_PRODUCTS;
  }
}

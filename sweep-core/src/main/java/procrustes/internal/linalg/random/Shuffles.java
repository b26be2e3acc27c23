package procrustes.internal.linalg.random;

import java.util.stream.IntStream;

/** Random orders of the numbers below a bound, by the shuffle of Fisher and Yates. */
public final class Shuffles {
  private final Draws draws;
  private final int[] order;

  public Shuffles(long seed, int bound) {
    draws = new Draws(seed, Draws.Purpose.PROBE);
    order = IntStream.range(0, bound).toArray();
  }

  public int[] next() {
    for (int last = order.length - 1; last > 0; last--) {
      int other = (int) (draws.uniform() * (last + 1));
      int moved = order[other];
      order[other] = order[last];
      order[last] = moved;
    }
    return order.clone();
  }
}

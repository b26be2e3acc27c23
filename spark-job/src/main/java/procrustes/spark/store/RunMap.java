package procrustes.spark.store;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A map from runs to numbers that are not negative, in at most {@link #BYTES_A_RUN}. It is many
 * small tables with linear probing, so that growing never needs much room at once. For one thread.
 */
public final class RunMap {
  public static final int ABSENT = -1;

  /** A slot has 20 bytes, and a table that has just grown is 64% full. */
  public static final int BYTES_A_RUN = 32;

  private static final int SEGMENTS = 256;
  private static final double FULLEST = 0.8;
  private static final double GROWTH = 1.25;

  private final Segment[] segments = new Segment[SEGMENTS];
  private int size;

  public RunMap() {
    Arrays.fill(segments, new Segment(1));
  }

  public int size() {
    return size;
  }

  /** Returns a run's number, or {@link #ABSENT}. */
  public int get(RunKey run) {
    Segment segment = segments[segmentOf(run)];
    return segment.values[segment.find(run.high(), run.low())];
  }

  /** Sets a run's number, and returns the one that it had, or {@link #ABSENT}. */
  public int put(RunKey run, int value) {
    Segment segment = segments[segmentOf(run)];
    if (segment.used + 1 > FULLEST * segment.values.length) {
      segment = segment.grown();
      segments[segmentOf(run)] = segment;
    }
    int earlier = segment.put(run.high(), run.low(), value);
    size += earlier == ABSENT ? 1 : 0;
    return earlier;
  }

  public void forEach(ObjIntConsumer<RunKey> action) {
    for (Segment segment : segments) {
      segment.forEach(action);
    }
  }

  /** An id is a hash, so any of its bits will do. */
  private static int segmentOf(RunKey run) {
    return (int) run.high() & (SEGMENTS - 1);
  }

  private static final class Segment {
    final long[] keys;
    final int[] values;
    int used;

    Segment(int capacity) {
      keys = new long[2 * capacity];
      values = new int[capacity];
      Arrays.fill(values, ABSENT);
    }

    /** Returns the slot that has a key, or else the free one that it would take. */
    int find(long high, long low) {
      int slot = (int) (((low & 0xffffffffL) * values.length) >>> Integer.SIZE);
      while (values[slot] != ABSENT && (keys[2 * slot] != high || keys[2 * slot + 1] != low)) {
        slot = slot + 1 == values.length ? 0 : slot + 1;
      }
      return slot;
    }

    int put(long high, long low, int value) {
      int slot = find(high, low);
      int earlier = values[slot];
      keys[2 * slot] = high;
      keys[2 * slot + 1] = low;
      values[slot] = value;
      used += earlier == ABSENT ? 1 : 0;
      return earlier;
    }

    Segment grown() {
      Segment larger = new Segment((int) (GROWTH * values.length) + 4);
      forEach((run, value) -> larger.put(run.high(), run.low(), value));
      return larger;
    }

    void forEach(ObjIntConsumer<RunKey> action) {
      for (int slot = 0; slot < values.length; slot++) {
        if (values[slot] != ABSENT) {
          action.accept(new RunKey(keys[2 * slot], keys[2 * slot + 1]), values[slot]);
        }
      }
    }
  }
}

package procrustes.internal.spec;

/** Refuses a sweep file that the heap cannot hold, before the collector spends minutes on it. */
final class SpecHeap {
  private SpecHeap() {}

  /** What is read must fit in half of the heap, which leaves the rest for its expansion. */
  static boolean holds(double bytes) {
    return 2 * bytes <= Runtime.getRuntime().maxMemory();
  }

  static void require(double bytes, String what, String otherRemedy, Place place) {
    if (!holds(bytes)) {
      long gigabytes = (long) Math.ceil(2.5 * bytes / (1 << 30));
      throw place.error(
          "the heap is too small for "
              + what
              + ": give --driver-memory "
              + gigabytes
              + "g, or "
              + otherRemedy);
    }
  }
}

package procrustes.internal.spec;

import java.util.function.Supplier;
import org.snakeyaml.engine.v2.nodes.Node;
import procrustes.BadInputException;
import procrustes.internal.text.HeapLimit;

/** A line of a sweep file. */
record Place(String file, int line) {
  /** The line of the same file on which a node starts. */
  Place of(Node node) {
    return new Place(file, node.getStartMark().map(mark -> mark.getLine() + 1).orElse(line));
  }

  /** The cause of an error that names its line. */
  private static final class AtLine extends Exception {
    private static final long serialVersionUID = 1L;
  }

  BadInputException error(String cause) {
    return new BadInputException(describe(cause), new AtLine());
  }

  String describe(String remark) {
    return file + ":" + line + ": " + remark;
  }

  /** Runs a step, and lays its bad input at this line unless it names one already. */
  <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw e.getCause() instanceof AtLine ? e : error(String.valueOf(e.getMessage()));
    }
  }

  /** As {@link #blame}, for a check. */
  void check(Runnable step) {
    blame(
        () -> {
          step.run();
          return this;
        });
  }

  /** Refuses what would fill more than half of the heap, which leaves the rest for expanding it. */
  void requireHeap(double bytes, String what, String otherRemedy) {
    if (!HeapLimit.here().holds(2 * bytes)) {
      throw error(HeapLimit.here().refusal(2 * bytes, "reading " + what) + ", or " + otherRemedy);
    }
  }
}

package procrustes.internal.spec;

import java.util.function.Supplier;
import org.snakeyaml.engine.v2.nodes.Node;
import procrustes.BadInputException;

/** A line of a sweep file. */
record Place(String file, int line) {
  /** The line of the same file on which a node starts. */
  Place of(Node node) {
    return new Place(file, node.getStartMark().map(mark -> mark.getLine() + 1).orElse(line));
  }

  BadInputException error(String cause) {
    return new BadInputException(describe(cause));
  }

  String describe(String remark) {
    return file + ":" + line + ": " + remark;
  }

  /** Runs a step, and lays its bad input at this line unless it names one of this file already. */
  <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file + ":") ? e : error(message);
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
}

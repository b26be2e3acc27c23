package procrustes.internal.stats.race;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Where a race's runs are done. Asking for a run again costs nothing. */
public interface Track {
  /**
   * A run to do.
   *
   * @param run its index in the sweep
   * @param workCap the evaluations and Hessian products after which it may be cut short
   */
  record Trial(int run, OptionalLong workCap) {}

  /**
   * How a run ended. One that was done earlier with no cap may have passed its cap.
   *
   * @param uncounted whether its solver could work without being counted
   */
  record Finish(boolean converged, long work, double seconds, boolean uncounted) {}

  /** Does the runs side by side, and returns how each ended. */
  List<Finish> run(List<Trial> trials) throws IOException;

  /** How many runs can go on at once. */
  int slots() throws IOException;
}

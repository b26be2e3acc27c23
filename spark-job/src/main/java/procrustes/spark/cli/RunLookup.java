package procrustes.spark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import procrustes.BadInputException;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;

/** Finds a run's row. */
final class RunLookup {
  private RunLookup() {}

  /** Returns the one row whose {@code run_id} starts with a prefix. */
  static StoredRow row(Snapshot snapshot, String prefix, Collection<String> columns)
      throws IOException {
    String digits = prefix.toLowerCase(Locale.ROOT);
    List<StoredRow> found = new ArrayList<>();
    snapshot.forEachRun(
        columns,
        row -> {
          if (found.size() < 2 && row.runId().startsWith(digits)) {
            found.add(row);
          }
        });
    if (found.isEmpty()) {
      throw refusal(snapshot, "no run_id starts with '" + prefix + "'");
    }
    if (found.size() > 1) {
      throw new BadInputException("several run_ids start with '" + prefix + "'; give more digits");
    }
    return found.get(0);
  }

  /** Says that something is not in a folder, and names any files whose loss may be the reason. */
  static BadInputException refusal(Snapshot snapshot, String message) throws IOException {
    List<String> lines = new ArrayList<>(List.of(message));
    lines.addAll(Census.of(snapshot).warnings());
    return new BadInputException(String.join("\n", lines));
  }
}

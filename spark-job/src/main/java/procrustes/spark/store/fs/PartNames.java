package procrustes.spark.store.fs;

import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The names of parts, by which the product tells its own files from all others: {@code part-UUID}
 * from an executor, {@code merged-UUID} from a compaction, and {@code TASK-UUID} in format 1. Parts
 * of bounds have {@code bounds-} before the UUID.
 */
public final class PartNames {
  /** A regular expression for a random UUID. */
  public static final String RANDOM = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";

  private static final String MERGED = "merged";
  private static final String BOUNDS = "-bounds-";
  private static final Pattern OWN =
      Pattern.compile("(?:part|" + MERGED + "|[0-9]+)(?:" + BOUNDS + "|-)" + RANDOM);

  private PartNames() {}

  public static String staged(Table lead) {
    return create("part", lead);
  }

  public static String merged(Table lead) {
    return create(MERGED, lead);
  }

  public static boolean isOwn(String name) {
    return OWN.matcher(name).matches();
  }

  public static boolean isMerged(String name) {
    return name.startsWith(MERGED);
  }

  /** Returns the table whose file makes the part count: runs or bounds. */
  public static Table lead(String name) {
    return name.contains(BOUNDS) ? Table.BOUNDS : Table.RUNS;
  }

  private static String create(String origin, Table lead) {
    return origin + (lead == Table.BOUNDS ? BOUNDS : "-") + UUID.randomUUID();
  }
}

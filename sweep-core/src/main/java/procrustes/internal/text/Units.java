package procrustes.internal.text;

import java.util.Locale;

/** Counts, times and sizes, written for people. */
public final class Units {
  private Units() {}

  /** Writes {@code 1 run} or {@code 1,200 runs}. */
  public static String count(long count, String noun) {
    String suffix = count == 1 ? "" : noun.endsWith("s") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, suffix);
  }

  /** Writes a time in its one or two largest units. */
  public static String time(double seconds) {
    long whole = Math.round(seconds);
    if (seconds < 1) {
      return String.format(Locale.ROOT, "%.0f ms", Math.ceil(seconds * 1000));
    }
    if (whole < 10) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    if (whole < 60) {
      return whole + " s";
    }
    if (whole < 3600) {
      return whole / 60 + " min " + whole % 60 + " s";
    }
    return whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** Writes a size in binary megabytes or gigabytes, as Spark's settings count them. */
  public static String size(double bytes) {
    double megabytes = Math.ceil(bytes / (1 << 20));
    return megabytes < 1024
        ? String.format(Locale.ROOT, "%.0f MB", megabytes)
        : String.format(Locale.ROOT, "%,.1f GB", megabytes / 1024);
  }
}

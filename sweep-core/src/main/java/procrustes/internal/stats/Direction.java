package procrustes.internal.stats;

/** Which side of zero a sample of differences, a's value minus b's, lies on. */
public enum Direction {
  /** a's values are the lower. */
  LOWER,
  NEITHER,
  /** a's values are the higher. */
  HIGHER;

  public static Direction of(double difference) {
    return difference < 0 ? LOWER : difference > 0 ? HIGHER : NEITHER;
  }
}

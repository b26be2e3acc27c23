package procrustes.internal.config;

import java.util.Arrays;

/** A failure of a user's script or class. Its message is all that the run's row should say. */
public final class UserCodeException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_MESSAGE = 1000;
  private static final int MOST_CAUSES = 10;

  private final Fault fault;

  public UserCodeException(Fault fault, String message) {
    super(
        message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "…" : message);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }

  /** Describes what a user's class threw, with its deepest cause and the line in that class. */
  public static UserCodeException thrownBy(Fault role, String className, Throwable thrown) {
    if (thrown instanceof UserCodeException described) {
      return described;
    }
    Throwable root = thrown;
    for (int depth = 0; depth < MOST_CAUSES && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    String place =
        Arrays.stream(root.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith(className))
            .filter(frame -> frame.getLineNumber() > 0)
            .map(frame -> frame.getFileName() + ", line " + frame.getLineNumber())
            .findFirst()
            .orElse(className);
    String cause = thrown.toString().contains(root.toString()) ? "" : ", caused by " + root;
    boolean lacking = root instanceof OutOfMemoryError || root instanceof ClassNotFoundException;
    return new UserCodeException(
        lacking ? Fault.MACHINE : role, thrown + cause + " (" + place + ")");
  }

  /** Any failure as a row gives it. One of these needs no class name before its message. */
  public static String describe(Throwable failure) {
    return failure instanceof UserCodeException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}

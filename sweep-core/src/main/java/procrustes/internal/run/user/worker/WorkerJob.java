package procrustes.internal.run.user.worker;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import procrustes.BadInputException;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Script;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.config.UserOptions;
import procrustes.internal.family.Size;
import procrustes.internal.text.Text;

/**
 * A script's turn in a worker, as a solver or as an objective, for the length of one run. The
 * worker is killed if it is overdue, and serves again only if the job has {@link #finish finished}.
 */
public final class WorkerJob implements AutoCloseable {
  private final Script script;
  private final String hash;
  private final Fault role;
  private final BooleanSupplier cancelled;
  private final Interpreter interpreter;
  private final Watchdog watchdog;
  private boolean reusable;

  /**
   * Borrows a worker for this thread.
   *
   * @param role {@link Fault#SOLVER} or {@link Fault#OBJECTIVE}
   * @param overdue is asked from another thread, as {@code cancelled} is
   */
  public WorkerJob(UserCode code, Fault role, BooleanSupplier overdue, BooleanSupplier cancelled) {
    Thread owner = Thread.currentThread();
    BooleanSupplier ended = () -> cancelled.getAsBoolean() || owner.isInterrupted();
    script = Objects.requireNonNull(code.script());
    hash = code.hash();
    this.role = role;
    this.cancelled = ended;
    try {
      interpreter = Interpreters.borrow(script.language(), ended);
    } catch (BadInputException e) {
      throw new UserCodeException(Fault.MACHINE, String.valueOf(e.getMessage()));
    }
    watchdog =
        new Watchdog(() -> overdue.getAsBoolean() || ended.getAsBoolean(), interpreter::kill);
  }

  public Wire wire() {
    return interpreter.wire();
  }

  /** Puts the job's opening on the wire, with any settings that its role has besides these. */
  public Wire begin(Size size, long seed, UserOptions options, Map<String, Object> more)
      throws IOException {
    Map<String, Object> settings = new HashMap<>(more);
    try {
      settings.putAll(interpreter.unpack(script, hash));
    } catch (IOException e) {
      throw new UserCodeException(Fault.MACHINE, script + " cannot be unpacked: " + e);
    }
    settings.putAll(
        Map.of(
            "role",
            Text.word(role),
            "m",
            size.m(),
            "n",
            size.n(),
            "seed",
            seed,
            "options",
            options.values()));
    return wire().putValue(settings);
  }

  /** Reads the rest of a message whose kind is FAILED. */
  public UserCodeException readFailure() throws IOException {
    return new UserCodeException(wire().readByte() == 0 ? role : Fault.MACHINE, wire().readText());
  }

  /**
   * Lets the worker clear up. The run has its result by now, so a failure costs only the worker.
   */
  public void finish() {
    try {
      reusable = interpreter.isFitForMore(wire().readLong());
    } catch (IOException e) {
      reusable = false;
    }
  }

  /**
   * Tells, once the wire has failed, whether that is because the worker was overdue.
   *
   * @throws CancellationException if the run was cancelled
   */
  public boolean wasOverdue() {
    watchdog.dismiss();
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
    return interpreter.wasKilled();
  }

  /** Says how a worker that was not overdue has ended. */
  public UserCodeException crash() {
    String message = script.language() + " " + interpreter.postMortem() + " (" + script + ")";
    return new UserCodeException(interpreter.wasEndedFromOutside() ? Fault.MACHINE : role, message);
  }

  @Override
  public void close() {
    watchdog.dismiss();
    if (reusable && interpreter.isUsable()) {
      Interpreters.giveBack(interpreter);
    } else {
      interpreter.kill();
    }
  }
}

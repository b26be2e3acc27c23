package procrustes.internal.run.user;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.config.UserOptions;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Ending;
import procrustes.internal.run.user.Wire.Reply;
import procrustes.internal.run.user.Wire.Request;

/** One run of a user's script: the conversation with an interpreter. */
final class ScriptRun {
  private final Attempt attempt;
  private final Referee referee;
  private final Interpreter interpreter;
  private final Wire wire;
  private final DMatrixRMaj x;
  private final DMatrixRMaj z;
  private final DMatrixRMaj result;
  private boolean reusable;

  private ScriptRun(Attempt attempt, BooleanSupplier cancelled) {
    this.attempt = attempt;
    referee = new Referee(attempt);
    x = attempt.manifold().newMatrix();
    z = x.createLike();
    result = x.createLike();
    interpreter = Interpreters.borrow(cancelled);
    wire = interpreter.open();
  }

  static Ending run(Attempt attempt) {
    byte[] source = Scripts.source(attempt.config());
    Thread owner = Thread.currentThread();
    BooleanSupplier cancelled = () -> attempt.monitor().isCancelled() || owner.isInterrupted();
    return new ScriptRun(attempt, cancelled).supervise(source, cancelled);
  }

  private Ending supervise(byte[] source, BooleanSupplier cancelled) {
    Deadline deadline = referee.deadline();
    Watchdog watchdog =
        new Watchdog(() -> deadline.hasPassed() || cancelled.getAsBoolean(), interpreter::kill);
    try {
      return converse(source);
    } catch (IOException e) {
      watchdog.dismiss();
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("the run was cancelled");
      }
      if (interpreter.wasKilled() || referee.hasStopped()) {
        return referee.cutShort();
      }
      throw new UserCodeException(
          "Python "
              + interpreter.postMortem()
              + " ("
              + attempt.config().get(Parameters.SCRIPT)
              + ")");
    } finally {
      watchdog.dismiss();
      if (reusable && interpreter.isUsable()) {
        Interpreters.giveBack(interpreter);
      } else {
        interpreter.kill();
      }
    }
  }

  private Ending converse(byte[] source) throws IOException {
    Deadline deadline = referee.deadline();
    deadline.awaitLoading();
    wire.putBlock(job()).putBlock(source).put(referee.start()).send();
    while (true) {
      Wire.Header header = wire.readHeader();
      Request request = header.request();
      if (request == Request.LOADED) {
        deadline.beginSolving();
      } else if (!referee.hasStopped()) {
        attempt.monitor().clock().charge(header.nanos(), header.cpuNanos());
      }
      if (request == Request.RETURNED || request == Request.FAILED) {
        return conclude(request);
      }
      answer(request);
      deadline.awaitCall();
      wire.send();
    }
  }

  /** Reads the rest of a request, and prepares its reply. */
  private void answer(Request request) throws IOException {
    switch (request) {
      case EVALUATE -> {
        wire.readInto(x);
        if (grant()) {
          wire.putNumber(referee.evaluate(x, result)).put(result);
        }
      }
      case HESSIAN -> {
        wire.readInto(x);
        wire.readInto(z);
        if (grant()) {
          referee.hessian(x, z, result);
          wire.put(result);
        }
      }
      case ITERATE -> {
        wire.readInto(x);
        if (grant()) {
          referee.iterate(x);
        }
      }
      case DATA -> {
        DMatrixRMaj data = referee.data(wire.readOneOf(Referee.Data.values()));
        wire.put(Reply.GRANTED).putInteger(data.numRows).putInteger(data.numCols).put(data);
      }
      default -> wire.put(Reply.GRANTED);
    }
  }

  private boolean grant() throws IOException {
    referee.deadline().suspend();
    boolean allowed = referee.allowsCall();
    wire.put(allowed ? Reply.GRANTED : Reply.STOP);
    return allowed;
  }

  private Ending conclude(Request last) throws IOException {
    String failure = last == Request.FAILED ? wire.readText() : null;
    if (failure == null) {
      wire.readInto(x);
    }
    referee.deadline().callTime();
    referee.deadline().awaitCall();
    reusable = isFitForMore();
    referee.deadline().suspend();
    if (referee.hasStopped()) {
      return referee.cutShort();
    }
    if (failure != null) {
      throw new UserCodeException(failure);
    }
    return referee.returned(x);
  }

  /** The run has its result by now, so a failure in clearing up costs the interpreter alone. */
  private boolean isFitForMore() {
    try {
      return wire.readByte() == 1;
    } catch (IOException e) {
      return false;
    }
  }

  private byte[] job() {
    SolverConfig config = attempt.config();
    return new StringJoiner(",", "{", "}")
        .add("\"name\":" + UserOptions.json(config.get(Parameters.SCRIPT).toString()))
        .add("\"options\":" + config.options())
        .add("\"m\":" + x.numRows)
        .add("\"n\":" + x.numCols)
        .add("\"tolerance\":" + attempt.tolerance())
        .add("\"max_iterations\":" + config.get(Parameters.MAX_ITERATIONS))
        .add("\"seed\":" + attempt.seed())
        .add("\"has_data\":" + referee.hasData())
        .toString()
        .getBytes(StandardCharsets.UTF_8);
  }
}

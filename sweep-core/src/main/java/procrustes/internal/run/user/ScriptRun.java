package procrustes.internal.run.user;

import java.io.IOException;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Size;
import procrustes.internal.method.MethodResult;
import procrustes.internal.run.user.worker.Wire;
import procrustes.internal.run.user.worker.Wire.Reply;
import procrustes.internal.run.user.worker.Wire.Request;
import procrustes.internal.run.user.worker.WorkerJob;
import procrustes.internal.solve.Attempt;

/** One run of a user's script: the conversation with an interpreter. */
final class ScriptRun {
  private final Attempt attempt;
  private final Referee referee;
  private final WorkerJob job;
  private final Wire wire;
  private final DMatrixRMaj x;
  private final DMatrixRMaj z;
  private final DMatrixRMaj result;

  private ScriptRun(Attempt attempt, Referee referee, WorkerJob job) {
    this.attempt = attempt;
    this.referee = referee;
    this.job = job;
    x = attempt.manifold().newMatrix();
    z = x.createLike();
    result = x.createLike();
    wire = job.wire();
  }

  static MethodResult run(Attempt attempt, ProblemKeys problem) {
    UserCode code = KeptCode.requireRead(attempt.config().code().orElseThrow());
    Referee referee = new Referee(attempt);
    try (WorkerJob job =
        new WorkerJob(
            code,
            Fault.SOLVER,
            referee.deadline()::hasPassed,
            attempt.monitor().budget()::isCancelled)) {
      try {
        return new ScriptRun(attempt, referee, job).converse(problem);
      } catch (IOException e) {
        if (job.wasOverdue() || referee.hasStopped()) {
          return referee.cutShort();
        }
        throw job.crash();
      }
    }
  }

  private MethodResult converse(ProblemKeys problem) throws IOException {
    Deadline deadline = referee.deadline();
    deadline.awaitLoading();
    job.begin(
            new Size(x.numRows, x.numCols),
            attempt.seed(),
            attempt.config().options(),
            settings(problem))
        .put(referee.start())
        .send();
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

  private MethodResult conclude(Request last) throws IOException {
    UserCodeException failure = last == Request.FAILED ? job.readFailure() : null;
    if (failure == null) {
      wire.readInto(x);
    }
    referee.deadline().callTime();
    referee.deadline().awaitCall();
    job.finish();
    referee.deadline().suspend();
    if (referee.hasStopped()) {
      return referee.cutShort();
    }
    if (failure != null) {
      throw failure;
    }
    return referee.returned(x);
  }

  private Map<String, Object> settings(ProblemKeys problem) {
    return Map.of(
        "tolerance",
        attempt.tolerance(),
        "max_iterations",
        attempt.config().get(Parameters.MAX_ITERATIONS),
        "feasibility_tolerance",
        attempt.config().get(Parameters.FEASIBILITY_TOLERANCE),
        "has_data",
        referee.hasData(),
        "family",
        problem.family(),
        "keys",
        problem.keys());
  }
}

package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.ToIntFunction;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.session.Cluster;

/**
 * Runs a command inside YARN's application master, so that YARN learns how it really ended.
 *
 * <p>Spark registers with YARN only once a SparkContext exists, and waits just 100 seconds for one.
 * So every command gets a context before it does anything, whether it needs one or not.
 */
final class YarnDriver {
  /** Where Spark leaves the submitter's Hadoop settings, on the container's class path. */
  private static final String SUBMITTED_SETTINGS = "__spark_hadoop_conf__.xml";

  private static final long POLL_MILLISECONDS = 100;

  private YarnDriver() {}

  /** Returns the exit code of a command, which is given the writer for its messages. */
  static int execute(PrintWriter err, ToIntFunction<PrintWriter> command) {
    LastWords lastWords = new LastWords(err);
    int code;
    try (Cluster cluster = new Cluster("on YARN")) {
      cluster.session();
      code = command.applyAsInt(new PrintWriter(lastWords, true));
    }
    // Any other failure may be the node's, and another attempt resumes the sweep.
    if (ExitCode.isFinal(code)) {
      try {
        failForGood("procrustes-sweep ended with exit code " + code + ":\n" + lastWords.text());
      } catch (IOException | YarnException e) {
        err.println("YARN may try again, as it could not be told the outcome: " + e.getMessage());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return code;
  }

  /** Spark itself reports a failure only on the last attempt, which has YARN repeat the command. */
  private static void failForGood(String diagnostics)
      throws IOException, YarnException, InterruptedException {
    YarnConfiguration settings = new YarnConfiguration();
    settings.addResource(SUBMITTED_SETTINGS);
    ApplicationMasterProtocol manager =
        ClientRMProxy.createRMProxy(settings, ApplicationMasterProtocol.class);
    FinishApplicationMasterRequest request =
        FinishApplicationMasterRequest.newInstance(FinalApplicationStatus.FAILED, diagnostics, "");
    while (!manager.finishApplicationMaster(request).getIsUnregistered()) {
      Thread.sleep(POLL_MILLISECONDS);
    }
  }

  /** Passes text on, and remembers the last lines of it. */
  private static final class LastWords extends Writer {
    private static final int MOST_CHARACTERS = 2000;

    private final Writer log;
    private final StringBuilder tail = new StringBuilder();

    LastWords(Writer log) {
      this.log = log;
    }

    synchronized String text() {
      return tail.toString().strip();
    }

    @Override
    public synchronized void write(char[] text, int offset, int length) throws IOException {
      log.write(text, offset, length);
      tail.append(text, offset, length);
      if (tail.length() > MOST_CHARACTERS) {
        int excess = tail.length() - MOST_CHARACTERS;
        int lineEnd = tail.indexOf("\n", excess);
        tail.delete(0, lineEnd < 0 || lineEnd == tail.length() - 1 ? excess : lineEnd + 1);
      }
    }

    @Override
    public void flush() throws IOException {
      log.flush();
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}

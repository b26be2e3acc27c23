package procrustes.spark.session;

import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;

/** Silences Spark's and Hadoop's logs, unless the user or the cluster has configured them. */
final class Logging {
  private Logging() {}

  static void quieten() {
    if (!isConfigured()) {
      // At ERROR, Spark would take log4j to be unconfigured and load its own defaults.
      Configurator.setRootLevel(Level.FATAL);
    } else if (LogManager.getRootLogger().getLevel().equals(Level.ERROR)) {
      // A failed task's stack trace, twice. The command reports the cause itself.
      Configurator.setLevel("org.apache.spark.executor.Executor", Level.FATAL);
      Configurator.setLevel("org.apache.spark.scheduler.TaskSetManager", Level.FATAL);
    }
  }

  private static boolean isConfigured() {
    return System.getenv("LOG4J_CONFIGURATION_FILE") != null
        || Stream.of("log4j2.configurationFile", "log4j.configurationFile", "spark.log.level")
            .anyMatch(property -> System.getProperty(property) != null)
        || Stream.of("log4j2.properties", "log4j2.xml")
            .anyMatch(file -> ClassLoader.getSystemResource(file) != null);
  }
}

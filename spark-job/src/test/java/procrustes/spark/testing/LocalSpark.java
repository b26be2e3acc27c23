package procrustes.spark.testing;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import procrustes.spark.session.Cluster;

/** Gives a test class the one Spark session that all tests share. It ends with the JVM. */
public final class LocalSpark implements BeforeAllCallback, AfterAllCallback {
  private static Cluster cluster;

  /** Stops the session, for a test of whether or how a command starts its own. */
  public static void stop() {
    if (cluster != null) {
      cluster.close();
      cluster = null;
    }
  }

  /** Generating code and planning again take far longer than a test's tables take to read. */
  public static void interpret(SparkSession spark) {
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    spark.conf().set("spark.sql.adaptive.enabled", false);
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    System.setProperty("spark.master", "local[2]");
    System.setProperty("procrustes.skipWarmUp", "true");
    if (cluster == null) {
      cluster = new Cluster("test");
      interpret(cluster.session());
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    System.clearProperty("spark.master");
  }
}

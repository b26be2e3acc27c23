package procrustes.spark.testing;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import procrustes.spark.session.Cluster;

/** Keeps Spark running for all the commands of a test class. */
public final class LocalSpark implements BeforeAllCallback, AfterAllCallback {
  private Cluster cluster;

  @Override
  public void beforeAll(ExtensionContext context) {
    System.setProperty("spark.master", "local[2]");
    cluster = new Cluster("test");
    cluster.session();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    cluster.close();
    System.clearProperty("spark.master");
  }
}

package procrustes.spark.session;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.Folder;

/** Hadoop's file systems as Spark would configure them, without starting Spark. */
public final class HadoopFiles {
  private static final String PREFIX = "spark.hadoop.";

  private HadoopFiles() {}

  /** Names a results folder. */
  public static Folder folder(String location) throws IOException {
    return Folder.at(location, configuration());
  }

  /** Opens a file by its URI. */
  public static InputStream open(String uri) throws IOException {
    Path path = new Path(uri);
    return path.getFileSystem(configuration()).open(path);
  }

  /** Returns the URI that a relative path means beside a file. */
  public static String sibling(String uri, String relative) {
    Path parent = new Path(uri).getParent();
    return new Path(parent == null ? new Path(uri) : parent, new Path(null, null, relative))
        .toString();
  }

  private static Configuration configuration() {
    Logging.quieten();
    Configuration configuration = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        configuration.set(key.substring(PREFIX.length()), System.getProperty(key));
      }
    }
    return configuration;
  }
}

package procrustes.spark.session;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.fs.Folder;

/** Hadoop's file systems as Spark would configure them, without starting Spark. */
public final class HadoopFiles {
  private static final String PREFIX = "spark.hadoop.";
  private static final String ACCESS_KEY = "AWS_ACCESS_KEY_ID";
  private static final String SECRET_KEY = "AWS_SECRET_ACCESS_KEY";
  private static final Map<String, String> AWS_VARIABLES =
      Map.ofEntries(
          Map.entry(ACCESS_KEY, "fs.s3a.access.key"),
          Map.entry(SECRET_KEY, "fs.s3a.secret.key"),
          Map.entry("AWS_SESSION_TOKEN", "fs.s3a.session.token"),
          Map.entry("AWS_ENDPOINT_URL", "fs.s3a.endpoint"));

  private static @Nullable Configuration site;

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

  /** As in Spark, the variables count only with both keys, and settings override them. */
  static Configuration configuration(Map<String, String> environment, Properties settings) {
    Logging.quieten();
    logIn();
    Configuration configuration = new Configuration(siteSettings());
    if (environment.containsKey(ACCESS_KEY) && environment.containsKey(SECRET_KEY)) {
      AWS_VARIABLES.forEach(
          (variable, key) -> {
            String value = environment.get(variable);
            if (value != null) {
              configuration.set(key, value);
            }
          });
    }
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        configuration.set(key.substring(PREFIX.length()), settings.getProperty(key));
      }
    }
    return configuration;
  }

  /** Hadoop's own login fails for a user id with no passwd entry, as containers often have. */
  static synchronized void logIn() {
    if ("?".equals(System.getProperty("user.name"))) {
      String name = System.getenv().getOrDefault("HADOOP_USER_NAME", "nobody");
      System.setProperty("user.name", name);
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
    }
  }

  /** Hadoop parses its files again for each new configuration, but not for a copy of a used one. */
  private static synchronized Configuration siteSettings() {
    if (site == null) {
      site = new Configuration();
      site.getRaw(FileSystem.FS_DEFAULT_NAME_KEY);
    }
    return site;
  }

  private static Configuration configuration() {
    return configuration(System.getenv(), System.getProperties());
  }
}

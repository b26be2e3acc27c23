package procrustes.spark.session;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import procrustes.BadInputException;
import procrustes.internal.io.FileSource;

/** Local files and Hadoop URIs. Loads no Hadoop class until it meets such a URI. */
public final class Locations implements FileSource {
  private static final Pattern REMOTE = Pattern.compile("(?i)(?!file:)[a-z][a-z0-9+.-]+:/.*");

  @Override
  public InputStream open(String location) throws IOException {
    if (!isRemote(location)) {
      return LOCAL.open(location);
    }
    try {
      return HadoopFiles.open(location);
    } catch (NoClassDefFoundError e) {
      throw needsHadoop(location, e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(location + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String resolve(String baseFile, String relative) {
    if (isRemote(relative)) {
      return relative;
    }
    if (!isRemote(baseFile)) {
      return LOCAL.resolve(baseFile, relative);
    }
    if (relative.startsWith("file:")) {
      return relative;
    }
    try {
      return HadoopFiles.sibling(baseFile, relative);
    } catch (NoClassDefFoundError e) {
      throw needsHadoop(baseFile, e);
    }
  }

  /** Returns a source for stored specs, whose plain paths are local wherever the spec is kept. */
  public static FileSource forResolvedSpec() {
    Locations locations = new Locations();
    return new FileSource() {
      @Override
      public InputStream open(String location) throws IOException {
        return locations.open(location);
      }

      @Override
      public String resolve(String baseFile, String absolute) {
        return absolute;
      }
    };
  }

  private static boolean isRemote(String location) {
    return REMOTE.matcher(location).matches();
  }

  private static BadInputException needsHadoop(String location, NoClassDefFoundError cause) {
    return new BadInputException(
        location + ": reading this URI needs Hadoop; run the jar with spark-submit", cause);
  }
}

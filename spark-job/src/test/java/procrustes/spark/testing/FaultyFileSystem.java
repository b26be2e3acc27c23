package procrustes.spark.testing;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code faulty}, where a test can step in before each change. */
public class FaultyFileSystem extends RawLocalFileSystem {
  private static final Object TURN = new Object();
  private static volatile Fault fault = step -> {};
  private static volatile boolean renameCopies;
  private static volatile Predicate<String> full = file -> false;
  private static volatile Predicate<String> unreadable = file -> false;

  private String user;

  /** Sees steps such as {@code create PATH}, {@code rename FROM TO} and {@code delete PATH}. */
  public interface Fault {
    void before(String step) throws IOException;
  }

  /** Returns the location by which commands reach a local folder through this file system. */
  public static String at(java.nio.file.Path folder) {
    System.setProperty("spark.hadoop.fs.faulty.impl", FaultyFileSystem.class.getName());
    return "faulty:" + folder.toAbsolutePath();
  }

  public static void inject(Fault next) {
    fault = next;
  }

  /** Lets the chosen files be created, and fails their writes as Hadoop does on a full disk. */
  public static void fillUp(Predicate<String> files) {
    full = files;
  }

  /** Lets the chosen files be opened, and fails their reads as a broken connection would. */
  public static void failReads(Predicate<String> files) {
    unreadable = files;
  }

  /** Makes a rename a copy and a delete of each file, which throws where S3A's does. */
  public static void imitateObjectStore() {
    renameCopies = true;
  }

  public static void reset() {
    fault = step -> {};
    renameCopies = false;
    full = file -> false;
    unreadable = file -> false;
  }

  /** Returns the Hadoop user for whom this instance works, as HDFS's would. */
  public String user() {
    return user;
  }

  @Override
  public void initialize(URI uri, Configuration configuration) throws IOException {
    super.initialize(uri, configuration);
    user = UserGroupInformation.getCurrentUser().getUserName();
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public FSDataOutputStream create(
      Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    synchronized (TURN) {
      fault.before("create " + file);
      FSDataOutputStream out = super.create(file, overwrite, buffer, copies, block, progress);
      if (!full.test(file.toString())) {
        return out;
      }
      out.close();
      return super.create(new Path("/dev/full"), true, buffer, copies, block, progress);
    }
  }

  @Override
  public FSDataInputStream open(Path file, int buffer) throws IOException {
    FSDataInputStream in = super.open(file, buffer);
    if (unreadable.test(file.toString())) {
      in.close();
    }
    return in;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    synchronized (TURN) {
      if (renameCopies) {
        if (!exists(from)) {
          throw new FileNotFoundException(from.toString());
        }
        if (pathToFile(to).isFile()) {
          throw new FileAlreadyExistsException(to.toString());
        }
        mkdirs(to.getParent());
        copyAndDelete(pathToFile(from), pathToFile(to));
        return true;
      }
      if (!exists(to.getParent())) {
        return false;
      }
      fault.before("rename " + from + " " + to);
      return pathToFile(from).renameTo(pathToFile(to));
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    synchronized (TURN) {
      if (pathToFile(path).exists()) {
        fault.before("delete " + path);
      }
      return super.delete(path, recursive);
    }
  }

  /** Saves the process that Hadoop would start for every file. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private static void copyAndDelete(File from, File to) throws IOException {
    if (from.isDirectory()) {
      Files.createDirectories(to.toPath());
      for (File child : from.listFiles()) {
        copyAndDelete(child, new File(to, child.getName()));
      }
    } else {
      fault.before("copy " + from + " " + to);
      Files.copy(from.toPath(), to.toPath(), StandardCopyOption.REPLACE_EXISTING);
      fault.before("delete " + from);
    }
    Files.delete(from.toPath());
  }
}

package procrustes.spark.store.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.security.PrivilegedExceptionAction;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;

/** Where a results folder keeps what, and the few file operations that the store relies on. */
public final class Folder implements Serializable {
  public static final String PARQUET = ".parquet";
  private static final long serialVersionUID = 1L;

  /** A relative path such as {@code run 04:05}, in which Hadoop would see a scheme. */
  private static final Pattern COLON_IN_FIRST_NAME = Pattern.compile("[^/:]*:(?!/).*");

  private final String name;
  private final Path root;
  private final SerializableConfiguration configuration;

  /** Whoever named or received the folder. From JDK 25 on, a new thread does not inherit them. */
  private transient UserGroupInformation user = UserGroupInformation.getCurrentUser();

  private transient volatile @Nullable LocalDisk localDisk;

  private Folder(String name, Path root, Configuration configuration) throws IOException {
    this.name = name;
    this.root = root;
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** Names a folder by a path on the default file system or by a Hadoop URI. Touches nothing. */
  public static Folder at(String location, Configuration configuration) throws IOException {
    try {
      Path path =
          COLON_IN_FIRST_NAME.matcher(location).matches() && !location.startsWith("file:")
              ? new Path(null, null, location)
              : new Path(location);
      return new Folder(
          location, path.getFileSystem(configuration).makeQualified(path), configuration);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException(location + ": not a usable folder: " + e.getMessage(), e);
    }
  }

  /** Returns the location as the user wrote it. */
  @Override
  public String toString() {
    return name;
  }

  /** Replaces a file at the top of the folder. No reader sees it half written. */
  public void replace(String fileName, String text) throws IOException {
    SmallFiles.write(this, child(root, fileName), text.getBytes(UTF_8));
  }

  /** Tells whether the location exists and is a directory. */
  public boolean isDirectory() throws IOException {
    return isDirectory(root);
  }

  /** Fails unless a file can be written at the top of the folder, and leaves none there. */
  public void requireWritable() throws IOException {
    Path probe = new Path(root, "." + UUID.randomUUID());
    try (DurableOutput out = new DurableOutput(this, probe)) {
      out.write('\n');
    } finally {
      delete(probe);
    }
  }

  /** Names an entry of a directory, whatever characters it holds. */
  public static Path child(Path directory, String name) {
    return new Path(directory, new Path(null, null, name));
  }

  public Path root() {
    return root;
  }

  public Path table(Table table) {
    return new Path(root, table.label());
  }

  public Path published(Table table, String part) {
    return new Path(table(table), part + PARQUET);
  }

  public Path specs() {
    return new Path(root, "specs");
  }

  public Path work(String child) {
    return new Path(new Path(root, "work"), child);
  }

  public Path staging() {
    return work("staging");
  }

  /** Returns a file's location in the user's words. */
  public String describe(Path file) {
    String inside = root.toUri().relativize(file.toUri()).getPath();
    return name.replaceFirst("/*$", "/") + inside;
  }

  public Configuration configuration() {
    return configuration.value();
  }

  public FileSystem fileSystem() throws IOException {
    LocalDisk disk = localDisk;
    if (disk == null) {
      FileSystem system = usersFileSystem();
      if (!(system instanceof LocalFileSystem)) {
        return system;
      }
      disk = new LocalDisk();
      disk.initialize(system.getUri(), configuration());
      localDisk = disk;
    }
    return disk;
  }

  public boolean exists(Path path) throws IOException {
    return status(path) != null;
  }

  boolean isDirectory(Path path) throws IOException {
    FileStatus status = status(path);
    return status != null && status.isDirectory();
  }

  public @Nullable FileStatus status(Path path) throws IOException {
    try {
      return fileSystem().getFileStatus(path);
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  /** Returns the entries of a directory by name; none if it is absent. */
  public SortedMap<String, FileStatus> list(Path directory) throws IOException {
    SortedMap<String, FileStatus> entries = new TreeMap<>();
    try {
      for (FileStatus status : fileSystem().listStatus(directory)) {
        entries.put(status.getPath().getName(), status);
      }
      return entries;
    } catch (FileNotFoundException absent) {
      return entries;
    }
  }

  public void makeDirectory(Path directory) throws IOException {
    if (!fileSystem().mkdirs(directory)) {
      throw new IOException("cannot create " + directory);
    }
  }

  /**
   * Returns false if the source or the target's directory is absent, or the target is in the way:
   * HDFS says so, S3A throws, and a local disk replaces the target instead.
   */
  boolean tryRename(Path from, Path to) throws IOException {
    try {
      return fileSystem().rename(from, to);
    } catch (FileAlreadyExistsException | FileNotFoundException refused) {
      return false;
    }
  }

  /** Renames to a name that is free. */
  public void rename(Path from, Path to) throws IOException {
    if (!tryRename(from, to)) {
      makeDirectory(to.getParent());
      if (!fileSystem().rename(from, to)) {
        throw new IOException("cannot rename " + from + " to " + to);
      }
    }
  }

  /**
   * Moves a file, and completes an earlier attempt at the same move. Names are never reused, so a
   * file at both ends is a copy that was interrupted, and the longer one is whole.
   */
  public void move(Path from, Path to) throws IOException {
    FileStatus target = status(to);
    if (target == null) {
      rename(from, to);
      return;
    }
    FileStatus source = status(from);
    if (source != null && source.getLen() > target.getLen()) {
      delete(to);
      rename(from, to);
    } else {
      delete(from);
    }
  }

  /** Deletes a file, if it is there. */
  public void delete(Path file) throws IOException {
    if (!fileSystem().delete(file, false) && exists(file)) {
      throw new IOException("cannot delete " + file);
    }
  }

  /** Deletes a directory, unless something is left in it. */
  public void deleteIfEmpty(Path directory) throws IOException {
    if (list(directory).isEmpty()) {
      fileSystem().delete(directory, false);
    }
  }

  private FileSystem usersFileSystem() throws IOException {
    try {
      return user.doAs(
          (PrivilegedExceptionAction<FileSystem>) () -> root.getFileSystem(configuration()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    user = UserGroupInformation.getCurrentUser();
  }
}

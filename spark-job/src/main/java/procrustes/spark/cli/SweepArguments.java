package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import procrustes.BadInputException;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.run.KeptData;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecLines;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.driver.DriverHeap;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Locations;
import procrustes.spark.store.fs.Folder;

/** The sweep file and the results folder of a command that does runs. */
final class SweepArguments {
  @Parameters(paramLabel = "SPEC", description = "The sweep file: a path or a Hadoop URI.")
  private String spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder: a path or a Hadoop URI. Default: results/<name>.")
  private @Nullable String directory;

  static String defaultFolder(Sweep sweep) {
    return "results/" + sweep.name();
  }

  /** Reads the sweep, and refuses one that the driver's heap cannot follow. */
  Sweep read(PrintWriter notices) {
    Sweep sweep = SpecReader.read(spec, new Locations(), notices::println);
    DriverHeap.require(DriverHeap.forIndex(sweep, sweep.size()), sweep.size());
    for (Family problem : sweep.problems()) {
      if (problem instanceof FilesFamily files && !KeptData.isKept(files)) {
        notices.printf(
            "%s has over %s, so the folder keeps only its hash: keep its files for replay.%n",
            files.describe(), Units.size((double) KeptData.MOST_BYTES));
      }
    }
    return sweep;
  }

  Folder folder(Sweep sweep) throws IOException {
    return HadoopFiles.folder(directory == null ? defaultFolder(sweep) : directory);
  }

  /** An error at the line of a top-level key. */
  BadInputException errorAt(String key, String cause) {
    return SpecLines.error(spec, new Locations(), key, cause);
  }
}

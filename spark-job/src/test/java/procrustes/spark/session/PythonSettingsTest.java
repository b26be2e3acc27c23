package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.run.user.worker.Launch;

/** PySpark's settings, as the launcher or spark-submit passes them to the driver. */
class PythonSettingsTest {
  private final Properties before = (Properties) System.getProperties().clone();

  @AfterEach
  void restore() {
    System.setProperties(before);
  }

  @Test
  void archivesAndTheFoldersOfModulesComeOnThePath(@TempDir Path folder) throws IOException {
    Path module = Files.createFile(folder.resolve("one.py"));
    Path archive = Files.createFile(folder.resolve("two.zip"));
    System.setProperty("spark.pyspark.python", "/opt/python");
    System.setProperty("spark.submit.pyFiles", "file://" + archive + "," + module);
    PythonSettings.applyHere();

    assertThat(System.getProperty(Launch.PYTHON)).isEqualTo("/opt/python");
    assertThat(System.getProperty(Launch.PYTHON_PATH))
        .isEqualTo(archive + File.pathSeparator + folder);
    Files.delete(module);
    assertThatThrownBy(PythonSettings::applyHere).hasMessage("--py-files: no such file: " + module);
  }
}

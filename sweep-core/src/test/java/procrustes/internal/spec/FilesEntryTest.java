package procrustes.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;

/** A spec's {@code files} entries, with their options for one file, centring and weights. */
class FilesEntryTest {
  private final List<String> notices = new ArrayList<>();
  @TempDir Path folder;

  @Test
  void labelledTablesAreTheProblemOfTheirNumbers() throws IOException {
    write("plain-a.csv", "1.5,0.5~4.5,1.5~3.5,5.5");
    write("plain-b.csv", "1,2~3,4.5~5,7");
    write("a.csv", "site,x,y,age~ash,1.5,0.5,3~elm,4.5,1.5,9~fir,3.5,5.5,4");
    write("b.csv", "k,7,8~fir,5,7~ash,1,2~elm,3,4.5");

    Sweep labelled = read("a: a.csv, b: b.csv, select: 'a=x,y', header: b=yes");

    assertThat(labelled.run(0).runId())
        .isEqualTo(read("a: plain-a.csv, b: plain-b.csv").run(0).runId());
    assertThat(notices)
        .anyMatch(line -> line.contains("by label"))
        .anyMatch(line -> line.endsWith("A is 3x2, the columns 'x' to 'y'"));
    assertThat(resolved(labelled).run(0).runId()).isEqualTo(labelled.run(0).runId());
  }

  @Test
  void centringAndWeightsChangeTheNumbers() throws IOException {
    write("a.csv", "0,1~5,1~1,7");
    write("b.csv", "3~8~4");
    write("w.csv", "4~1~0");
    write("ready-a.csv", "-2,0~4,0~0,0");
    write("ready-b.csv", "-2~4~0");

    Sweep sweep = read("a: a.csv, b: b.csv, center: true, weights: w.csv");

    assertThat(sweep.run(0).runId())
        .isEqualTo(read("a: ready-a.csv, b: ready-b.csv").run(0).runId());
    assertThat(resolved(sweep).run(0).runId()).isEqualTo(sweep.run(0).runId());
  }

  @Test
  void adviceIsWordedForASpec() throws IOException {
    write("a.csv", "10,20~1.5,0.5~4.5,1.5~3.5,5.5");
    write("b.csv", "10,20~0.5,1.5~1.5,4.5~5.5,3.5");

    assertThatThrownBy(() -> read("a: a.csv, b: b.csv"))
        .hasMessageContaining("use header: 'a=yes,b=yes' to skip it");
    assertThat(
            ((FilesFamily) read("a: a.csv, b: b.csv, header: 'a=yes,b=yes'").problems().get(0))
                .shape()
                .p())
        .isEqualTo(3);
    assertThatThrownBy(() -> read("a: a.csv, b: b.csv, select: [1, 2]"))
        .hasMessageContaining("select: 'x,y'");
  }

  private void write(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  private Sweep read(String keys) throws IOException {
    return parse("problems:\n  - {family: files, " + keys + "}\n");
  }

  private Sweep resolved(Sweep sweep) throws IOException {
    return parse(SpecWriter.write(sweep));
  }

  private Sweep parse(String spec) throws IOException {
    return SpecReader.read(
        Files.writeString(folder.resolve("s.yaml"), spec).toString(),
        FileSource.LOCAL,
        notices::add);
  }
}

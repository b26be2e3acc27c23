package procrustes.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;

class ReportTest {
  private static String html;

  @BeforeAll
  static void writeReport() throws IOException {
    ReportContext context =
        new ReportContext(
            Studies.AWKWARD, List.of(Studies.AWKWARD), 1200, History.NONE, Question.DEFAULT);
    html = Report.of(new FakeTables(Studies.everyChart()), context, false).html();
  }

  @Test
  void leadsWithTheAnswer() {
    assertThat(html.substring(0, html.indexOf("</header>")))
        .contains(
            "11 solvers · 4 problem classes · 184 of 187 runs converged",
            "Partial report: 1,200 runs still missing",
            "<h2>projected-gradient θ=adaptive wins.</h2>",
            "It ranks first in 4 of 4 classes.",
            "<li>1 run ended in an error.")
        .doesNotContain("different local minima", "<li>Leaderboards");
  }

  @Test
  void usersTextStaysText() {
    String shown = Studies.AWKWARD.replace('\u0001', '\uFFFD');
    assertThat(html.split("</script", -1)).hasSize(4);
    assertThat(html).contains("<h1>=1+1 &lt;/script&gt;&lt;b&gt;'\"&amp; {{data}} $1 ${x} \\ 5%");
    assertThat(FakeTables.data(html).get("spec").getAsString()).isEqualTo(shown);
    assertThat(rows("failures").get(0).get("solver").getAsString()).isEqualTo(shown);
    assertThat(rows("failures").get(0).get("message").getAsString()).isEqualTo(shown);
  }

  @Test
  void everySolverHasAStandingProfilesACurveAndItsPairs() {
    assertThat(rows("standings")).hasSize(5 * 11);
    assertThat(rows("costs")).hasSize(5 * 11 * 3);
    assertThat(rows("accuracyProfiles")).hasSize(5 * 11);
    assertThat(rows("dataProfiles")).hasSize(5 * 11 * 3 * 3);
    assertThat(rows("pairs")).hasSize(5 * 55 * 3);
    assertThat(rows("curves")).hasSize(16 * 11);
    assertThat(rows("medians")).hasSize(11 * 3);
    assertThat(rows("curves").get(0).get("iterations").toString()).isEqualTo("[0,20,40,60,80,100]");
  }

  @Test
  void theOrderOfTheRowsChangesNothing() throws IOException {
    List<FakeRun> runs = Studies.everyChart();
    String page = new FakeTables(runs).page();
    Collections.shuffle(runs, new Random(1));
    assertThat(FakeTables.data(new FakeTables(runs).page())).isEqualTo(FakeTables.data(page));
  }

  private static List<JsonObject> rows(String table) {
    return FakeTables.rows(html, table);
  }
}

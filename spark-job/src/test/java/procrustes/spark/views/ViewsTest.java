package procrustes.spark.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static procrustes.spark.views.FakeSweeps.lines;
import static procrustes.spark.views.FakeSweeps.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Or;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.internal.stats.verdict.Words;
import procrustes.spark.report.FakeRun;
import procrustes.spark.report.FakeTables;
import procrustes.spark.report.Studies;
import procrustes.spark.testing.LocalSpark;

class ViewsTest {
  @RegisterExtension static final LocalSpark SPARK = new LocalSpark();

  /** On the hard instance, {@code quitter} gives up and {@code newton} works hardest. */
  private static List<FakeRun> workedExample() {
    return List.of(
        new FakeRun("p", 1, "steady", 20),
        new FakeRun("p", 2, "steady", 1000),
        new FakeRun("p", 1, "quitter", 10),
        new FakeRun("p", 2, "quitter", 50).with("status", "max_iterations"),
        new FakeRun("p", 1, "newton", 5).with("hessian_products", 15L).with("certified", true),
        new FakeRun("p", 2, "newton", 7).with("hessian_products", 3993L),
        new FakeRun("p", 1, "broken", 0).crashed("boom"),
        new FakeRun("p", 2, "broken", 0).crashed("boom"),
        new FakeRun("q", 1, "steady", 1).with("iterations", 0L));
  }

  @Test
  void summaryAveragesConvergedRunsAndDoesNotRewardGivingUp() {
    assertThat(lines(FakeSweeps.of(workedExample()), "SELECT * FROM summary"))
        .containsExactly(
            "p 4x1|1|steady|2|2|0|510.0|510.0|0.0|5.6|1.0E-6",
            "p 4x1|2|newton|2|2|1|6.0|6.0|2004.0|0.56|1.0E-6",
            "p 4x1|3|quitter|2|1|0|10.0|10.0|0.0|0.6|1.0E-6",
            "p 4x1|null|broken|2|0|0|null|null|null|null|null",
            "q 4x1|1|steady|1|1|0|0.0|1.0|0.0|0.51|1.0E-6");
  }

  @Test
  void profilesCoverWhatAllRanAndCountAFailureAsUnsolved() {
    String query =
        """
        SELECT problem, solver, ratio, round(share, 3) FROM profiles
        WHERE measure = 'work' AND problem = 'p 4x1'
           OR measure = 'iterations' AND problem = 'all' AND solver = 'steady' AND ratio < 5""";
    assertThat(lines(FakeSweeps.of(workedExample()), query))
        .containsExactly(
            "all|steady|4.0|0.5",
            "p 4x1|newton|2.0|0.5",
            "p 4x1|newton|4.0|1.0",
            "p 4x1|quitter|1.0|0.5",
            "p 4x1|steady|1.0|0.5",
            "p 4x1|steady|2.0|1.0");
  }

  /** Ratios, intervals and p-values are SciPy 1.17.1's gmean, bootstrap and wilcoxon. */
  @Test
  void comparisonsAgreeWithSciPy() {
    long[] b = {21, 25, 30, 31, 40, 45, 41, 60};
    long[] c = {11, 11, 17, 15, 25, 29, 21, 37};
    List<FakeRun> runs = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      runs.add(new FakeRun("p", seed, "a", 10 + 2 * seed).with("objective", 100 + 1e-7));
      runs.add(new FakeRun("p", seed, "b", b[seed]).with("objective", seed < 3 ? 99.9 : 100));
      runs.add(new FakeRun("p", seed, "c", c[seed]));
      runs.add(new FakeRun("p", seed, "d", 1).crashed("boom"));
      runs.add(new FakeRun("q", seed, "a", 7));
      runs.add(new FakeRun("q", seed, "b", 7));
      runs.add(new FakeRun("r", seed, "a", 7));
    }
    String query =
        """
        SELECT concat_ws('|', problem, solver_a, solver_b, pairs, p_value, p_holm, significant,
                 only_a, only_b, lower_a, lower_b), ratio, ratio_low, ratio_high
        FROM comparisons WHERE measure = 'work' AND (problem <> 'all' OR solver_b = 'b')""";
    List<Row> found = query(FakeSweeps.of(runs), query);

    assertThat(found.stream().map(row -> row.getString(0)))
        .containsExactly(
            "all|a|b|16|0.0078125|0.0234375|true|0|0|0|3",
            "p 4x1|a|b|8|0.0078125|0.0234375|true|0|0|0|3",
            "p 4x1|a|c|8|0.109375|0.109375|false|0|0|0|0",
            "p 4x1|a|d|0|false|0|0|0|0",
            "p 4x1|b|c|8|0.0078125|0.0234375|true|0|0|3|0",
            "p 4x1|b|d|0|false|0|0|0|0",
            "p 4x1|c|d|0|false|0|0|0|0",
            "q 4x1|a|b|8|1.0|1.0|false|0|0|0|0");
    assertRatio(found.get(1), 0.4695582527715729, 0.44217, 0.49751);
    assertRatio(found.get(2), 0.8580945406959785, 0.74928, 0.98118);
    assertRatio(found.get(4), 1.8274506637484609, 1.67830, 1.99857);
    assertRatio(found.get(7), 1, 1, 1);
  }

  @Test
  void manyPairsAreSharedAmongTasksAndAFilterLeavesOutOnlyWhatItRejects() {
    List<FakeRun> runs =
        IntStream.range(0, 150)
            .mapToObj(solver -> new FakeRun("p", 1, "s" + solver, 1 + solver))
            .toList();
    SparkSession spark = FakeSweeps.of(runs);
    String pairs =
        "SELECT solver_a, solver_b FROM comparisons WHERE problem = 'all' AND measure = 'work'";

    List<String> all = lines(spark, pairs);

    assertThat(Set.copyOf(all)).hasSameSizeAs(all).hasSize(150 * 149 / 2);
    assertThat(spark.sql(pairs).javaRDD().getNumPartitions()).isEqualTo(2);
    Map.of(
            "solver_a = 's7' OR solver_b = 's7'", "s7 .*|.* s7",
            "solver_a IN ('s1', 's20') AND NOT (solver_b LIKE '%5' OR pairs = 0)", "s(1|20) .*[^5]",
            "(solver_a LIKE 's14%' OR solver_a > 's97') AND solver_b LIKE '%9%'",
                "s(14.?|98) .*9.*")
        .forEach(
            (filter, pattern) ->
                assertThat(lines(spark, pairs + " AND (" + filter + ")"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                        all.stream()
                            .filter(pair -> pair.replace('|', ' ').matches(pattern))
                            .toList()));
  }

  @Test
  void aSupersededSolverKeepsItsRowsAndLosesItsRank() {
    SparkSession spark =
        FakeSweeps.of(List.of(new FakeRun("p", 1, "old", 1), new FakeRun("p", 1, "new", 9)));
    Views.defineFor(
        spark,
        new History(List.of(), null, Map.of(), Set.of("old"), Set.of(), List.of()),
        "summary");

    assertThat(spark.sql("SELECT solver, rank FROM summary").collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("new|1", "old|null");
  }

  @Test
  void oneSolversFilterAdmitsOnlyItsPairs() {
    Wanted wanted = Wanted.of(new Or(new EqualTo("solver_a", "c"), new EqualTo("solver_b", "c")));
    WantedPairs pairs = new WantedPairs(List.of("a", "b", "c", "d", "e"));

    assertThat(IntStream.range(0, 5).mapToObj(first -> String.join("", pairs.after(first, wanted))))
        .containsExactly("c", "c", "de", "", "");
  }

  @Test
  void labelsSayOnlyWhatTellsClassesApart() {
    List<FakeRun> runs =
        List.of(
            wopp("a", 1, 100).with("target", "planted"),
            wopp("b", 1, 100).with("max_seconds", 60.0),
            wopp("b", 1, 100),
            wopp("c", 1, 20).with("max_iterations", 10L),
            wopp("c", 1, 20),
            new FakeRun("0123456789", 1, "s", 1).with("dataset", "A.mtx").with("family", "files"),
            new FakeRun("abcdefabcd", 1, "s", 1).with("dataset", "A.mtx").with("family", "files"),
            new FakeRun("l", 1, "s", 1).with("dataset", null).with("family", "laplacian"),
            new FakeRun("l", 1, "s", 1)
                .with("dataset", null)
                .with("family", "laplacian")
                .with("tolerance", 1e-8));
    assertThat(lines(FakeSweeps.of(runs), "SELECT problem FROM summary"))
        .containsExactly(
            "A.mtx 4x1 #01234567",
            "A.mtx 4x1 #abcdefab",
            "laplacian 4x1 tolerance=1e-6",
            "laplacian 4x1 tolerance=1e-8",
            "wopp 20x1 structure 1 gaussian max_iterations=10",
            "wopp 20x1 structure 1 gaussian max_iterations=50000",
            "wopp 100x1 structure 1 gaussian max_seconds=60",
            "wopp 100x1 structure 1 gaussian max_seconds=none",
            "wopp 100x1 structure 1 planted");
  }

  @Test
  void definingTheViewsReadsNoRow() {
    SparkSession spark = FakeSweeps.of(List.of(new FakeRun("p", 1, "s", 1)));
    spark
        .createDataFrame(spark.table("runs").collectAsList(), spark.table("runs").schema())
        .where("string(raise_error(concat('read ', solver))) IS NULL")
        .createOrReplaceTempView("runs");
    Views.defineFor(spark, History.NONE, "SHOW VIEWS");
    assertThatThrownBy(() -> spark.table("summary").count()).hasMessageContaining("read s");
  }

  @Test
  void theViewsAgreeWithTheVerdict() throws IOException {
    FakeTables tables = new FakeTables(Studies.everyChart());
    Study study = Study.of(tables.readRuns());
    Verdict verdict = Verdict.of(study);
    String leader = verdict.leader().orElseThrow();
    SparkSession spark = FakeSweeps.of(tables);

    List<Row> duels =
        query(spark, "SELECT * FROM comparisons WHERE problem = 'all' AND measure = 'work'")
            .stream()
            .filter(row -> List.of(row.getAs("solver_a"), row.getAs("solver_b")).contains(leader))
            .toList();
    assertThat(verdict.significant()).isTrue();
    assertThat(lines(spark, "SELECT leader, sentence FROM verdict"))
        .containsExactlyElementsOf(
            verdict.sentences().stream().map(sentence -> leader + "|" + sentence).toList());
    assertThat(duels).hasSize(10).allMatch(row -> row.getAs("significant"));
    String runnerUp = verdict.ranking().standings().get(1).solver();
    Row duel =
        duels.stream()
            .filter(row -> row.getAs("solver_a").equals(runnerUp))
            .findFirst()
            .orElseThrow();
    assertThat(verdict.reasons().get(1))
        .contains(
            "On the " + duel.getAs("pairs") + " instances",
            Words.ratio(1 / duel.<Double>getAs("ratio")) + " times");
    assertThat(lines(spark, "SELECT solver FROM summary WHERE rank = 1"))
        .hasSize(study.classes().size())
        .containsOnly(leader);
  }

  @Test
  void onlyTheViewsThatAStatementMayNeedAreDefined() {
    SparkSession spark = FakeSweeps.of(List.of());
    assertThat(lines(spark, "SELECT count(*) FROM `Summary`")).containsExactly("0");
    assertThat(spark.catalog().tableExists("profiles")).isFalse();
    assertThat(query(spark, "SHOW VIEWS"))
        .map(row -> row.getString(1))
        .contains(
            "verdict",
            "summary",
            "profiles",
            "comparisons",
            "minima",
            "accuracy_profiles",
            "data_profiles");
  }

  @Test
  void aViewThatIsReachedThroughAUsersViewFollowsTheTables() {
    SparkSession spark =
        FakeSweeps.of(List.of(new FakeRun("p", 1, "s", 1), new FakeRun("p", 2, "s", 1)));
    Dataset<Row> all = spark.table("runs");
    all.where("seed = 1").createOrReplaceTempView("runs");
    query(spark, "CREATE TEMP VIEW mine AS SELECT converged FROM summary");
    all.createOrReplaceTempView("runs");
    assertThat(lines(spark, "SELECT * FROM mine")).containsExactly("2");
  }

  private static FakeRun wopp(String id, int structure, int m) {
    return new FakeRun(id, 1, "s", 1)
        .with("family", "wopp")
        .with("dataset", null)
        .with("structure", structure)
        .with("target", "gaussian")
        .with("m", m);
  }

  private static void assertRatio(Row row, double ratio, double low, double high) {
    assertThat(row.getDouble(1)).isCloseTo(ratio, withinPercentage(1e-10));
    assertThat(row.getDouble(2)).isCloseTo(low, withinPercentage(1));
    assertThat(row.getDouble(3)).isCloseTo(high, withinPercentage(1));
  }
}

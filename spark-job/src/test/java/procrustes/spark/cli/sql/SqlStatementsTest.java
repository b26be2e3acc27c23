package procrustes.spark.cli.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlStatementsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ';', \";\" AS `;`",
        "SELECT 'it''s;', 'it\\'s;'",
        "SELECT r'\\', `\\`",
        "SELECT a OR'\\';'",
        "SELECT 1 -- it's; a comment\n",
        "SELECT /* a; /* nested; */ comment; */ 1"
      })
  void onlyTheLastSemicolonEndsTheStatement(String statement) {
    assertThat(SqlStatements.split(statement + "; next"))
        .isEqualTo(new SqlStatements(List.of(statement), "next"));
  }

  @Test
  void commentsAndEmptyStatementsAreNothing() {
    assertThat(SqlStatements.split(" ; /* a */ ; one;; -- done"))
        .isEqualTo(new SqlStatements(List.of("one"), ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT 'open;", "/* open;", "SELECT 1 /* /* */ ;", "SELECT '\\"})
  void anOpenQuoteOrCommentWaitsForMore(String text) {
    assertThat(SqlStatements.split(text)).isEqualTo(new SqlStatements(List.of(), text));
  }
}

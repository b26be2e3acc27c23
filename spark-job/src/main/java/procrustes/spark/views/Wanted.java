package procrustes.spark.views;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.AlwaysFalse;
import org.apache.spark.sql.sources.AlwaysTrue;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;

/**
 * The rows of a view that a query may want. Its filter is simplified as the text columns of a row
 * become known. Spark applies the filter itself as well, so what is undecided here is kept.
 */
record Wanted(Filter filter) implements Serializable {
  private static final Filter ALL = new AlwaysTrue();
  private static final Filter NONE = new AlwaysFalse();

  static Wanted of(Filter... conjuncts) {
    return new Wanted(Stream.of(conjuncts).reduce(ALL, And::new));
  }

  /** Returns what is wanted of the rows that have a value in a column. */
  Wanted given(String column, String value) {
    return new Wanted(simplify(filter, column, value));
  }

  boolean isNothing() {
    return filter.equals(NONE);
  }

  private static Filter simplify(Filter filter, String column, String value) {
    if (filter instanceof And and) {
      Filter left = simplify(and.left(), column, value);
      Filter right = simplify(and.right(), column, value);
      if (left.equals(NONE) || right.equals(ALL)) {
        return left;
      }
      return right.equals(NONE) || left.equals(ALL) ? right : new And(left, right);
    } else if (filter instanceof Or or) {
      Filter left = simplify(or.left(), column, value);
      Filter right = simplify(or.right(), column, value);
      if (left.equals(ALL) || right.equals(NONE)) {
        return left;
      }
      return right.equals(ALL) || left.equals(NONE) ? right : new Or(left, right);
    } else if (filter instanceof Not not) {
      Filter child = simplify(not.child(), column, value);
      return child.equals(ALL) || child.equals(NONE)
          ? constant(child.equals(NONE))
          : new Not(child);
    }
    return Arrays.asList(filter.references()).contains(column) ? decide(filter, value) : filter;
  }

  private static Filter decide(Filter filter, String value) {
    if (filter instanceof EqualTo equal) {
      return constant(value.equals(equal.value()));
    } else if (filter instanceof In in) {
      return constant(Arrays.asList(in.values()).contains(value));
    } else if (filter instanceof StringStartsWith start) {
      return constant(value.startsWith(start.value()));
    } else if (filter instanceof StringEndsWith end) {
      return constant(value.endsWith(end.value()));
    } else if (filter instanceof StringContains part) {
      return constant(value.contains(part.value()));
    }
    return filter instanceof IsNotNull ? ALL : filter;
  }

  private static Filter constant(boolean holds) {
    return holds ? ALL : NONE;
  }
}

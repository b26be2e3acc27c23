package procrustes.internal.io.infer;

import java.util.Set;

/**
 * A sign that a row or a column of numbers is no part of the matrix, or that it is. These are all
 * the weights; {@link TableEvidence} adds them up.
 */
enum Clue {
  /** The name above it, or the corner beside it, is one that labels have. */
  NAMED_AS_LABELS(2, true),
  /** Whole numbers under a name such as id. */
  WHOLE_IDENTIFIERS(3, true),
  /** The header has no name for it. */
  NOT_IN_HEADER(3, true),
  /** Written as integers, among decimals. */
  INTEGERS_AMONG_DECIMALS(1, true),
  /** Far outside the range of every column. */
  FAR_FROM_THE_DATA(2, true),
  /** Evenly spaced, among decimals that are not. */
  EVEN_AMONG_UNEVEN(1, true),
  /** It counts the rows under a header, or in another order than the other file does. */
  LIKE_AN_INDEX(0, true),

  /** One value throughout, under a name that labels have: a single frame of a trajectory. */
  CONSTANT(2, true),

  SORTED(1, false),
  /** Sorted over more entries than chance would sort. */
  LONG_AND_SORTED(1, false),
  EVEN(1, false),
  CONSECUTIVE(1, false),
  /** Consecutive from where programs start to count. */
  COUNTS_FROM_THE_START(1, false),
  /** The file has one row more than the other. */
  ONE_ROW_TOO_MANY(2, false),
  /** The other file has the same first row above other numbers. */
  SAME_ROW_IN_PARTNER(1, false),
  /** The other file has the same values beside other numbers. */
  SAME_VALUES_IN_PARTNER(2, false),
  /** The other file has a column that looks like labels too, or is as wide as the rest. */
  PARTNER_AGREES(1, false),

  /** The other file has as many rows, and no such first row. */
  PARTNER_AS_LONG(-1, false),
  /** The other file has as many columns, and no such column. */
  PARTNER_AS_WIDE(-2, false);

  private final int weight;
  private final boolean setsApart;

  Clue(int weight, boolean setsApart) {
    this.weight = weight;
    this.setsApart = setsApart;
  }

  /** Adds this clue to the others if it is there. */
  void note(Set<Clue> clues, boolean present) {
    if (present) {
      clues.add(this);
    }
  }

  static int weight(Set<Clue> clues) {
    return clues.stream().mapToInt(clue -> clue.weight).sum();
  }

  /**
   * Whether some clue shows a difference from the rest of the table. Order alone shows none: the
   * first row of a Toeplitz matrix counts too.
   */
  static boolean setApart(Set<Clue> clues) {
    return clues.stream().anyMatch(clue -> clue.setsApart);
  }
}

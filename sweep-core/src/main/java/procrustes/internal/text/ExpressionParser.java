package procrustes.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import procrustes.BadInputException;
import procrustes.internal.text.Expression.Call;
import procrustes.internal.text.Expression.Constant;
import procrustes.internal.text.Expression.Negation;
import procrustes.internal.text.Expression.Operation;
import procrustes.internal.text.Expression.Variable;

/** Parses an {@link Expression} by recursive descent. The length limit bounds the recursion. */
public final class ExpressionParser {
  static final int MAX_LENGTH = 500;

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[a-z]+");

  private final String what;
  private final String original;
  private final String text;
  private int position;

  private ExpressionParser(String what, String original) {
    this.what = what;
    this.original = original;
    text =
        original.toLowerCase(Locale.ROOT).replace('−', '-').replace('×', '*').replace("**", "^ ");
  }

  /** Parses the text; {@code what} names it in an error. */
  public static Expression parse(String what, String text) {
    if (text.length() > MAX_LENGTH) {
      throw new BadInputException(what + " is longer than " + MAX_LENGTH + " characters");
    }
    ExpressionParser parser = new ExpressionParser(what, text);
    Expression expression = parser.sum();
    if (parser.peek() != 0 || parser.position < parser.text.length()) {
      throw parser.error("expected an operator");
    }
    return expression;
  }

  private Expression sum() {
    Expression left = product();
    while (peek() == '+' || peek() == '-') {
      left = operation(text.charAt(position++), left, product());
    }
    return left;
  }

  private Expression product() {
    Expression left = signed();
    while (peek() == '*' || peek() == '/' || peek() == '%') {
      left = operation(text.charAt(position++), left, signed());
    }
    return left;
  }

  private Expression signed() {
    if (accept('+')) {
      return signed();
    }
    if (accept('-')) {
      Expression operand = signed();
      return fold(new Negation(operand), List.of(operand));
    }
    Expression base = atom();
    return accept('^') ? operation('^', base, signed()) : base;
  }

  private Expression atom() {
    if (accept('(')) {
      Expression inner = sum();
      expect(')');
      return inner;
    }
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    if (number.lookingAt()) {
      position = number.end();
      return constant(Double.parseDouble(number.group()));
    }
    Matcher name = NAME.matcher(text).region(position, text.length());
    if (!name.lookingAt()) {
      throw error("expected a number, k or '('");
    }
    if (name.group().equals("k")) {
      position++;
      return new Variable();
    }
    return call(name.group());
  }

  private Expression call(String name) {
    TreeSet<String> functions = new TreeSet<>(Expression.UNARY_FUNCTIONS.keySet());
    functions.addAll(Expression.BINARY_FUNCTIONS.keySet());
    if (!functions.contains(name)) {
      throw error("expected k or one of " + String.join(", ", functions));
    }
    position += name.length();
    expect('(');
    List<Expression> arguments = new ArrayList<>(List.of(sum()));
    if (Expression.BINARY_FUNCTIONS.containsKey(name)) {
      expect(',');
      arguments.add(sum());
    }
    expect(')');
    return fold(new Call(name, List.copyOf(arguments)), arguments);
  }

  private Expression operation(char symbol, Expression left, Expression right) {
    return fold(new Operation(symbol, left, right), List.of(left, right));
  }

  private Expression fold(Expression whole, List<Expression> parts) {
    return parts.stream().allMatch(Constant.class::isInstance) ? constant(whole.at(0)) : whole;
  }

  private Expression constant(double value) {
    if (!Double.isFinite(value)) {
      throw error("a part is not a finite number");
    }
    return new Constant(value + 0.0);
  }

  /** Skips spaces and returns the next character, or 0 at the end. */
  private char peek() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
    return position < text.length() ? text.charAt(position) : 0;
  }

  private boolean accept(char symbol) {
    boolean found = peek() == symbol;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw error("expected '" + symbol + "'");
    }
  }

  private BadInputException error(String cause) {
    return new BadInputException(
        "cannot read "
            + what
            + " "
            + Text.quote(original)
            + ": "
            + cause
            + " at character "
            + (position + 1));
  }
}

package procrustes.internal.text;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Arithmetic in the iteration number k. {@code toString} is canonical: no spaces, no needless
 * parentheses, constants folded. Evaluation gives the same bits on every machine.
 */
public sealed interface Expression extends Serializable {
  Map<String, DoubleUnaryOperator> UNARY_FUNCTIONS =
      Map.of(
          "abs", Math::abs,
          "sqrt", Math::sqrt,
          "exp", StrictMath::exp,
          "log", StrictMath::log,
          "sin", StrictMath::sin,
          "cos", StrictMath::cos,
          "tanh", StrictMath::tanh,
          "floor", Math::floor);
  Map<String, DoubleBinaryOperator> BINARY_FUNCTIONS = Map.of("min", Math::min, "max", Math::max);

  double at(double k);

  /** How tightly the printed form binds. */
  default Precedence precedence() {
    return Precedence.ATOM;
  }

  private static String print(Expression operand, boolean parenthesised) {
    return parenthesised ? "(" + operand + ")" : operand.toString();
  }

  /** From the loosest to the tightest. */
  enum Precedence {
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  /** A number. */
  record Constant(double value) implements Expression {
    @Override
    public double at(double k) {
      return value;
    }

    @Override
    public Precedence precedence() {
      return value < 0 ? Precedence.SIGN : Precedence.ATOM;
    }

    @Override
    public String toString() {
      return Text.number(value);
    }
  }

  /** The iteration number. */
  record Variable() implements Expression {
    @Override
    public double at(double k) {
      return k;
    }

    @Override
    public String toString() {
      return "k";
    }
  }

  /** A minus sign. */
  record Negation(Expression operand) implements Expression {
    @Override
    public double at(double k) {
      return -operand.at(k);
    }

    @Override
    public Precedence precedence() {
      return Precedence.SIGN;
    }

    @Override
    public String toString() {
      return "-" + print(operand, operand.precedence().compareTo(Precedence.SIGN) <= 0);
    }
  }

  /** One of + - * / % ^. */
  record Operation(char symbol, Expression left, Expression right) implements Expression {
    @Override
    public double at(double k) {
      double x = left.at(k);
      double y = right.at(k);
      return switch (symbol) {
        case '+' -> x + y;
        case '-' -> x - y;
        case '*' -> x * y;
        case '/' -> x / y;
        case '%' -> x % y;
        default -> StrictMath.pow(x, y);
      };
    }

    @Override
    public Precedence precedence() {
      return switch (symbol) {
        case '+', '-' -> Precedence.SUM;
        case '^' -> Precedence.POWER;
        default -> Precedence.PRODUCT;
      };
    }

    @Override
    public String toString() {
      int leftOrder = left.precedence().compareTo(precedence());
      return print(left, leftOrder < 0 || (leftOrder == 0 && symbol == '^'))
          + symbol
          + print(right, right.precedence().compareTo(precedence()) <= 0);
    }
  }

  /** A function of one or two arguments. */
  record Call(String name, List<Expression> arguments) implements Expression {
    @Override
    public double at(double k) {
      double first = arguments.get(0).at(k);
      DoubleUnaryOperator unary = UNARY_FUNCTIONS.get(name);
      return unary != null
          ? unary.applyAsDouble(first)
          : Objects.requireNonNull(BINARY_FUNCTIONS.get(name))
              .applyAsDouble(first, arguments.get(1).at(k));
    }

    @Override
    public String toString() {
      return name + "(" + String.join(",", arguments.stream().map(Object::toString).toList()) + ")";
    }
  }
}

package org.inkhorn.frontend.smtlib.read;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Arity;
import org.inkhorn.frontend.smtlib.write.TheorySymbols;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of the literals and operations of SMT-LIB's theories, whose names are in {@link
 * TheorySymbols}.
 */
final class Builtins {
  private static final int MAX_POWER = 64;

  private Builtins() {}

  /** Null if the text is no number. A sign is not standard, but Z3 takes it. */
  static @Nullable Term literal(String text) {
    if (Numerals.isBits(text)) {
      return Numerals.bits(text);
    }
    int dot = text.indexOf('.');
    if (!Numerals.isDigits(
        text.substring(text.startsWith("-") ? 1 : 0, dot < 0 ? text.length() : dot))) {
      return null;
    }
    if (dot < 0) {
      return Terms.integer(new BigInteger(text));
    }
    String fraction = text.substring(dot + 1);
    return fraction.isEmpty() || Numerals.isDigits(fraction)
        ? new Term.Num(Numerals.decimal(text), Sort.REAL)
        : null;
  }

  /** Whether {@link #apply} writes an argument more than once. */
  static boolean repeats(String name, int count) {
    return switch (name) {
      case "is_int", "rem", "sbv_to_int", "^" -> true;
      case "=", "iff", "distinct", "<", "<=", ">", ">=" -> count > 2;
      default -> false;
    };
  }

  /** Applies a name for which {@link TheorySymbols#has} holds. */
  static Term apply(String name, List<Term> arguments) {
    Op op = TheorySymbols.operation(name);
    if (op != null) {
      return operation(op, arguments);
    }
    return switch (name) {
      case "bvnand" -> Terms.app(Op.BVNOT, new App(Op.BVAND, counted(name, 2, arguments)));
      case "bvnor" -> Terms.app(Op.BVNOT, new App(Op.BVOR, counted(name, 2, arguments)));
      case "bvxnor" -> Terms.app(Op.BVNOT, new App(Op.BVXOR, counted(name, 2, arguments)));
      case "true", "false" -> {
        counted(name, 0, arguments);
        yield Terms.truth(name.equals("true"));
      }
      case "distinct" -> distinct(comparable(name, arguments));
      case "xor" ->
          SortInference.allAt(atLeast(name, 2, arguments), Sort.BOOL).stream()
              .reduce((a, b) -> Terms.not(Terms.eq(a, b)))
              .orElseThrow();
      case "is_int" -> {
        Term x = SortInference.coerce(counted(name, 1, arguments).get(0), Sort.REAL);
        yield Terms.eq(Terms.app(Op.TO_REAL, Terms.app(Op.TO_INT, x)), x);
      }
      case "rem" -> remainder(counted(name, 2, arguments));
      case "bvcomp" ->
          Terms.app(
              Op.ITE,
              Terms.eq(new App(Op.BVXOR, arguments), zero(arguments.get(0))),
              new Term.Bits(BigInteger.ONE, 1),
              new Term.Bits(BigInteger.ZERO, 1));
      case "sbv_to_int" -> signed(counted(name, 1, arguments).get(0));
      default -> power(counted(name, 2, arguments).get(0), arguments.get(1));
    };
  }

  /** Applies {@code (_ NAME INDEX...)}; null if it is not built in. */
  static @Nullable Term indexed(SExpr identifier, List<Term> arguments) {
    String name = identifier.get(1).symbol();
    if (name.startsWith("bv") && Numerals.isDigits(name.substring(2)) && arguments.isEmpty()) {
      return new Term.Bits(
          new BigInteger(name.substring(2)), identifier.shaped(3, "(_ bvN WIDTH)").get(2).index());
    }
    if (name.equals("divisible")) {
      Term divisor = Terms.integer(identifier.shaped(3, "(_ divisible N)").get(2).index());
      return Terms.eq(
          Terms.app(Op.MOD, counted(name, 1, arguments).get(0), divisor), Terms.integer(0));
    }
    String standard = name.equals("int_to_bv") || name.equals("nat2bv") ? "int2bv" : name;
    for (Symbol.Indexed.Kind kind : Symbol.Indexed.Kind.values()) {
      if (kind.name().toLowerCase(Locale.ROOT).equals(standard)) {
        boolean two = kind == Symbol.Indexed.Kind.EXTRACT;
        identifier.shaped(two ? 4 : 3, "(_ " + name + (two ? " HIGH LOW)" : " N)"));
        return new App(
            new Symbol.Indexed(
                kind, identifier.get(2).index(), two ? identifier.get(3).index() : 0),
            arguments);
      }
    }
    return null;
  }

  private static Term operation(Op op, List<Term> arguments) {
    String name = op.smtName();
    return switch (op) {
      case AND, OR -> connect(op, SortInference.allAt(arguments, Sort.BOOL));
      case IMPLIES -> {
        int last = atLeast(name, 2, arguments).size() - 1;
        yield Terms.app(op, operation(Op.AND, arguments.subList(0, last)), arguments.get(last));
      }
      case EQ, LT, LE, GT, GE -> {
        List<Term> chain = comparable(name, arguments);
        yield connect(
            Op.AND,
            IntStream.range(1, chain.size())
                .mapToObj(i -> Terms.app(op, chain.get(i - 1), chain.get(i)))
                .toList());
      }
      case ITE -> {
        List<Term> branches = SortInference.alike(counted(name, 3, arguments).subList(1, 3));
        yield Terms.app(
            op,
            SortInference.coerce(arguments.get(0), Sort.BOOL),
            branches.get(0),
            branches.get(1));
      }
      case ADD, MUL ->
          arguments.size() == 1 && arguments.get(0).sort().isNumeric()
              ? arguments.get(0)
              : new App(op, SortInference.alike(arguments));
      case SUB ->
          arguments.size() == 1
              ? negated(arguments.get(0))
              : leftToRight(op, SortInference.alike(arguments));
      case REAL_DIV -> leftToRight(op, SortInference.allAt(arguments, Sort.REAL));
      case TO_REAL -> SortInference.coerce(counted(name, 1, arguments).get(0), Sort.REAL);
      case TO_INT ->
          Terms.app(op, SortInference.coerce(counted(name, 1, arguments).get(0), Sort.REAL));
      case DIV, BVAND, BVOR, BVXOR, BVADD, BVSUB, BVMUL, CONCAT -> leftToRight(op, arguments);
      case SELECT, STORE -> {
        counted(name, op == Op.SELECT ? 2 : 3, arguments);
        yield new App(
            op,
            arguments.get(0).sort() instanceof Sort.Array a
                ? SortInference.coerce(arguments, List.of(a, a.index(), a.element()))
                : arguments);
      }
      default -> new App(op, arguments);
    };
  }

  /** Does not flatten, which would take quadratic time on a deep nest. */
  private static Term connect(Op op, List<Term> parts) {
    return parts.isEmpty()
        ? Terms.truth(op == Op.AND)
        : parts.size() == 1 ? parts.get(0) : new App(op, parts);
  }

  private static List<Term> comparable(String name, List<Term> arguments) {
    return SortInference.alike(atLeast(name, 2, arguments)).stream()
        .map(SortInference::known)
        .toList();
  }

  private static Term distinct(List<Term> terms) {
    List<Term> pairs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      for (int j = i + 1; j < terms.size(); j++) {
        pairs.add(Terms.not(Terms.eq(terms.get(i), terms.get(j))));
      }
    }
    return connect(Op.AND, pairs);
  }

  private static Term negated(Term term) {
    return term instanceof Term.Num n
        ? new Term.Num(n.value().negate(), n.sort())
        : Terms.app(Op.NEG, term);
  }

  private static Term leftToRight(Op op, List<Term> arguments) {
    return atLeast(op.smtName(), 2, arguments).stream()
        .reduce((a, b) -> Terms.app(op, a, b))
        .orElseThrow();
  }

  /** Z3's remainder has the sign of the divisor. */
  private static Term remainder(List<Term> arguments) {
    Term modulus = new App(Op.MOD, arguments);
    return Terms.app(
        Op.ITE, Terms.app(Op.GE, arguments.get(1), Terms.integer(0)), modulus, negated(modulus));
  }

  private static Term.Bits zero(Term bits) {
    return new Term.Bits(BigInteger.ZERO, ((Sort.BitVec) bits.sort()).width());
  }

  private static Term signed(Term bits) {
    Term unsigned = Terms.app(Op.BV2NAT, bits);
    Term.Bits zero = zero(bits);
    return Terms.app(
        Op.ITE,
        Terms.app(Op.BVSLT, bits, zero),
        Terms.app(Op.SUB, unsigned, Terms.integer(BigInteger.ONE.shiftLeft(zero.width()))),
        unsigned);
  }

  private static Term power(Term base, Term exponent) {
    for (int n = 1; n <= MAX_POWER; n++) {
      if (exponent instanceof Term.Num number && number.value().equals(Rational.of(n))) {
        return operation(Op.MUL, Collections.nCopies(n, base));
      }
    }
    throw new IllFormed("^ is supported only with a constant exponent from 1 to " + MAX_POWER);
  }

  private static List<Term> counted(String name, int count, List<Term> arguments) {
    if (arguments.size() != count) {
      throw new IllFormed(Arity.mismatch(name, count, arguments.size()));
    }
    return arguments;
  }

  private static List<Term> atLeast(String name, int count, List<Term> arguments) {
    if (arguments.size() < count) {
      throw new IllFormed(name + " takes at least " + count + " arguments");
    }
    return arguments;
  }
}

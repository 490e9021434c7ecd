package org.inkhorn.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.Token.Kind;
import org.jspecify.annotations.Nullable;

/** The grammar of terms and sorts. It knows no names. */
final class Parser {
  /** Above the limits of the other languages, so that what is exported from them can be read. */
  static final int MOST_NESTING = 250_000;

  /**
   * The middle of {@code a < b < c} stands in the term twice, so chains within such middles double
   * it at each level. This bounds the characters that are copies of copies.
   */
  private static final int MOST_RECOPIED = 4_000_000;

  private final Cursor in;
  private long copied;
  private long recopied;
  private int depth;

  /**
   * How deep the term being read reaches: {@code a - b - c} sinks {@code a} with no recursion here.
   */
  private int deepest;

  Parser(Cursor in) {
    this.in = in;
  }

  /**
   * Gives a place to the logic's complaints, and to running out of a small stack below the limit.
   */
  static <T> T guarded(Place place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllFormed refused) {
      throw new InputError(place, String.valueOf(refused.getMessage()));
    } catch (StackOverflowError tooDeep) {
      throw new InputError(place, "this is nested too deeply for the stack");
    }
  }

  Expr term() {
    return term(Level.BINDER);
  }

  /** A name, with any arguments. */
  Expr.Name atom() {
    if (!in.atName()) {
      throw in.expected("a predicate");
    }
    return name(this::term);
  }

  Expr sort() {
    if (in.atNumber()) {
      return number(in.peek(), false);
    }
    if (!in.atName() && in.peek().kind() != Kind.VARIABLE) {
      throw in.expected("a type");
    }
    limit(++depth);
    Expr sort = name(this::sort);
    depth--;
    return sort;
  }

  Token variable() {
    if (!in.atName() && in.peek().kind() != Kind.VARIABLE) {
      throw in.expected("a variable");
    }
    return in.next();
  }

  /** {@code x, y: Real.} after a quantifier. */
  List<Expr.Binder> binders() {
    List<Expr.Binder> binders = new ArrayList<>();
    do {
      binders.add(new Expr.Binder(variable(), in.accept(":") ? sort() : null));
    } while (in.accept(",") || in.atName() || in.peek().kind() == Kind.VARIABLE);
    if (!in.accept(".")) {
      throw in.expected("'.' after the bound variables, as in 'forall x, y. x < y'");
    }
    return binders;
  }

  /** Items with commas between them. */
  <T> List<T> commas(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (in.accept(","));
    return items;
  }

  /** {@code (a, b)}, {@code ()} or nothing at all. */
  <T> List<T> parenthesised(Supplier<T> item) {
    if (!in.accept("(") || in.accept(")")) {
      return List.of();
    }
    List<T> items = commas(item);
    if (!in.accept(")")) {
      throw in.expected("',' or ')'");
    }
    return items;
  }

  /** Whether {@code and NAME:} stands that far ahead, which starts the next claim of a group. */
  boolean atNextClaim(int ahead) {
    return in.peek(ahead).is("and") && in.peek(ahead + 1).isName() && in.peek(ahead + 2).is(":");
  }

  private Expr term(Level loosest) {
    int outer = deepest;
    deepest = limit(++depth);
    Expr left = prefixed();
    while (true) {
      Infix infix = infix();
      if (infix != null && !infix.level.looserThan(loosest)) {
        deepest = limit(deepest + 1);
        left = infix.level == Level.COMPARISON ? comparison(left, infix) : operation(left, infix);
      } else if (!Level.COMPARISON.looserThan(loosest) && in.accept("is")) {
        deepest = limit(deepest + 1);
        if (!in.atName()) {
          throw in.expected("a constructor");
        }
        left = new Expr.Test(left.token(), left, in.next());
      } else {
        break;
      }
    }
    depth--;
    deepest = Math.max(outer, deepest);
    return left;
  }

  private @Nullable Infix infix() {
    return atNextClaim(0) ? null : Infix.of(in.peek());
  }

  private Expr operation(Expr left, Infix infix) {
    List<Expr> operands = new ArrayList<>(List.of(left));
    do {
      in.next();
      operands.add(term(infix == Infix.IMPLIES ? infix.level : infix.level.tighter()));
    } while (infix.isVariadic() && infix() == infix);
    if (infix == Infix.OVER
        && left instanceof Expr.Numeral above
        && operands.get(1) instanceof Expr.Numeral below
        && below.value().signum() != 0) {
      return new Expr.Literal(
          left.token(), new Term.Num(new Rational(above.value(), below.value()), Sort.REAL));
    }
    return new Expr.Operation(left.token(), infix.op, operands);
  }

  /** {@code 0 <= i < n} is a conjunction. */
  private Expr comparison(Expr first, Infix opening) {
    List<Expr> links = new ArrayList<>();
    Expr left = first;
    long leftLength = 0;
    long leftCopies = 0;
    for (Infix infix = opening; infix != null && infix.level == Level.COMPARISON; infix = infix()) {
      Token sign = in.next();
      if (!links.isEmpty() && !(opening.orders() && infix.orders())) {
        throw sign.error("'=' and '!=' do not chain; use '&&' or parentheses");
      }
      copied += leftLength + leftCopies;
      recopied += leftCopies;
      if (recopied > MOST_RECOPIED) {
        throw sign.error(
            "chains of comparisons are nested too deeply here, as each repeats its middle term; name that term with a variable");
      }
      long copiedBefore = copied;
      Expr right = term(Level.SUM);
      leftLength = in.peek().start() - sign.end();
      leftCopies = copied - copiedBefore;
      Expr link = apply(left.token(), infix.op, left, right);
      links.add(infix == Infix.UNEQUAL ? apply(left.token(), Op.NOT, link) : link);
      left = right;
    }
    return links.size() == 1 ? links.get(0) : new Expr.Operation(first.token(), Op.AND, links);
  }

  private Expr prefixed() {
    Token first = in.peek();
    if (in.accept("forall") || in.accept("exists")) {
      return new Expr.Quantifier(first, binders(), term());
    }
    if (in.accept("if")) {
      Expr condition = term();
      in.expect("then");
      Expr yes = term();
      in.expect("else");
      return apply(first, Op.ITE, condition, yes, term());
    }
    if (in.accept("!") || in.accept("not")) {
      return apply(first, Op.NOT, term(Level.NOT));
    }
    if (in.accept("-")) {
      return atNumber() ? number(first, true) : apply(first, Op.NEG, term(Level.MINUS));
    }
    Expr term = primary();
    while (in.accept("[")) {
      deepest = limit(deepest + 1);
      Expr index = term();
      term =
          in.accept(":=")
              ? apply(first, Op.STORE, term, index, term())
              : apply(first, Op.SELECT, term, index);
      in.expect("]");
    }
    return term;
  }

  private Expr primary() {
    Token first = in.peek();
    if (atNumber()) {
      return number(first, false);
    }
    if (in.accept("true") || in.accept("false")) {
      return new Expr.Literal(first, Terms.truth(first.is("true")));
    }
    if (first.kind() == Kind.BITS) {
      return new Expr.Literal(first, Numerals.bits(in.next().text()));
    }
    if (in.accept("(")) {
      Expr group = new Expr.Group(first, term(), in.accept(":") ? sort() : null);
      in.expect(")");
      return group;
    }
    if (in.atName() && in.peek(1).is("#")) {
      in.next();
      in.next();
      return new Expr.Element(first, in.number("a number"));
    }
    if (in.atName() || in.at("_") || first.kind() == Kind.VARIABLE) {
      return name(this::term);
    }
    throw in.expected("a term");
  }

  private Expr.Name name(Supplier<Expr> argument) {
    Token name = in.next();
    if (name.kind() == Kind.VARIABLE || name.is("_")) {
      return new Expr.Name(name, "", false, List.of());
    }
    String qualifier = in.accept("@") ? qualifier() : "";
    return new Expr.Name(name, qualifier, in.at("("), parenthesised(argument));
  }

  private String qualifier() {
    if (Stream.of(ScopedSpelling.BUILT_IN, "constructor", "selector", "function", "predicate")
        .noneMatch(in::at)) {
      throw in.expected("builtin, constructor, selector, function or predicate");
    }
    return in.next().text();
  }

  private boolean atNumber() {
    return in.atNumber() || in.peek().kind() == Kind.DECIMAL;
  }

  private Expr number(Token first, boolean negative) {
    Token digits = in.next();
    String text = (negative ? "-" : "") + digits.text();
    return digits.kind() == Kind.INTEGER
        ? new Expr.Numeral(first, new BigInteger(text))
        : new Expr.Literal(first, new Term.Num(Numerals.decimal(text), Sort.REAL));
  }

  private int limit(int nesting) {
    if (nesting > MOST_NESTING) {
      throw in.peek().error("this is nested deeper than the limit of " + MOST_NESTING + " levels");
    }
    return nesting;
  }

  private static Expr apply(Token first, Op op, Expr... operands) {
    return new Expr.Operation(first, op, List.of(operands));
  }
}

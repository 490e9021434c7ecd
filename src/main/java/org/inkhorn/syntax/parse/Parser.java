package org.inkhorn.syntax.parse;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Numerals;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Token.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of terms and sorts. It knows no names.
 *
 * <p>Terms are read by precedence climbing, with continuations in place of recursion: each garbage
 * collection scans Java's whole stack, so a deep one makes the time quadratic. A method that needs
 * an inner term leaves what follows it in {@link #pending}, and returns null.
 */
public final class Parser {
  /** Above the limits of the other languages, so that what is exported from them can be read. */
  public static final int MOST_NESTING = 250_000;

  /**
   * The middle of {@code a < b < c} stands in the term twice, so chains within such middles double
   * it at each level. This bounds the characters that are copies of copies.
   */
  private static final int MOST_RECOPIED = 4_000_000;

  /** What to do with a term once it is read. Null asks for another. */
  private interface Continuation {
    @Nullable Expr with(Expr term);
  }

  private final Deque<Continuation> pending = new ArrayDeque<>();
  private final CommandReader in;
  private long copied;
  private long recopied;
  private int depth;

  /**
   * How deep the term being read reaches: {@code a - b - c} sinks {@code a} with no recursion here.
   */
  private int deepest;

  public Parser(CommandReader in) {
    this.in = in;
  }

  /**
   * Gives a place to the logic's complaints, and to running out of a small stack below the limit.
   */
  public static <T> T guarded(Place place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllFormed refused) {
      throw new InputError(place, String.valueOf(refused.getMessage()));
    } catch (StackOverflowError tooDeep) {
      throw new InputError(place, "this is nested too deeply for the stack");
    }
  }

  public Expr term() {
    Expr read = start(Precedence.BINDER);
    while (read == null || !pending.isEmpty()) {
      read = read == null ? prefixed() : pending.pop().with(read);
    }
    return read;
  }

  /** A name, with any arguments. */
  public Expr.Name atom() {
    if (!in.atName()) {
      throw in.expected("a predicate");
    }
    Expr.Name head = head();
    return head.applied() ? head.with(parenthesised(this::term), in.lastPlace()) : head;
  }

  public Expr sort() {
    Deque<Expr.Name> open = new ArrayDeque<>();
    while (true) {
      Expr read = sortHead(open);
      while (read != null) {
        if (open.isEmpty()) {
          return read;
        }
        open.getFirst().arguments().add(read);
        read = endsArguments() ? closed(open.pop()) : null;
      }
    }
  }

  /** A sort without arguments; or null, having opened one whose arguments come next. */
  private @Nullable Expr sortHead(Deque<Expr.Name> open) {
    if (in.atNumber()) {
      return number(in.peek(), false);
    }
    if (!in.atName() && in.peek().kind() != Kind.VARIABLE) {
      throw in.expected("a type");
    }
    limit(depth + open.size() + 1);
    Expr.Name head = head();
    if (!startsArguments(head)) {
      return closed(head);
    }
    open.push(head.with(new ArrayList<>(2), head.end()));
    return null;
  }

  /** The name, ending with the token that was taken last. */
  private Expr closed(Expr.Name name) {
    return name.with(name.arguments(), in.lastPlace());
  }

  private boolean startsArguments(Expr.Name head) {
    return head.applied() && in.accept("(") && !in.accept(")");
  }

  /** Takes the comma or the closing parenthesis after an argument. */
  private boolean endsArguments() {
    if (in.accept(",")) {
      return false;
    }
    if (!in.accept(")")) {
      throw in.expected("',' or ')'");
    }
    return true;
  }

  public Token variable() {
    if (!in.atName() && in.peek().kind() != Kind.VARIABLE) {
      throw in.expected("a variable");
    }
    return in.next();
  }

  /** {@code x, y: Real.} after a quantifier. */
  public List<Expr.Binder> binders() {
    List<Expr.Binder> binders = new ArrayList<>();
    do {
      binders.add(new Expr.Binder(variable(), in.accept(":") ? sort() : null));
    } while (in.accept(",") || in.atName() || in.peek().kind() == Kind.VARIABLE);
    if (!in.accept(".")) {
      throw in.expected("'.' after the bound variables, as in 'forall x, y. x < y'");
    }
    return binders;
  }

  /** {@code (a, b)}, {@code ()} or nothing at all. */
  public <T> List<T> parenthesised(Supplier<T> item) {
    if (!in.accept("(") || in.accept(")")) {
      return List.of();
    }
    List<T> items = in.separated(",", item);
    if (!in.accept(")")) {
      throw in.expected("',' or ')'");
    }
    return items;
  }

  /** Whether {@code and NAME:} stands that far ahead, which starts the next claim of a group. */
  public boolean atNextClaim(int ahead) {
    return in.peek(ahead).is("and") && in.peek(ahead + 1).isName() && in.peek(ahead + 2).is(":");
  }

  private @Nullable Expr start(Precedence loosest) {
    int outer = deepest;
    deepest = limit(++depth);
    pending.push(left -> operators(left, loosest, outer));
    return null;
  }

  private @Nullable Expr inner(Precedence loosest, Continuation next) {
    pending.push(next);
    return start(loosest);
  }

  private @Nullable Expr inner(Continuation next) {
    return inner(Precedence.BINDER, next);
  }

  private @Nullable Expr operators(Expr left, Precedence loosest, int outer) {
    if (in.at("::") && !Precedence.CONS.looserThan(loosest)) {
      pending.push(longer -> operators(longer, loosest, outer));
      return prepended(new ArrayList<>(List.of(left)));
    }
    Infix infix = infix();
    boolean continues = infix != null && !infix.level.looserThan(loosest);
    if (!continues && (Precedence.COMPARISON.looserThan(loosest) || !in.accept("is"))) {
      depth--;
      deepest = Math.max(outer, deepest);
      return left;
    }
    deepest = limit(deepest + 1);
    pending.push(longer -> operators(longer, loosest, outer));
    if (infix != null && continues) {
      return infix.level == Precedence.COMPARISON
          ? comparison(left, infix, new ArrayList<>())
          : operands(infix, new ArrayList<>(List.of(left)));
    }
    if (!in.atName()) {
      throw in.expected("a constructor");
    }
    return new Expr.Test(left.token(), left, in.next(), in.lastPlace());
  }

  /** The rest of {@code a :: b :: rest}, from a {@code ::} on. */
  private @Nullable Expr prepended(List<Expr> elements) {
    in.next();
    deepest = limit(deepest + 1);
    return inner(
        Precedence.SUM,
        next -> {
          if (!in.at("::")) {
            return new Expr.Sequence(elements.get(0).token(), elements, next, in.lastPlace());
          }
          elements.add(next);
          return prepended(elements);
        });
  }

  /** The rest of {@code [a, b]}, from an element on. Each sinks the later ones by a level. */
  private @Nullable Expr listed(Token first, List<Expr> elements) {
    depth++;
    return inner(
        element -> {
          elements.add(element);
          if (in.accept(",")) {
            return listed(first, elements);
          }
          if (!in.accept("]")) {
            throw in.expected("',' or ']'");
          }
          depth -= elements.size();
          return new Expr.Sequence(first, elements, null, in.lastPlace());
        });
  }

  private @Nullable Infix infix() {
    return atNextClaim(0) ? null : Infix.of(in.peek());
  }

  private @Nullable Expr operands(Infix infix, List<Expr> operands) {
    in.next();
    return inner(
        infix == Infix.IMPLIES ? infix.level : infix.level.tighter(),
        operand -> {
          operands.add(operand);
          return infix.isVariadic() && infix() == infix
              ? operands(infix, operands)
              : operation(infix, operands);
        });
  }

  private Expr operation(Infix infix, List<Expr> operands) {
    Expr left = operands.get(0);
    if (infix == Infix.OVER
        && left instanceof Expr.Numeral above
        && operands.get(1) instanceof Expr.Numeral below
        && below.value().signum() != 0) {
      return new Expr.Literal(
          left.token(),
          new Term.Num(new Rational(above.value(), below.value()), Sort.REAL),
          in.lastPlace());
    }
    return new Expr.Operation(left.token(), infix.op, operands, in.lastPlace());
  }

  /** {@code 0 <= i < n} is a conjunction of links. */
  private @Nullable Expr comparison(Expr left, Infix infix, List<Expr> links) {
    Token sign = in.next();
    long copiedBefore = copied;
    return inner(
        Precedence.CONS,
        right -> {
          Expr link = apply(left.token(), infix.op, left, right);
          links.add(infix == Infix.UNEQUAL ? apply(left.token(), Op.NOT, link) : link);
          Infix next = infix();
          if (next == null || next.level != Precedence.COMPARISON) {
            return links.size() == 1
                ? links.get(0)
                : new Expr.Operation(links.get(0).token(), Op.AND, links, in.lastPlace());
          }
          if (!infix.orders() || !next.orders()) {
            throw in.peek().error("'=' and '!=' do not chain; use '&&' or parentheses");
          }
          countCopy(in.peek().start() - sign.end(), copied - copiedBefore);
          return comparison(right, next, links);
        });
  }

  private void countCopy(int length, long copiesWithin) {
    copied += length + copiesWithin;
    recopied += copiesWithin;
    if (recopied > MOST_RECOPIED) {
      throw in.peek()
          .error(
              "chains of comparisons are nested too deeply here, as each repeats its middle term; name that term with a variable");
    }
  }

  private @Nullable Expr prefixed() {
    Token first = in.peek();
    if (in.accept("forall") || in.accept("exists")) {
      List<Expr.Binder> binders = binders();
      return inner(body -> new Expr.Quantifier(first, binders, body, in.lastPlace()));
    }
    if (atLambda()) {
      in.next();
      return lambda(first);
    }
    if (in.accept("if")) {
      return inner(condition -> branches(first, condition));
    }
    if (in.accept("!") || in.accept("not")) {
      return inner(Precedence.NOT, operand -> apply(first, Op.NOT, operand));
    }
    if (in.accept("-")) {
      return atNumber()
          ? number(first, true)
          : inner(Precedence.MINUS, operand -> apply(first, Op.NEG, operand));
    }
    pending.push(array -> indexed(first, array));
    return primary();
  }

  /** {@code fun} is a keyword only before variables and an arrow. */
  private boolean atLambda() {
    int ahead = 1;
    while (in.at("fun") && isParameter(in.peek(ahead))) {
      ahead += in.peek(ahead + 1).is(",") ? 2 : 1;
    }
    return ahead > 1 && in.peek(ahead).is("=>");
  }

  private boolean isParameter(Token token) {
    return token.is("_")
        || token.kind() == Kind.VARIABLE
        || (token.isName() && !token.isReserved() && Infix.of(token) == null && !token.is("is"));
  }

  /** {@code fun x y -> t} is {@code fun x -> fun y -> t}. */
  private @Nullable Expr lambda(Token first) {
    while (!in.accept("=>")) {
      Expr.Binder parameter = new Expr.Binder(in.next(), null);
      in.accept(",");
      limit(++depth);
      pending.push(
          body -> {
            depth--;
            return new Expr.Lambda(first, parameter, body, in.lastPlace());
          });
    }
    return start(Precedence.BINDER);
  }

  private @Nullable Expr branches(Token first, Expr condition) {
    in.expect("then");
    return inner(
        yes -> {
          in.expect("else");
          return inner(no -> apply(first, Op.ITE, condition, yes, no));
        });
  }

  /** Any {@code [i]} and {@code [i := v]} after a term. */
  private @Nullable Expr indexed(Token first, Expr array) {
    if (!in.accept("[")) {
      return array;
    }
    deepest = limit(deepest + 1);
    pending.push(
        longer -> {
          in.expect("]");
          return indexed(first, longer);
        });
    return inner(
        index ->
            in.accept(":=")
                ? inner(
                    value ->
                        new Expr.Operation(
                            first, Op.STORE, List.of(array, index, value), in.place()))
                : new Expr.Operation(first, Op.SELECT, List.of(array, index), in.place()));
  }

  private @Nullable Expr primary() {
    Token first = in.peek();
    if (atNumber()) {
      return number(first, false);
    }
    if (in.accept("true") || in.accept("false")) {
      return new Expr.Literal(first, Terms.truth(first.is("true")), first.place());
    }
    if (first.kind() == Kind.BITS) {
      return new Expr.Literal(first, Numerals.bits(in.next().text()), first.place());
    }
    if (in.accept("(")) {
      return inner(
          term -> {
            Expr group = new Expr.Group(first, term, in.accept(":") ? sort() : null, in.place());
            in.expect(")");
            return group;
          });
    }
    if (in.accept("[")) {
      return in.accept("]")
          ? new Expr.Sequence(first, List.of(), null, in.lastPlace())
          : listed(first, new ArrayList<>());
    }
    if (in.atName() && in.peek(1).is("#")) {
      in.next();
      in.next();
      return new Expr.Element(first, in.number("a number"), in.lastPlace());
    }
    if (in.atName() || in.at("_") || first.kind() == Kind.VARIABLE) {
      Expr.Name head = head();
      return startsArguments(head) ? arguments(head, new ArrayList<>(2)) : closed(head);
    }
    throw in.expected("a term");
  }

  private @Nullable Expr arguments(Expr.Name head, List<Expr> arguments) {
    return inner(
        argument -> {
          arguments.add(argument);
          return endsArguments()
              ? head.with(arguments, in.lastPlace())
              : arguments(head, arguments);
        });
  }

  /** A name, up to its arguments. */
  private Expr.Name head() {
    Token name = in.next();
    if (name.kind() == Kind.VARIABLE || name.is("_")) {
      return new Expr.Name(name, "", false, List.of(), name.place());
    }
    String qualifier = in.accept("@") ? qualifier() : "";
    return new Expr.Name(name, qualifier, in.at("("), List.of(), in.lastPlace());
  }

  private String qualifier() {
    if (!in.at(Spelling.BUILT_IN, "constructor", "selector", "function", "predicate")) {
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
        ? new Expr.Numeral(first, new BigInteger(text), digits.place())
        : new Expr.Literal(first, new Term.Num(Numerals.decimal(text), Sort.REAL), digits.place());
  }

  private int limit(int nesting) {
    in.requireRoomFor(nesting);
    return nesting;
  }

  private Expr apply(Token first, Op op, Expr... operands) {
    return new Expr.Operation(first, op, List.of(operands), in.lastPlace());
  }
}

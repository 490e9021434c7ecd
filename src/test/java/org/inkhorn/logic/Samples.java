package org.inkhorn.logic;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small definitions and shorthands for tests that build terms by hand. */
public final class Samples {
  public static final Var X = new Var("x", Sort.INT);
  public static final Var Y = new Var("y", Sort.INT);
  public static final Var N = new Var("n", Sort.INT);
  public static final Var R = new Var("r", Sort.INT);

  public static final Sort.Data LIST = list();
  public static final Symbol.Constructor CONS = LIST.constructors().get(1);
  public static final Term NIL = Terms.app(LIST.constructors().get(0));
  public static final Symbol HEAD = new Symbol.Selector(CONS, 0);
  public static final Var XS = new Var("xs", LIST);

  /** The integers from 0 up. */
  public static final Predicate NAT = predicate("Nat", Sort.INT);

  /** Holds of 7 alone, by derivations of every height. */
  public static final Predicate SPIN = predicate("Spin", Sort.INT);

  public static final Predicate EVEN = predicate("Even", Sort.INT);
  public static final Predicate ODD = predicate("Odd", Sort.INT);
  public static final Predicate MULT = predicate("Mult", Sort.INT, Sort.INT, Sort.INT);
  public static final Predicate LENGTH = predicate("Length", LIST, Sort.INT);

  static {
    NAT.define(
        List.of(
            clause("zero", NAT.of(n(0)), Terms.TRUE),
            clause("succ", NAT.of(N), gt(N, n(0)), NAT.of(minus(N, n(1))))));
    SPIN.define(
        List.of(
            clause("seven", SPIN.of(n(7)), Terms.TRUE),
            clause("again", SPIN.of(X), Terms.TRUE, SPIN.of(X))));
    EVEN.define(
        List.of(
            clause("zero", EVEN.of(n(0)), Terms.TRUE),
            clause("step", EVEN.of(plus(N, n(1))), Terms.TRUE, ODD.of(N))));
    ODD.define(List.of(clause("step", ODD.of(plus(N, n(1))), Terms.TRUE, EVEN.of(N))));
    MULT.define(
        List.of(
            clause("zero", MULT.of(X, n(0), n(0)), Terms.TRUE),
            clause(
                "step",
                MULT.of(X, Y, plus(X, R)),
                Terms.not(Terms.eq(Y, n(0))),
                MULT.of(X, minus(Y, n(1)), R))));
    LENGTH.define(
        List.of(
            clause("nil", LENGTH.of(NIL, n(0)), Terms.TRUE),
            clause(
                "cons",
                LENGTH.of(Terms.app(CONS, X, XS), plus(N, n(1))),
                Terms.TRUE,
                LENGTH.of(XS, N))));
  }

  private Samples() {}

  public static Term n(long value) {
    return Terms.integer(value);
  }

  public static Term plus(Term left, Term right) {
    return Terms.app(Op.ADD, left, right);
  }

  public static Term minus(Term left, Term right) {
    return Terms.app(Op.SUB, left, right);
  }

  public static Term gt(Term left, Term right) {
    return Terms.app(Op.GT, left, right);
  }

  public static Term ge(Term left, Term right) {
    return Terms.app(Op.GE, left, right);
  }

  public static Term constant(Sort index, Term element) {
    return Terms.app(new Symbol.ConstantArray(new Sort.Array(index, element.sort())), element);
  }

  public static Term store(Term array, Term index, Term element) {
    return Terms.app(Op.STORE, array, index, element);
  }

  public static Predicate predicate(String name, Sort... sorts) {
    return new Predicate(name, List.of(sorts));
  }

  public static Clause clause(String label, Atom head, Term constraint, Atom... body) {
    return new Clause(label, head, List.of(body), constraint);
  }

  /** A predicate with one clause, labelled {@code only}, that has no premise. */
  public static Predicate fact(Term argument, Term constraint) {
    Predicate fact = predicate("Fact", argument.sort());
    fact.define(List.of(clause("only", fact.of(argument), constraint)));
    return fact;
  }

  public static Datatype.Variant variant(String name, Sort... fields) {
    return new Datatype.Variant(
        name,
        IntStream.range(0, fields.length)
            .mapToObj(i -> new Datatype.Field(name + i, fields[i]))
            .toList());
  }

  public static Sort.Data datatype(String name, Datatype.Variant... variants) {
    Datatype datatype = new Datatype(name, List.of());
    Datatype.define(Map.of(datatype, List.of(variants)));
    return datatype.sort();
  }

  private static Sort.Data list() {
    Datatype list = new Datatype("List", List.of("a"));
    Datatype.define(
        Map.of(
            list,
            List.of(variant("Nil"), variant("Cons", new Sort.Parameter("a"), list.generic()))));
    return list.sort(Sort.INT);
  }
}

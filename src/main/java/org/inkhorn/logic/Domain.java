package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The built-in predicates that hold of every value of a datatype, and of every integer ≥ 0. */
public final class Domain {
  public static final String NAME = "Domain";

  private static final Predicate NATURALS = naturals();

  private Domain() {}

  public static boolean exists(Sort sort) {
    return sort instanceof Sort.Data || sort.equals(Sort.INT);
  }

  public static boolean is(Predicate predicate) {
    return predicate.name().equals(NAME)
        && predicate.arity() == 1
        && exists(predicate.sorts().get(0))
        && of(predicate.sorts().get(0)).equals(predicate);
  }

  /** For a datatype: one clause for each constructor, with a premise for each recursive field. */
  public static synchronized Predicate of(Sort sort) {
    if (!exists(sort)) {
      throw new IllFormed(NAME + " is defined for datatypes and Int only");
    }
    if (!(sort instanceof Sort.Data data)) {
      return NATURALS;
    }
    Predicate known = data.datatype().domains(data).get(data);
    if (known != null) {
      return known;
    }
    // First, since it throws for a datatype that is not defined yet.
    List<Sort.Data> family = data.family();
    Predicate domain = new Predicate(NAME, List.of(sort));
    data.datatype().domains(data).put(data, domain);
    List<Clause> clauses = new ArrayList<>();
    for (Symbol.Constructor constructor : data.constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> body = new ArrayList<>();
      Set<String> taken = new HashSet<>();
      for (Sort field : constructor.fieldSorts()) {
        boolean recursive = field instanceof Sort.Data inner && family.contains(inner);
        Var variable = new Var(recursive ? "t" : "v", field).fresh(taken);
        taken.add(variable.name());
        fields.add(variable);
        if (recursive) {
          body.add(of(field).of(variable));
        }
      }
      // Without the qualifier of an import, since labels are joined by dots.
      String label = constructor.name().substring(constructor.name().lastIndexOf('.') + 1);
      Set<String> labels = clauses.stream().map(Clause::label).collect(Collectors.toSet());
      clauses.add(
          new Clause(
              new Var(label.isEmpty() ? "case" : label, sort).fresh(labels).name(),
              domain.of(new App(constructor, fields)),
              body,
              Terms.TRUE));
    }
    domain.define(clauses);
    return domain;
  }

  private static Predicate naturals() {
    Predicate naturals = new Predicate(NAME, List.of(Sort.INT));
    Var n = new Var("n", Sort.INT);
    Term zero = Terms.integer(0);
    naturals.define(
        List.of(
            new Clause("zero", naturals.of(zero), List.of(), Terms.TRUE),
            new Clause(
                "succ",
                naturals.of(n),
                List.of(naturals.of(Terms.app(Op.SUB, n, Terms.integer(1)))),
                Terms.app(Op.GT, n, zero))));
    return naturals;
  }
}

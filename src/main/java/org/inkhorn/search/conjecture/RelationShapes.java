package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** The usual lemmas about one relation by itself. Most are false of any given relation. */
final class RelationShapes {
  private static final int MOST_CONSTRUCTORS = 12;

  private final Variables variables = new Variables();
  private final Atom general;
  private final List<Candidate> shapes = new ArrayList<>();

  private RelationShapes(Predicate relation) {
    general = variables.atom(relation);
  }

  static List<Candidate> of(Predicate relation) {
    RelationShapes made = new RelationShapes(relation);
    Slots.steps(made.general).forEach(made::order);
    made.function();
    Slots.singles(made.general).forEach(made::arithmetic);
    Slots.singles(made.general).forEach(made::constructors);
    Slots.pairs(made.general).forEach(made::congruences);
    return made.shapes;
  }

  private void order(Slots step) {
    int width = step.positions().size() / 2;
    List<Term> a = step.terms().subList(0, width);
    List<Term> b = step.terms().subList(width, 2 * width);
    List<Var> c = b.stream().map(variables::like).toList();
    shapes.add(Candidate.of("refl", step.between(a, a)));
    shapes.add(Candidate.of("irrefl", Terms.FALSE, step.between(a, a)));
    shapes.add(Candidate.of("sym", step.between(b, a), general));
    shapes.add(Candidate.of("trans", step.between(a, c), general, step.between(b, c)));
    shapes.add(Candidate.of("antisym", Terms.allEqual(a, b), general, step.between(b, a)));
    shapes.add(Candidate.of("unique", Terms.allEqual(b, c), general, step.between(a, c)));
  }

  /** Deterministic and total in its last argument. */
  private void function() {
    int arity = general.arguments().size();
    if (arity > 1 && general.argument(arity - 1) instanceof Var result) {
      Var other = variables.like(result);
      Atom again = general.substitute(Map.of(result, other));
      shapes.add(Candidate.of("unique", Terms.eq(result, other), general, again));
      Head exists = new Head(List.of(result), List.of(general), Terms.TRUE);
      shapes.add(new Candidate(List.of(), List.of(), exists, "total"));
    }
  }

  private void arithmetic(Slots property) {
    if (!property.sort().equals(Sort.INT)) {
      return;
    }
    Term m = property.terms().get(0);
    Var n = variables.like(m);
    shapes.add(Candidate.of("nonneg", Terms.app(Op.GE, m, Terms.integer(0)), general));
    shapes.add(Candidate.of("add", property.at(Terms.app(Op.ADD, m, n)), general, property.at(n)));
    shapes.add(Candidate.of("sub", property.at(Terms.app(Op.SUB, m, n)), general, property.at(n)));
    for (Op order : List.of(Op.LE, Op.GE)) {
      shapes.add(
          Candidate.of("mono", property.at(n), general)
              .withConditions(List.of(Terms.app(order, m, n))));
    }
  }

  /** Closed under each constructor, inverted through it, and monotone in its integer fields. */
  private void constructors(Slots property) {
    for (App built : builtValues(property.sort())) {
      String name = built.symbol().name();
      for (Term field : built.arguments()) {
        if (field.sort().equals(property.sort())) {
          shapes.add(Candidate.of(name, property.at(built), property.at(field)));
          shapes.add(Candidate.of(name + "_inv", property.at(field), property.at(built)));
        } else if (field.sort().equals(Sort.INT)) {
          Var other = variables.like(field);
          for (Op order : List.of(Op.LE, Op.GE)) {
            shapes.add(
                Candidate.of(
                        name + "_mono", property.at(with(built, field, other)), property.at(built))
                    .withConditions(List.of(Terms.app(order, field, other))));
          }
        }
      }
    }
  }

  private void congruences(Slots pair) {
    for (App built : builtValues(pair.sort())) {
      String name = built.symbol().name();
      for (Term field : built.arguments()) {
        if (field.sort().equals(pair.sort())) {
          Var other = variables.like(field);
          Atom inner = pair.at(field, other);
          Atom outer = pair.at(built, with(built, field, other));
          shapes.add(Candidate.of(name + "_cong", outer, inner));
          shapes.add(Candidate.of(name + "_cancel", inner, outer));
        }
      }
    }
  }

  private List<App> builtValues(Sort sort) {
    return sort instanceof Sort.Data data
        ? data.constructors().stream().limit(MOST_CONSTRUCTORS).map(variables::built).toList()
        : List.of();
  }

  private static Term with(App built, Term field, Term other) {
    return built.map(each -> each.equals(field) ? other : each);
  }
}

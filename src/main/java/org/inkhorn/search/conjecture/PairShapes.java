package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/**
 * The usual lemmas on how a relation bears on another predicate, which may be a function, a step
 * relation, or a relation of the same type.
 */
final class PairShapes {
  private final Variables variables = new Variables();
  private final Atom relation;
  private final Atom other;
  private final List<Candidate> shapes = new ArrayList<>();

  private PairShapes(Predicate relation, Predicate other) {
    this.other = variables.atom(other);
    this.relation = variables.atom(relation);
  }

  static List<Candidate> of(Predicate relation, Predicate other) {
    PairShapes made = new PairShapes(relation, other);
    if (relation.sorts().equals(other.sorts())) {
      made.inclusion();
    }
    for (Slots property : Slots.singles(made.relation)) {
      if (!property.sort().isNumeric() && !property.sort().equals(Sort.BOOL)) {
        made.preservation(property);
        made.exclusion(property);
        made.canonicalForms(property);
      }
    }
    return made.shapes;
  }

  /**
   * The relation includes the other, and obeys each of its rules. For a closure that gives the step
   * at the other end, and a congruence for each rule that steps under a constructor.
   */
  private void inclusion() {
    shapes.add(Candidate.of("", as(other), other));
    for (Clause rule : other.predicate().clauses()) {
      shapes.add(
          new Candidate(
              rule.body().stream().map(this::as).toList(),
              List.of(rule.constraint()),
              Head.of(as(rule.head())),
              rule.label()));
    }
  }

  private Atom as(Atom atom) {
    return atom.predicate().equals(other.predicate())
        ? new Atom(relation.predicate(), atom.arguments())
        : atom;
  }

  /** The property passes to one argument of the other from none, one or two of the rest. */
  private void preservation(Slots property) {
    List<Term> places = ofSort(other.arguments(), property.sort());
    for (Term target : places) {
      List<Term> sources = places.stream().filter(place -> !place.equals(target)).toList();
      String shape = places.indexOf(target) == places.size() - 1 ? "" : "inv";
      Atom conclusion = property.at(target);
      withSharing(property, Candidate.of(shape, conclusion, other));
      for (Term source : sources) {
        withSharing(property, Candidate.of(shape, conclusion, other, property.at(source)));
      }
      if (sources.size() == 2) {
        Atom[] premises = {other, property.at(sources.get(0)), property.at(sources.get(1))};
        withSharing(property, Candidate.of(shape, conclusion, premises));
      }
      if (shape.isEmpty()) {
        origins(property, sources, conclusion);
      }
    }
  }

  /** The shape, and those in which a parameter of the property is an argument of the other. */
  private void withSharing(Slots property, Candidate shape) {
    shapes.add(shape);
    for (Term parameter : property.others()) {
      for (Term argument : ofSort(other.arguments(), parameter.sort())) {
        if (!argument.sort().equals(property.sort()) || shape.atoms().size() == 1) {
          shapes.add(shape.map(term -> term.equals(parameter) ? argument : term));
        }
      }
    }
  }

  /** What is true of a result was true of an argument, or else is about an element put in. */
  private void origins(Slots property, List<Term> sources, Atom ofResult) {
    List<Head> sides = new ArrayList<>();
    for (Term parameter : property.others()) {
      for (Term argument : ofSort(other.arguments(), parameter.sort())) {
        if (!argument.sort().equals(property.sort())) {
          sides.add(new Head(List.of(), List.of(), Terms.eq(parameter, argument)));
        }
      }
    }
    sources.forEach(source -> sides.add(Head.of(property.at(source))));
    if (sides.size() > 1 && !sources.isEmpty()) {
      Head either = sides.get(sides.size() - 1);
      for (int i = sides.size() - 2; i >= 0; i--) {
        either = Head.of(Disjunction.of(sides.get(i), either));
      }
      shapes.add(new Candidate(List.of(other, ofResult), List.of(), either, "cases"));
    }
  }

  /** Nothing has both, as no value takes a step; and an element is bounded by a bound of all. */
  private void exclusion(Slots property) {
    for (Term place : ofSort(other.arguments(), property.sort())) {
      Atom both = property.at(place);
      shapes.add(Candidate.of("absurd", Terms.FALSE, both, other));
      for (Term mine : ofSort(property.others(), Sort.INT)) {
        for (Term theirs : ofSort(other.arguments(), Sort.INT)) {
          for (Op order : List.of(Op.LT, Op.LE)) {
            shapes.add(Candidate.of("bound", Terms.app(order, mine, theirs), both, other));
          }
        }
      }
    }
  }

  /** A value of which the other is true, at a given type, has one of a few constructors. */
  private void canonicalForms(Slots property) {
    if (other.arguments().size() != 1
        || !(other.argument(0).sort() instanceof Sort.Data values)
        || !values.equals(property.sort())) {
      return;
    }
    Term value = other.argument(0);
    for (Term parameter : property.others()) {
      if (parameter.sort() instanceof Sort.Data types && !types.equals(values)) {
        for (Symbol.Constructor type : types.constructors()) {
          App built = variables.built(type);
          Atom typed = property.at(value).map(term -> term.equals(parameter) ? built : term);
          for (Predicate kind : other.predicate().callees()) {
            if (kind.sorts().equals(List.of(values)) && !kind.equals(other.predicate())) {
              shapes.add(Candidate.of("canonical", kind.of(value), typed, other));
            }
          }
        }
      }
    }
  }

  private static List<Term> ofSort(List<Term> terms, Sort sort) {
    return terms.stream().filter(term -> term.sort().equals(sort)).toList();
  }
}

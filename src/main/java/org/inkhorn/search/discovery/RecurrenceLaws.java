package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.induction.Conjecture;

/**
 * Conjectures that reach back to where a recurrence on the integers starts. A claim that begins at
 * some far number has no base case that evaluation could reach.
 */
final class RecurrenceLaws {
  private static final List<Op> ORDERS = List.of(Op.LT, Op.LE, Op.GT, Op.GE);
  private static final int MOST_BOUNDS = 4;

  private RecurrenceLaws() {}

  /** The goal with one of its bounds moved to 0 or 1, first without its other bounds. */
  static List<List<Conjecture>> widenings(Claim goal) {
    List<Term> conditions = Terms.conjuncts(goal.constraint());
    List<Term> bounds = conditions.stream().filter(RecurrenceLaws::isBound).toList();
    List<Conjecture> forms = new ArrayList<>();
    for (List<Term> dropped : List.of(bounds, List.<Term>of())) {
      for (Term bound : bounds.size() > MOST_BOUNDS ? List.<Term>of() : bounds) {
        for (int start = 0; start <= 1; start++) {
          Term to = Terms.integer(start);
          Term moved = ((App) bound).map(side -> side instanceof Term.Num ? to : side);
          if (!moved.equals(bound)) {
            Stream<Term> rest =
                conditions.stream().filter(c -> !c.equals(bound) && !dropped.contains(c));
            forms.add(new Conjecture(goal.atoms(), Stream.concat(Stream.of(moved), rest).toList()));
          }
        }
      }
    }
    return List.of(forms.stream().distinct().toList());
  }

  private static boolean isBound(Term condition) {
    List<Term> sides = Terms.arguments(condition);
    return isOrder(condition)
        && sides.stream().anyMatch(Term.Num.class::isInstance)
        && sides.stream().anyMatch(side -> side instanceof Var && side.sort().equals(Sort.INT));
  }

  private static boolean isOrder(Term term) {
    return ORDERS.stream().anyMatch(op -> Terms.is(term, op));
  }

  /** A function that only hands on its own result has, along the way, the value at the end. */
  static List<List<Conjecture>> plateaus(List<Predicate> functions) {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions.stream().filter(f -> f.arity() == 2).toList()) {
      for (Clause step : function.clauses()) {
        if (step.body().size() == 1
            && step.body().get(0).predicate().equals(function)
            && step.head().argument(0) instanceof Var x
            && x.sort().equals(Sort.INT)
            && step.head().argument(1) instanceof Var result
            && step.body().get(0).argument(1).equals(result)) {
          laws.add(plateaus(step, x));
        }
      }
    }
    return laws;
  }

  private static List<Conjecture> plateaus(Clause step, Var x) {
    Atom call = step.head();
    List<Conjecture> forms = new ArrayList<>();
    for (Term end : ends(step, x)) {
      for (Clause base : call.predicate().clauses()) {
        if (base.body().isEmpty()) {
          Term value =
              Terms.substitute(
                  base.head().argument(1),
                  base.head().argument(0) instanceof Var at ? Map.of(at, end) : Map.of());
          List<Term> ranges = List.of(Terms.TRUE, Terms.or(step.constraint(), Terms.eq(x, end)));
          forms.addAll(
              CallLaws.forms(List.of(call), ranges, Terms.TRUE, Terms.eq(call.argument(1), value)));
        }
      }
    }
    return forms;
  }

  /** The first arguments that fail a comparison in the clause's guard. */
  private static List<Term> ends(Clause step, Var x) {
    List<Term> ends = new ArrayList<>();
    for (Term condition : Terms.conjuncts(step.constraint())) {
      List<Term> sides = Terms.arguments(condition);
      if (isOrder(condition) && Terms.variables(condition).equals(Set.of(x))) {
        // With x + k on one side, the sides meet where x is the other side less k.
        int own = Terms.variables(sides.get(0)).isEmpty() ? 1 : 0;
        Term meeting = Terms.app(Op.ADD, x, Terms.app(Op.SUB, sides.get(1 - own), sides.get(own)));
        boolean strict = Terms.is(condition, Op.LT) || Terms.is(condition, Op.GT);
        ends.add(
            Simplifier.simplify(
                strict
                    ? meeting
                    : Terms.substitute(step.body().get(0).argument(0), Map.of(x, meeting))));
      }
    }
    return ends.stream().filter(end -> Terms.variables(end).isEmpty()).toList();
  }
}

package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A clause whose atoms have only patterns for arguments, so that it runs in any direction. A
 * computed argument such as {@code n + 1} has become a new variable and an equation for it.
 */
public final class FlatClause {
  /** An atom of the body. It is {@code recursive} if it may lead back to the clause's predicate. */
  record BodyAtom(Predicate predicate, List<Template> arguments, boolean recursive) {}

  final Clause clause;
  final List<Template> head;
  final List<BodyAtom> body = new ArrayList<>();
  final int recursiveAtoms;

  /** Whether each recursive atom has a smaller piece of data in some place than the head has. */
  final boolean structural;

  private final List<SideCondition> conditions = new ArrayList<>();
  private final Map<Var, Template.Slot> slots = new HashMap<>();

  /** {@code group} has the predicates that are mutually recursive with that of the clause. */
  FlatClause(Clause clause, Collection<Predicate> group) {
    this.clause = clause;
    clause.variables().forEach(this::slot);
    head = flatten(clause.head().arguments());
    for (Atom atom : clause.body()) {
      body.add(
          new BodyAtom(
              atom.predicate(), flatten(atom.arguments()), group.contains(atom.predicate())));
    }
    recursiveAtoms = (int) body.stream().filter(BodyAtom::recursive).count();
    structural =
        clause.body().stream()
            .allMatch(atom -> !group.contains(atom.predicate()) || descends(clause.head(), atom));
    Terms.conjuncts(clause.constraint()).forEach(this::require);
  }

  private static boolean descends(Atom head, Atom premise) {
    return IntStream.range(0, Math.min(head.arguments().size(), premise.arguments().size()))
        .anyMatch(
            i ->
                Terms.constructor(head.argument(i)) != null
                    && premise.argument(i).size() < head.argument(i).size());
  }

  /** The premises as a clause whose head lists the variables. */
  public static FlatClause query(Collection<Var> variables, List<Atom> atoms, Term constraint) {
    Predicate query = new Predicate("query", variables.stream().map(Var::sort).toList());
    return new FlatClause(
        new Clause("query", new Atom(query, List.copyOf(variables)), atoms, constraint), List.of());
  }

  boolean hasVariables() {
    return !slots.isEmpty();
  }

  boolean mayMatch(List<OpenTerm> arguments) {
    for (int i = 0; i < head.size(); i++) {
      if (!head.get(i).mayMatch(arguments.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** The frame of a use of the clause whose head has these arguments, if they unify with it. */
  OpenTerm @Nullable [] enter(List<OpenTerm> arguments, HoleUnifier unifier) {
    OpenTerm[] frame = new OpenTerm[slots.size()];
    for (int i = 0; i < head.size(); i++) {
      if (!head.get(i).match(arguments.get(i), frame, unifier)) {
        return null;
      }
    }
    return frame;
  }

  /** The conditions of a use of the clause, and then the others. */
  List<Constraint> constraints(OpenTerm[] frame, List<Constraint> others) {
    if (conditions.isEmpty()) {
      return others;
    }
    List<Constraint> all = new ArrayList<>(conditions.size() + others.size());
    for (SideCondition condition : conditions) {
      all.add(new Constraint(condition, frame));
    }
    all.addAll(others);
    return all;
  }

  /** The clause's own variables in a frame. */
  Map<Var, OpenTerm> variables(OpenTerm[] frame) {
    Map<Var, OpenTerm> terms = new LinkedHashMap<>();
    clause.variables().forEach(variable -> terms.put(variable, slot(variable).in(frame)));
    return terms;
  }

  private Template.Slot slot(Var variable) {
    return slots.computeIfAbsent(variable, key -> new Template.Slot(slots.size(), key.sort()));
  }

  private List<Template> flatten(List<Term> terms) {
    return terms.stream().map(this::flatten).toList();
  }

  private Template flatten(Term term) {
    if (term instanceof Var variable) {
      return slot(variable);
    }
    Term value = Evaluator.evaluate(term, Map.of());
    if (value != null) {
      return new Template.Fixed(new OpenTerm.Ground(value));
    }
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null) {
      return new Template.Compound(constructor, flatten(Terms.arguments(term)));
    }
    Var name = new Var("|" + slots.size(), term.sort());
    Template.Slot slot = slot(name);
    equate(name, term);
    return slot;
  }

  private void require(Term formula) {
    List<Term> parts = Terms.arguments(formula);
    if (formula instanceof Var) {
      equate(formula, Terms.TRUE);
    } else if (Terms.is(formula, Op.NOT) && parts.get(0) instanceof Var) {
      equate(parts.get(0), Terms.FALSE);
    } else if (Terms.is(formula, Op.EQ)) {
      int first = isPattern(parts.get(0)) ? 0 : 1;
      equate(parts.get(first), parts.get(1 - first));
    } else {
      conditions.add(SideCondition.test(formula, slotsOf(formula)));
    }
  }

  private void equate(Term left, Term right) {
    Term equation = Terms.app(Op.EQ, left, right);
    Template pattern = isPattern(left) ? flatten(left) : null;
    Template other = isPattern(right) ? flatten(right) : null;
    conditions.add(SideCondition.equation(equation, slotsOf(equation), pattern, other));
  }

  private static boolean isPattern(Term term) {
    return term instanceof Var
        || term instanceof Term.Truth
        || term instanceof Term.Num
        || Terms.constructor(term) != null;
  }

  private Map<Var, Template.Slot> slotsOf(Term formula) {
    Map<Var, Template.Slot> used = new LinkedHashMap<>();
    Terms.variables(formula)
        .forEach(variable -> used.put(variable, Objects.requireNonNull(slots.get(variable))));
    return used;
  }
}

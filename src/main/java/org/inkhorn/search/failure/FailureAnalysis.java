package org.inkhorn.search.failure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.SolvedFormula;

/**
 * Finds why a conclusion that is known to fail does so, for people to read: what databases call
 * why-not provenance. It follows each clause that fits to the first thing that it lacks. It needs
 * no solver and no clock, so the reason is the same however the refutation was found.
 */
public final class FailureAnalysis {
  private static final int DEEPEST = 8;
  private static final int MOST_ATOMS = 16;
  private static final int FUEL = 4_000;

  /** How far to follow atoms that evaluation does not show to fail, as when a count has no end. */
  private static final int DEEPEST_UNDECIDED = 2;

  private final java.util.function.Predicate<Predicate> isFunction;
  private int followed;

  private FailureAnalysis(java.util.function.Predicate<Predicate> isFunction) {
    this.isFunction = isFunction;
  }

  /** The head has no free variable, and no witnesses satisfy it. */
  public static FailureCause of(Head head, java.util.function.Predicate<Predicate> isFunction) {
    return new FailureAnalysis(isFunction).all(head.atoms(), head.constraint(), List.of());
  }

  private FailureCause all(List<Atom> atoms, Term condition, List<Atom> above) {
    for (Term part : Terms.conjuncts(condition)) {
      if (Terms.FALSE.equals(Evaluator.evaluate(part, Map.of()))) {
        return new FailureCause.FalseCondition(part);
      }
    }
    List<Term> undecided =
        Terms.conjuncts(condition).stream()
            .filter(part -> Evaluator.evaluate(part, Map.of()) == null)
            .toList();
    Map<Var, Term> fixed = fixedValues(atoms, undecided);
    if (!fixed.isEmpty()) {
      return all(
          atoms.stream().map(atom -> atom.substitute(fixed)).toList(),
          Terms.substitute(Terms.and(undecided), fixed),
          above);
    }
    List<Atom> doubtful = new ArrayList<>();
    for (Atom atom : atoms) {
      Atom plain = Disjunction.is(atom.predicate()) ? atom : atom.map(FailureAnalysis::evaluated);
      if (tabling().fails(plain)) {
        return one(plain, above);
      }
      if (!isClosed(plain.arguments()) || !tabling().onlyAnswer(plain).equals(Optional.of(plain))) {
        doubtful.add(plain);
      }
    }
    if (doubtful.size() == 1 && undecided.isEmpty() && above.size() < DEEPEST_UNDECIDED) {
      return one(doubtful.get(0), above);
    }
    return unsatisfiable(doubtful, Terms.and(undecided));
  }

  /** The values that the equations give, or else the result of a call. */
  private Map<Var, Term> fixedValues(List<Atom> atoms, List<Term> conditions) {
    Map<Var, Term> fixed = new HashMap<>();
    for (Term condition : conditions) {
      SolvedFormula known = new SolvedFormula();
      known.assume(condition);
      Terms.variables(condition).stream()
          .filter(variable -> isClosed(List.of(known.normal(variable))))
          .forEach(variable -> fixed.putIfAbsent(variable, known.normal(variable)));
    }
    for (Atom atom : atoms) {
      if (fixed.isEmpty() && isCall(atom) && result(atom) instanceof Var result) {
        run(atom).ifPresent(answer -> fixed.put(result, result(answer)));
      }
    }
    return fixed;
  }

  private FailureCause one(Atom atom, List<Atom> above) {
    if (Disjunction.is(atom.predicate())) {
      List<FailureCause> sides = new ArrayList<>();
      for (Head side : Disjunction.sides(atom)) {
        FailureCause cause = all(side.atoms(), side.constraint(), above);
        sides.addAll(cause instanceof FailureCause.NoSide inner ? inner.sides() : List.of(cause));
      }
      return new FailureCause.NoSide(atom, sides);
    }
    if (above.contains(atom)) {
      return new FailureCause.Circular(atom);
    }
    Optional<Atom> actual = isCall(atom) ? run(atom) : Optional.empty();
    if (actual.isPresent()) {
      return new FailureCause.OtherResult(atom, actual.get());
    }
    if (above.size() >= DEEPEST || ++followed > MOST_ATOMS) {
      return unsatisfiable(List.of(atom), Terms.TRUE);
    }
    List<Atom> path = Stream.concat(above.stream(), Stream.of(atom)).toList();
    List<FailureCause.Obstacle> obstacles = new ArrayList<>();
    for (Clause clause : atom.predicate().clauses()) {
      bodyAt(clause, atom)
          .map(body -> all(body.atoms(), body.constraint(), path))
          .ifPresent(cause -> obstacles.add(new FailureCause.Obstacle(clause.label(), cause)));
    }
    return new FailureCause.NoClause(atom, obstacles);
  }

  /** What the clause needs to derive the atom; empty if its head does not fit. */
  private static Optional<Head> bodyAt(Clause clause, Atom atom) {
    Set<Var> own = Terms.variables(atom.arguments());
    Set<String> taken = new HashSet<>();
    own.forEach(variable -> taken.add(variable.name()));
    Map<Var, Term> values = new HashMap<>();
    for (Var variable : clause.variables()) {
      Var fresh = variable.fresh(taken);
      taken.add(fresh.name());
      values.put(variable, fresh);
    }
    SolvedFormula known = new SolvedFormula();
    known.meet(own);
    known.meet(Terms.variables(clause.head().substitute(values).arguments()));
    known.assume(Terms.allEqual(clause.head().substitute(values).arguments(), atom.arguments()));
    if (known.isContradictory()) {
      return Optional.empty();
    }
    values.replaceAll((variable, fresh) -> known.normal(fresh));
    return Optional.of(
        new Head(
            List.of(),
            clause.body().stream().map(premise -> premise.substitute(values)).toList(),
            Terms.and(
                Terms.and(known.conditions()), Terms.substitute(clause.constraint(), values))));
  }

  private static FailureCause unsatisfiable(List<Atom> atoms, Term condition) {
    return new FailureCause.Unsatisfiable(new Head(List.of(), atoms, condition));
  }

  private boolean isCall(Atom atom) {
    int inputs = atom.arguments().size() - 1;
    return isFunction.test(atom.predicate()) && isClosed(atom.arguments().subList(0, inputs));
  }

  /** The call with the result that it has. */
  private static Optional<Atom> run(Atom call) {
    List<Term> arguments = new ArrayList<>(call.arguments());
    arguments.set(arguments.size() - 1, new Var("r", result(call).sort()));
    return tabling().onlyAnswer(new Atom(call.predicate(), arguments));
  }

  private static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }

  private static Term evaluated(Term term) {
    return Objects.requireNonNullElse(Evaluator.evaluate(term, Map.of()), term);
  }

  private static boolean isClosed(List<Term> terms) {
    return Terms.variables(terms).isEmpty();
  }

  private static Tabling tabling() {
    return new Tabling(FUEL, () -> {});
  }
}

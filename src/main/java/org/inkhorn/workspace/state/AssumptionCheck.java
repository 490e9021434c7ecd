package org.inkhorn.workspace.state;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Elements;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Provers;

/**
 * Checks a counterexample against what is assumed. A refutation holds whatever the uninterpreted
 * functions and the open values are, in any sets that keep its elements apart. So it stands if the
 * assumptions have one such model.
 *
 * <p>Those that Z3 shows valid, as they stand or by one induction, hold in every model. For the
 * rest Z3 must find a model, with their premises bounded from above and their conclusions from
 * below. The effort is counted in Z3's resource units, so the answer is the same on any machine.
 */
public final class AssumptionCheck {
  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(30_000, 300_000, Duration.ofSeconds(5));
  private static final List<Integer> DEPTHS = List.of(1, 4, 12);

  private final Solver solver;
  private final Provers provers;

  private AssumptionCheck(Solver solver, Provers provers) {
    this.solver = solver;
    this.provers = provers;
  }

  /** The state, with each of its counterexamples checked against all that it assumes. */
  public static State of(State state, Provers provers) {
    State checked = state;
    for (Refutation refutation : state.uncheckedRefutations()) {
      checked = checked.checking(refutation, doubt(refutation, state, provers));
    }
    return checked;
  }

  /** Why the counterexample does not count; empty if it does. */
  public static Optional<String> doubt(Refutation refutation, State state, Provers provers) {
    try (Solver solver = new Z3Solver(EFFORT)) {
      return new AssumptionCheck(solver, provers).doubt(refutation, state.assumed());
    }
  }

  private Optional<String> doubt(Refutation refutation, List<Claim> assumed) {
    List<Claim> left =
        assumed.stream().filter(claim -> !new OneInduction(solver, provers).proves(claim)).toList();
    Term apart = elementsApart(refutation);
    if (left.isEmpty() || haveModel(left, apart)) {
      return Optional.empty();
    }
    for (Claim claim : left) {
      if (haveNoModel(List.of(claim), Terms.TRUE)) {
        return Optional.of("a counterexample does not count: " + named(claim) + " is false");
      }
      if (haveNoModel(List.of(claim), apart)) {
        return Optional.of("its counterexample breaks " + named(claim));
      }
    }
    if (haveNoModel(left, apart)) {
      return Optional.of("its counterexample and the assumptions cannot all hold");
    }
    return Optional.of(
        "its counterexample could not be checked against "
            + left.stream()
                .filter(claim -> !haveModel(List.of(claim), apart))
                .findFirst()
                .map(AssumptionCheck::named)
                .orElse("the assumptions together"));
  }

  private static String named(Claim assumption) {
    return "the assumption " + Spelling.name(assumption.name());
  }

  private boolean haveModel(List<Claim> claims, Term apart) {
    return answersAtSomeDepth(Solver.Answer.SAT, claims, apart, Approximation::sufficient);
  }

  private boolean haveNoModel(List<Claim> claims, Term apart) {
    return answersAtSomeDepth(Solver.Answer.UNSAT, claims, apart, Approximation::necessary);
  }

  private boolean answersAtSomeDepth(
      Solver.Answer wanted,
      List<Claim> claims,
      Term apart,
      BiFunction<Approximation, Claim, Term> bound) {
    for (int depth : depths(claims)) {
      Approximation bounds = Approximation.of(depth);
      List<Term> formulas = new ArrayList<>(List.of(apart));
      claims.forEach(claim -> formulas.add(bound.apply(bounds, claim)));
      provers.checkpoint();
      if (solver.check(formulas) == wanted) {
        return true;
      }
    }
    return false;
  }

  private static List<Integer> depths(List<Claim> claims) {
    return claims.stream().allMatch(claim -> claim.predicates().isEmpty()) ? List.of(0) : DEPTHS;
  }

  /** That the elements which the counterexample names in each arbitrary set all differ. */
  private static Term elementsApart(Refutation refutation) {
    List<Term> terms = new ArrayList<>(refutation.values().values());
    Set<Refutation.Derivation> seen = new HashSet<>(refutation.derivations());
    Deque<Refutation.Derivation> waiting = new ArrayDeque<>(refutation.derivations());
    while (!waiting.isEmpty()) {
      Refutation.Derivation derivation = waiting.remove();
      terms.addAll(derivation.values().values());
      terms.add(derivation.clause().constraint());
      terms.addAll(derivation.clause().head().arguments());
      terms.addAll(Atom.argumentsOf(derivation.clause().body()));
      derivation.premises().stream().filter(seen::add).forEach(waiting::add);
    }
    return Elements.apart(refutation.claim(), terms);
  }
}

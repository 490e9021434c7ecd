package org.inkhorn.workspace;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Approximation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.syntax.Spelling;
import org.inkhorn.tactic.Tools;

/**
 * Checks a counterexample against what is assumed. A refutation holds whatever the uninterpreted
 * functions and the open values are, in any sets that keep its elements apart. So it stands if the
 * assumptions have one such model.
 *
 * <p>Those that Z3 shows valid, as they stand or by one induction, hold in every model. For the
 * rest Z3 must find a model, with their premises bounded from above and their conclusions from
 * below. The effort is counted in Z3's resource units, so the answer is the same on any machine.
 */
final class AssumptionCheck {
  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(30_000, 300_000, Duration.ofSeconds(5));
  private static final List<Integer> DEPTHS = List.of(1, 4, 12);

  private final Solver solver;
  private final Tools tools;

  private AssumptionCheck(Solver solver, Tools tools) {
    this.solver = solver;
    this.tools = tools;
  }

  /** The state, with each of its counterexamples checked against all that it assumes. */
  static State of(State state, Tools tools) {
    State checked = state;
    for (Refutation refutation : state.uncheckedRefutations()) {
      checked = checked.checking(refutation, doubt(refutation, state, tools));
    }
    return checked;
  }

  /** Why the counterexample does not count; empty if it does. */
  static Optional<String> doubt(Refutation refutation, State state, Tools tools) {
    try (Solver solver = new Z3Solver(EFFORT)) {
      return new AssumptionCheck(solver, tools).doubt(refutation, state.assumed());
    }
  }

  private Optional<String> doubt(Refutation refutation, List<Claim> assumed) {
    List<Claim> left = assumed.stream().filter(claim -> !isValid(claim)).toList();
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

  private boolean isValid(Claim claim) {
    if (isValid(sufficient(claim, Approximation.symbolic(1)))) {
      return true;
    }
    for (int i = 0; i < claim.atoms().size(); i++) {
      if (!Domain.is(claim.atoms().get(i).predicate()) && isInductive(claim, i)) {
        return true;
      }
    }
    return false;
  }

  /** Rule induction on one premise. Other predicates of its recursive group get no hypothesis. */
  private boolean isInductive(Claim claim, int index) {
    Approximation once = Approximation.symbolic(1);
    Approximation plain = once.unfoldingNothing();
    Atom premise = claim.atoms().get(index);
    for (Clause clause : premise.predicate().clauses()) {
      List<Term> given = new ArrayList<>(List.of(clause.constraint(), once.above(clause.body())));
      clause.body().stream()
          .filter(atom -> atom.predicate().equals(premise.predicate()))
          .forEach(atom -> given.add(at(claim, index, atom, plain)));
      if (!isValid(Terms.or(Terms.not(Terms.and(given)), at(claim, index, clause.head(), once)))) {
        return false;
      }
    }
    return true;
  }

  /** The claim, where the premise at this index is that atom. */
  private static Term at(Claim claim, int index, Atom atom, Approximation bounds) {
    Map<Var, Var> renaming = bounds.renaming(claim.variables());
    Term same =
        Terms.allEqual(claim.atoms().get(index).substitute(renaming).arguments(), atom.arguments());
    Term body = implication(claim, bounds.above(claim.atoms()), bounds.below(claim.head().atoms()));
    return Terms.forall(
        renaming.values(), Terms.or(Terms.not(same), Terms.substitute(body, renaming)));
  }

  private boolean isValid(Term formula) {
    return check(List.of(Terms.not(formula))) == Solver.Answer.UNSAT;
  }

  private boolean haveModel(List<Claim> claims, Term apart) {
    for (int depth : depths(claims)) {
      Approximation bounds = Approximation.of(depth);
      List<Term> formulas = new ArrayList<>(List.of(apart));
      claims.forEach(claim -> formulas.add(sufficient(claim, bounds)));
      if (check(formulas) == Solver.Answer.SAT) {
        return true;
      }
    }
    return false;
  }

  private boolean haveNoModel(List<Claim> claims, Term apart) {
    for (int depth : depths(claims)) {
      Approximation bounds = Approximation.of(depth);
      List<Term> formulas = new ArrayList<>(List.of(apart));
      claims.forEach(claim -> formulas.add(necessary(claim, bounds)));
      if (check(formulas) == Solver.Answer.UNSAT) {
        return true;
      }
    }
    return false;
  }

  private static List<Integer> depths(List<Claim> claims) {
    return claims.stream().allMatch(claim -> claim.predicates().isEmpty()) ? List.of(0) : DEPTHS;
  }

  private static Term sufficient(Claim claim, Approximation bounds) {
    return Terms.forall(
        claim.variables(),
        implication(claim, bounds.above(claim.atoms()), bounds.below(claim.head().atoms())));
  }

  private static Term necessary(Claim claim, Approximation bounds) {
    return Terms.forall(
        claim.variables(),
        implication(claim, bounds.below(claim.atoms()), bounds.above(claim.head().atoms())));
  }

  private static Term implication(Claim claim, Term premises, Term concluded) {
    Head head = claim.head();
    return Terms.or(
        Terms.not(Terms.and(premises, claim.constraint())),
        Terms.exists(head.witnesses(), Terms.and(concluded, head.constraint())));
  }

  private Solver.Answer check(List<Term> formulas) {
    tools.checkpoint();
    return solver.check(formulas);
  }

  /** That the elements which the counterexample names in each arbitrary set all differ. */
  private static Term elementsApart(Refutation refutation) {
    List<Term> terms = new ArrayList<>(refutation.values().values());
    terms.add(refutation.claim().constraint());
    terms.addAll(Atom.argumentsOf(refutation.claim().atoms()));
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
    Set<Term> elements = new LinkedHashSet<>();
    List<Term> differences = new ArrayList<>();
    for (Term term : terms) {
      Terms.visit(
          term,
          part -> {
            if (part instanceof Term.Element e && e.sort().arbitrary() && elements.add(e)) {
              elements.stream()
                  .filter(other -> other.sort().equals(e.sort()) && !other.equals(e))
                  .forEach(other -> differences.add(Terms.not(Terms.eq(other, e))));
            }
          });
    }
    return Terms.and(differences);
  }
}

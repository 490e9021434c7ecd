package org.inkhorn.workspace.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.workspace.interpreter.FunctionRemarks;
import org.inkhorn.workspace.state.State;

/**
 * Finds the calls of a claim that are not known to return. A call is a premise, so the claim says
 * nothing where one has no result, and its verdict must say so.
 */
public final class PartialCalls {
  private PartialCalls() {}

  /** The warnings and notes, less those that call a function partial which is now proved total. */
  public static List<Diagnostic> standingWarnings(State state) {
    FunctionFacts facts = new FunctionFacts(state.lemmas());
    return state.warnings().stream().filter(note -> !isOutdated(note, state, facts)).toList();
  }

  private static boolean isOutdated(Diagnostic note, State state, FunctionFacts facts) {
    int end = note.message().indexOf(FunctionRemarks.IS_PARTIAL);
    Place place = note.place();
    return end > 0
        && place != null
        && state
            .scope()
            .predicate(note.message().substring(0, end))
            .flatMap(state.scope()::source)
            .filter(source -> source.equations().place().file().equals(place.file()))
            .flatMap(source -> facts.total(source.function()))
            .filter(PartialCalls::isProved)
            .isPresent();
  }

  /** The functions of {@code def}s that have such a call, in the order of the claim. */
  static List<Predicate> in(Claim claim, State state) {
    FunctionFacts facts = new FunctionFacts(state.lemmas());
    List<Atom> doubtful = new ArrayList<>();
    for (Atom call : claim.atoms()) {
      if (state.scope().source(call.predicate()).isPresent()
          && facts.total(call.predicate()).filter(PartialCalls::isProved).isEmpty()) {
        doubtful.add(call);
      }
    }
    if (doubtful.isEmpty()) {
      return List.of();
    }
    Term known = withoutResults(claim, doubtful);
    try (Solver solver = new Z3Solver()) {
      return doubtful.stream()
          .filter(call -> !meetsCondition(call, known, facts, solver))
          .map(call -> call.predicate().general())
          .distinct()
          .toList();
    }
  }

  private static boolean isProved(FunctionFacts.Lemma lemma) {
    Theorem theorem = lemma.theorem();
    return DeferredTheorems.isStandIn(theorem)
        || (theorem.sorries().isEmpty() && theorem.assumptions().isEmpty());
  }

  /** What the claim's condition says before any doubtful call is made. */
  private static Term withoutResults(Claim claim, List<Atom> doubtful) {
    Set<Var> results = new HashSet<>();
    doubtful.forEach(call -> Terms.collectVariables(FunctionFacts.result(call), results));
    return Terms.and(
        Terms.conjuncts(claim.constraint()).stream()
            .filter(part -> Collections.disjoint(Terms.variables(part), results))
            .toList());
  }

  /** Whether a lemma {@code φ ==> exists r. f(x̄, r)} covers the call. */
  private static boolean meetsCondition(Atom call, Term known, FunctionFacts facts, Solver solver) {
    List<Term> conditions = new ArrayList<>();
    for (FunctionFacts.Lemma lemma : facts.existence(call.predicate())) {
      Claim claim = lemma.claim();
      Map<Var, Term> values =
          Matcher.forced(
              FunctionFacts.inputs(claim.head().atoms().get(0)), FunctionFacts.inputs(call));
      if (isProved(lemma) && Terms.isBound(claim.constraint(), values)) {
        conditions.add(Terms.substitute(claim.constraint(), values));
      }
    }
    return !conditions.isEmpty()
        && solver.check(List.of(known, Terms.not(Terms.or(conditions)))) == Solver.Answer.UNSAT;
  }
}

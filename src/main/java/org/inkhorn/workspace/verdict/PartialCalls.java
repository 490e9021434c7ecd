package org.inkhorn.workspace.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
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
    List<Atom> doubtful = doubtful(claim.atoms().stream(), facts, state);
    List<Atom> unsettled = new ArrayList<>();
    if (!doubtful.isEmpty()) {
      Term known = withoutResults(claim, doubtful);
      try (Solver solver = new Z3Solver()) {
        doubtful.stream()
            .filter(call -> !meetsCondition(call, known, facts, solver))
            .forEach(unsettled::add);
      }
    }
    // These are made on a side's own witnesses, of which the claim's condition says nothing.
    unsettled.addAll(
        doubtful(claim.atoms().stream().flatMap(PartialCalls::withinSides), facts, state));
    return unsettled.stream().map(call -> call.predicate().general()).distinct().toList();
  }

  private static List<Atom> doubtful(Stream<Atom> atoms, FunctionFacts facts, State state) {
    return atoms
        .filter(atom -> state.scope().source(atom.predicate()).isPresent())
        .filter(call -> facts.total(call.predicate()).filter(PartialCalls::isProved).isEmpty())
        .toList();
  }

  /** The atoms inside a premise that is a disjunction. */
  private static Stream<Atom> withinSides(Atom premise) {
    return !Disjunction.isGenerated(premise.predicate())
        ? Stream.empty()
        : Disjunction.sides(premise).stream()
            .flatMap(side -> side.atoms().stream())
            .flatMap(atom -> Stream.concat(Stream.of(atom), withinSides(atom)));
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
    // What is computed from such a result comes after it too.
    for (int before = 0; before < results.size(); ) {
      before = results.size();
      for (Atom atom : claim.atoms()) {
        if (!atom.arguments().isEmpty()
            && !Collections.disjoint(Terms.variables(FunctionFacts.inputs(atom)), results)) {
          Terms.collectVariables(FunctionFacts.result(atom), results);
        }
      }
    }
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

package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.tactic.Derivations;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/**
 * The tactics that build a counterexample. The solver may suggest values; evaluation checks them.
 */
final class GroundTactics {
  private GroundTactics() {}

  static Outcome derive(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    StepParts.NamedClause named = StepParts.clause(arguments, context.scope());
    Map<String, Term> values =
        values(Hypothesis.of(named.clause()).claim(), arguments, attempt, context);
    Derivations.Extended more =
        attempt
            .derivations()
            .with(new Finding.Use(named.predicate(), named.clause().label(), values));
    return new Outcome(
        new ProofAttempt(attempt.proof(), more.all(), attempt.names(), null),
        new Outcome.Derived(more.atom()));
  }

  static Outcome refute(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    Claim claim = attempt.claim();
    Refutation refutation =
        attempt.derivations().refute(claim, values(claim, arguments, attempt, context));
    return new Outcome(attempt.refutedBy(refutation), new Outcome.AsWritten());
  }

  /** Completes the values only if there is one way to, so that no script depends on Z3's choice. */
  private static Map<String, Term> values(
      Claim rule, CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    Set<Var> variables = rule.variables();
    Map<String, Term> given = StepParts.with(arguments, context.scope(), Map.of(), variables);
    arguments.end();
    if (given.size() == variables.size()) {
      return given;
    }
    List<Atom> derived = attempt.derivations().atoms();
    List<Term> query = new ArrayList<>(List.of(rule.constraint()));
    rule.atoms().forEach(atom -> query.add(among(atom, derived)));
    rule.head().atoms().forEach(atom -> query.add(Terms.not(among(atom, derived))));
    variables.stream()
        .filter(v -> given.containsKey(v.name()))
        .forEach(v -> query.add(Terms.eq(v, Objects.requireNonNull(given.get(v.name())))));
    Solver solver = context.tools().solver();
    if (solver.check(query) != Solver.Answer.SAT) {
      return given;
    }
    Map<Var, Term> found = solver.values(variables);
    query.add(Terms.not(Terms.allEqual(List.copyOf(found.keySet()), List.copyOf(found.values()))));
    if (solver.check(query) != Solver.Answer.UNSAT) {
      return given;
    }
    Map<String, Term> all = new LinkedHashMap<>(given);
    found.forEach((variable, value) -> all.putIfAbsent(variable.name(), value));
    return all;
  }

  private static Term among(Atom atom, List<Atom> derived) {
    return Terms.or(
        derived.stream()
            .filter(d -> d.predicate().equals(atom.predicate()))
            .map(d -> Terms.allEqual(atom.arguments(), d.arguments()))
            .toList());
  }
}

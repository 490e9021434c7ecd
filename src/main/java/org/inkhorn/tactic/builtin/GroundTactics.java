package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.tactic.Derivations;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/**
 * The tactics that build a counterexample. The solver may suggest values; evaluation checks them.
 */
final class GroundTactics {
  private static final Duration RUNNING_CALLS = Duration.ofSeconds(3);

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "derive PREDICATE.LABEL [with x := VALUE, ...]",
                  Argument.CLAUSE,
                  "derive a ground atom, towards a counterexample",
                  "Uses a clause on atoms that are derived already. Values may be left out if only one choice of them derives a new atom.",
                  "",
                  """
                  lemma only_zero: Nat(n) ==> n = 0.
                    derive Nat.zero
                    derive Nat.succ with n := 1
                    refute with n := 1
                  qed""",
                  "The values break the clause's condition, an atom of its body is not derived, or the result depends on a value that is left open, such as a division by zero."),
              GroundTactics::derive),
          new Tactic(
              new Usage(
                  "refute [with x := VALUE, ...]",
                  Argument.TERM,
                  "give the values that make the claim false",
                  "Refutes the claim as it was stated, whatever steps came before; `qed` records that. Values may be left out if the derived atoms allow only one choice. The calls of functions are run, so their results need no value and no `derive`.",
                  "",
                  """
                  lemma positive: Nat(n) ==> n > 0.
                    derive Nat.zero
                    refute
                  qed""",
                  "The claim holds at these values, one of its atoms is not derived, or it concludes atoms, which needs `disprove`."),
              GroundTactics::refute),
          new Tactic(
              new Usage(
                  "disprove [with x := TERM, ...]",
                  Argument.TERM,
                  "prove that the claim is false at these terms",
                  "Drops the steps so far, and opens the cases `premises`, that they hold at these terms, and `conclusion`, that it does not. Closing both refutes the claim. The first is not needed if `derive` has given the premises, nor the second if the claim concludes a formula. A variable that is left out, such as the result of a call, becomes a witness of `premises`. Neither case may rest on `sorry` or an assumption.",
                  """
                  ⊢ σA ∧ σφ      σB; σψ ⊢ ⊥
                  ──────────────────────────────
                  A; φ ⇒ ∃ȳ. B ∧ ψ  is false""",
                  """
                  lemma predecessor: Nat(n) ==> Nat(n - 1).
                    disprove with n := 0
                    case premises
                      fold Nat.zero
                      valid
                    case conclusion
                      unfold a1; valid
                  qed""",
                  "A term has a variable, or the terms make a condition of the claim false."),
              GroundTactics::disprove));

  private GroundTactics() {}

  private static Outcome derive(TacticCall call) {
    StepParts.NamedClause named = StepParts.clause(call.arguments(), call.scope());
    Claim rule = Hypothesis.of(named.clause()).claim();
    Instantiation sorts =
        named.types().equals(Instantiation.NONE)
            ? CounterexampleSorts.of(rule, call)
            : named.types();
    Map<String, Term> values = values(sorts.claim(rule), call);
    Derivations.Extended more =
        call.attempt()
            .derivations()
            .with(
                new Finding.Use(
                    sorts.predicate(named.predicate()), named.clause().label(), values));
    return new Outcome(call.attempt().with(more.all()), new Outcome.Derived(more.atom()));
  }

  private static Outcome refute(TacticCall call) {
    Claim claim = instance(call);
    Map<String, Term> values = values(claim, call);
    Refutation refutation =
        lacksOnlyResults(claim, values, call)
            ? ClaimTrial.counterexampleAt(claim, values, RUNNING_CALLS, call.context().provers())
                .orElseThrow(
                    () ->
                        new IllFormed(
                            "running the calls at these values gave no counterexample within three seconds; `eval` shows what they return"))
            : call.attempt().derivations().refute(claim, values);
    return new Outcome(call.attempt().refutedBy(refutation), new Outcome.AsWritten());
  }

  /** Whether some values are missing, and the others fix them all as the results of calls. */
  private static boolean lacksOnlyResults(Claim claim, Map<String, Term> values, TacticCall call) {
    Set<Var> missing = new HashSet<>(claim.variables());
    missing.removeIf(variable -> values.containsKey(variable.name()));
    if (missing.isEmpty() || !claim.head().isBottom() || !call.context().makesCalls()) {
      return false;
    }
    FunctionFacts functions = new FunctionFacts(call.context().lemmas());
    int before;
    do {
      before = missing.size();
      for (Atom atom : claim.atoms()) {
        if (functions.isFunction(atom.predicate())
            && FunctionFacts.result(atom) instanceof Var result
            && Collections.disjoint(missing, Terms.variables(FunctionFacts.inputs(atom)))) {
          missing.remove(result);
        }
      }
    } while (missing.size() < before);
    return missing.isEmpty();
  }

  private static Outcome disprove(TacticCall call) {
    Claim claim = instance(call);
    Map<String, Term> terms =
        StepParts.with(call.arguments(), call.scope(), Map.of(), claim.variables());
    call.arguments().end();
    Disproof disproof = call.attempt().derivations().disprove(claim, terms);
    requireNotFalse(claim, terms);
    return new Outcome(call.attempt().turningTo(disproof), new Outcome.AsWritten());
  }

  /** A polymorphic claim is false if one of its instances is. */
  private static Claim instance(TacticCall call) {
    Claim general = call.attempt().claim();
    return CounterexampleSorts.of(general, call).claim(general);
  }

  /** Spares the user a case that evaluation shows to have no proof. */
  private static void requireNotFalse(Claim claim, Map<String, Term> terms) {
    Map<Var, Term> sigma = new LinkedHashMap<>();
    claim.variables().forEach(v -> sigma.put(v, terms.getOrDefault(v.name(), v)));
    Term condition = Terms.substitute(claim.constraint(), sigma);
    if (Terms.FALSE.equals(Evaluator.evaluate(condition, Map.of()))) {
      throw new IllFormed(claim.name() + " holds at these terms");
    }
  }

  /** Completes the values only if there is one way to, so that no script depends on Z3's choice. */
  private static Map<String, Term> values(Claim rule, TacticCall call) {
    Set<Var> variables = rule.variables();
    Map<String, Term> given = StepParts.with(call.arguments(), call.scope(), Map.of(), variables);
    call.arguments().end();
    if (given.size() == variables.size()) {
      return given;
    }
    List<Atom> derived = call.attempt().derivations().atoms();
    List<Term> query = new ArrayList<>(List.of(rule.constraint()));
    rule.atoms().forEach(atom -> query.add(among(atom, derived)));
    rule.head().atoms().forEach(atom -> query.add(Terms.not(among(atom, derived))));
    variables.stream()
        .filter(v -> given.containsKey(v.name()))
        .forEach(v -> query.add(Terms.eq(v, Objects.requireNonNull(given.get(v.name())))));
    Solver solver = call.context().provers().solver();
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

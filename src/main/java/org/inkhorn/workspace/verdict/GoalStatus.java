package org.inkhorn.workspace.verdict;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Termination;

/**
 * Where one goal stands.
 *
 * @param result empty while the goal is open
 * @param reason why the verdict is unknown
 * @param assumptions the names of those that its proof rests on
 */
public record GoalStatus(
    String name, Verdict verdict, Optional<Result> result, String reason, Set<String> assumptions) {
  /** For a goal that rests on no assumption. */
  public GoalStatus(String name, Verdict verdict, Optional<Result> result, String reason) {
    this(name, verdict, result, reason, Set.of());
  }

  /** Every stated claim: the settled ones, then the open ones. */
  public static List<GoalStatus> of(State state) {
    List<GoalStatus> all = new ArrayList<>();
    state.results(Result.Origin.STATED).forEach(result -> all.add(of(result, state)));
    for (Statement statement : state.open()) {
      for (Claim claim : statement.claims()) {
        all.add(
            statement
                .refuted()
                .filter(refuted -> refuted.name().equals(claim.name()))
                .map(refuted -> of(refuted, state))
                .orElseGet(
                    () ->
                        new GoalStatus(
                            claim.name(), Verdict.UNKNOWN, Optional.empty(), whyOpen(statement))));
      }
    }
    return all;
  }

  /** A result of this state, whose names and assumptions apply. */
  public static GoalStatus of(Result result, State state) {
    if (result instanceof Result.Refuted refuted) {
      Optional<String> doubt = state.doubt(refuted.refutation());
      Verdict verdict = doubt.isEmpty() ? Verdict.REFUTED : Verdict.UNKNOWN;
      return new GoalStatus(result.name(), verdict, Optional.of(result), doubt.orElse(""));
    }
    Theorem theorem = ((Result.Established) result).theorem();
    Set<String> sorries = names(theorem.sorries(), state);
    Set<String> assumptions = names(theorem.assumptions(), state);
    Termination termination = ((Result.Established) result).termination().orElse(null);
    if (termination instanceof Termination.Shown shown) {
      assumptions.addAll(names(shown.theorem().assumptions(), state));
    } else if (termination instanceof Termination.Fails fails && sorries.isEmpty()) {
      return new GoalStatus(
          result.name(),
          Verdict.UNKNOWN,
          Optional.of(result),
          "it holds whenever its calls return, but " + fails.call() + " does not return");
    }
    return new GoalStatus(
        result.name(),
        sorries.isEmpty() ? Verdict.PROVED : Verdict.UNKNOWN,
        Optional.of(result),
        sorries.isEmpty() ? "" : "it rests on sorry, in " + String.join(", ", sorries),
        assumptions);
  }

  private static Set<String> names(Set<Theorem> theorems, State state) {
    return theorems.stream()
        .map(state::nameOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static String whyOpen(Statement statement) {
    ProofAttempt attempt = statement.attempt();
    int cases = attempt.proof().open().size();
    if (attempt.refutation() != null || !attempt.isStarted()) {
      return statement.setAside() ? "its proof was aborted" : "it has no proof yet";
    }
    return cases == 0
        ? "its proof lacks qed"
        : (cases == 1 ? "1 case is open" : cases + " cases are open")
            + (attempt.disproving() == null ? "" : " in its disproof");
  }

  /** The partial functions that a proved claim calls. It holds only whenever they return. */
  public List<String> whenever(State state) {
    if (verdict != Verdict.PROVED || result.orElseThrow().origin() == Result.Origin.DEFINED) {
      return List.of();
    }
    Printer printer = new Printer(state.scope(), Printer.Style.ASCII);
    return PartialCalls.in(result.orElseThrow().claim(), state).stream()
        .map(printer::predicate)
        .toList();
  }

  public List<String> techniques() {
    return result.map(Result::techniques).orElse(List.of());
  }
}

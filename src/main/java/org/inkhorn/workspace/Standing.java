package org.inkhorn.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.inkhorn.tactic.ProofAttempt;

/**
 * Where one goal stands.
 *
 * @param result empty while the goal is open
 * @param reason why the verdict is unknown
 */
public record Standing(String name, Verdict verdict, Optional<Result> result, String reason) {
  /** Every stated claim: the settled ones, then the open ones. */
  public static List<Standing> of(State state) {
    List<Standing> all = new ArrayList<>();
    state.results(Result.Origin.STATED).forEach(result -> all.add(of(result)));
    for (Statement statement : state.open()) {
      for (Claim claim : statement.claims()) {
        all.add(
            statement
                .refuted()
                .filter(refuted -> refuted.name().equals(claim.name()))
                .map(Standing::of)
                .orElseGet(
                    () ->
                        new Standing(
                            claim.name(), Verdict.UNKNOWN, Optional.empty(), whyOpen(statement))));
      }
    }
    return all;
  }

  public static Standing of(Result result) {
    if (!(result instanceof Result.Established established)) {
      return new Standing(result.name(), Verdict.REFUTED, Optional.of(result), "");
    }
    Set<String> sorries = established.theorem().sorries();
    return sorries.isEmpty()
        ? new Standing(result.name(), Verdict.PROVED, Optional.of(result), "")
        : new Standing(
            result.name(),
            Verdict.UNKNOWN,
            Optional.of(result),
            "it rests on sorry, in " + String.join(", ", sorries));
  }

  private static String whyOpen(Statement statement) {
    ProofAttempt attempt = statement.attempt();
    int cases = attempt.proof().open().size();
    if (attempt.refutation() != null || !attempt.isStarted()) {
      return statement.setAside() ? "its proof was aborted" : "it has no proof yet";
    }
    return cases == 0
        ? "its proof lacks qed"
        : cases == 1 ? "1 case is open" : cases + " cases are open";
  }

  public Set<String> assumptions() {
    return result.orElse(null) instanceof Result.Established e
        ? e.theorem().assumptions()
        : Set.of();
  }

  public List<String> techniques() {
    return result.map(Result::techniques).orElse(List.of());
  }
}

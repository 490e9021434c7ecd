package org.inkhorn.workspace.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.frontend.Problem;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.collections.NameMap;

/**
 * What a state keeps so that a {@code sorry} can be {@link Reopening reopened}.
 *
 * @param closed by each of its claims, a statement whose proof has a {@code sorry} of its own
 * @param reopened by name, the theorems that were taken back, on which others may still rest
 */
public record Postponed(NameMap<Statement> closed, Map<String, Theorem> reopened) {
  static final Postponed NONE = new Postponed(NameMap.copyOf(Map.of()), Map.of());

  /** After the {@code qed} of a proof. */
  Postponed closing(Statement done) {
    if (!hasSorry(done.attempt().proof())) {
      return this;
    }
    Map<String, Statement> named = new HashMap<>();
    for (Problem.Goal goal : done.goals()) {
      named.put(goal.claim().name(), done);
    }
    return new Postponed(closed.plus(named), reopened);
  }

  static boolean hasSorry(Proof proof) {
    return proof.inferences().stream().anyMatch(each -> each.step() instanceof Step.Sorry);
  }

  Postponed reopening(Map<String, Theorem> theorems) {
    Map<String, Theorem> all = new HashMap<>(reopened);
    all.putAll(theorems);
    return new Postponed(closed, all);
  }

  Postponed replaced(List<String> names) {
    Map<String, Theorem> rest = new HashMap<>(reopened);
    names.forEach(rest::remove);
    return new Postponed(closed, rest);
  }

  /** The theorem that this statement had before it was reopened. */
  Optional<Theorem> earlierTheorem(Statement statement) {
    return Optional.ofNullable(reopened.get(statement.name()));
  }
}

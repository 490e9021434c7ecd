package org.inkhorn.server.document.check;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/**
 * Compares the state in which a command once ran with the one that it is to run in now. An edit of
 * a proof leaves the later states with the same claims under the same names, but with another
 * theorem for that one, which may have a {@code sorry} more or less.
 */
final class SameContext {
  private final List<Result> earlier;
  private final List<Result> present;
  private final Map<String, Theorem> lemmas;
  private final boolean sameClaims;

  /** The earlier theorems in whose place there are now others. */
  private final Set<Theorem> replaced = new HashSet<>();

  /** The theorems that are known to rest on none of those. */
  private final Set<Theorem> standing = new HashSet<>();

  SameContext(State earlier, State present) {
    this.earlier = earlier.results();
    this.present = present.results();
    this.lemmas = present.lemmas();
    this.sameClaims = this.earlier.size() == this.present.size() && compare();
  }

  private boolean compare() {
    for (int i = Chunked.sharedStart(earlier, present); i < earlier.size(); i++) {
      Result old = earlier.get(i);
      Result now = present.get(i);
      if (!old.name().equals(now.name()) || old.origin() != now.origin()) {
        return false;
      }
      if (old instanceof Result.Established was && now instanceof Result.Established is) {
        if (!was.theorem().equals(is.theorem())) {
          replaced.add(was.theorem());
          if (!was.theorem().claim().equals(is.theorem().claim())) {
            return false;
          }
        }
      } else if (old instanceof Result.Established || now instanceof Result.Established) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is the comparison of these two as well, as it is for all the steps of a proof. */
  @SuppressWarnings("ReferenceEquality") // To compare the members is the work to be spared.
  boolean isOf(State then, State now) {
    return then.results() == earlier && now.results() == present;
  }

  /** Whether the same names are taken, and stand for the same claims. */
  boolean hasSameClaims(State then, State now) {
    return sameClaims
        && then.splitNames().equals(now.splitNames())
        && openNames(then).equals(openNames(now))
        && !isReopening(then)
        && !isReopening(now);
  }

  static boolean isReopening(State state) {
    return !state.provisos().postponed().reopened().isEmpty();
  }

  private static List<String> openNames(State state) {
    return state.open().stream().flatMap(s -> s.claims().stream()).map(Claim::name).toList();
  }

  /** Whether the lemmas from which a {@code def} draws its own are the very same theorems. */
  static boolean hasSameFunctionFacts(State then, State now) {
    return functionFacts(then).equals(functionFacts(now));
  }

  private static List<Result> functionFacts(State state) {
    return state.results().stream()
        .filter(r -> r instanceof Result.Established e && FunctionFacts.isFact(e.theorem().claim()))
        .toList();
  }

  /** Whether nothing that a step has made rests on a theorem that has been replaced. */
  boolean stands(Outcome outcome) {
    if (replaced.isEmpty()) {
      return true;
    }
    ProofAttempt attempt = outcome.attempt();
    // Which lemmas a disproof may use depends on what they rest on.
    return attempt.disproving() == null
        && (attempt.refutation() == null || attempt.refutation().theorems().isEmpty())
        && stands(attempt.proof())
        && outcome.lemmas().stream().allMatch(this::stands);
  }

  private boolean stands(Proof proof) {
    for (Proof.Inference inference : proof.inferences()) {
      Theorem lemma = inference.lemma();
      if (lemma != null && !stands(lemma)) {
        return false;
      }
    }
    return true;
  }

  private boolean stands(Theorem instance) {
    Theorem theorem = TheoremInstances.general(instance);
    if (replaced.contains(theorem)) {
      return false;
    }
    if (standing.contains(theorem) || isPresent(theorem)) {
      return true;
    }
    boolean stands = theorem.proof().map(this::stands).orElse(true);
    if (stands) {
      standing.add(theorem);
    }
    return stands;
  }

  /** What the present state has as a result was made or kept for it, so it stands. */
  private boolean isPresent(Theorem theorem) {
    return theorem.equals(lemmas.get(theorem.claim().name()));
  }
}

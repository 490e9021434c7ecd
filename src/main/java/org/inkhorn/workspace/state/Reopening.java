package org.inkhorn.workspace.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.jspecify.annotations.Nullable;

/**
 * Takes a theorem with a {@code sorry} back to an open statement, and puts its new proof beneath
 * whatever used the old one. Both replay steps through the kernel. Until that has succeeded, a user
 * of the old theorem still rests on its {@code sorry}, so nothing here can make a false verdict.
 */
public final class Reopening {
  private final Solver solver;

  /** From each theorem that is outdated to the one that takes its place. */
  private final Map<Theorem, Theorem> successors = new HashMap<>();

  private final Map<Proof, Proof> replayed = new HashMap<>();
  private final Map<Proof, List<Theorem>> concluded = new HashMap<>();
  private final Set<Theorem> proved;
  private final Set<Theorem> stillOpen;

  private Reopening(Map<Theorem, Theorem> proved, Set<Theorem> stillOpen, Solver solver) {
    this.solver = solver;
    this.proved = Set.copyOf(proved.keySet());
    this.stillOpen = stillOpen;
    successors.putAll(proved);
  }

  /** The names that {@code goal} can reopen. */
  public static List<String> candidates(State state) {
    return state.lemmas().keySet().stream().filter(name -> canReopen(state, name)).toList();
  }

  /** The claim that {@code goal} means: for a closed statement that was split, its first part. */
  public static String meant(State state, String name) {
    List<String> parts = ClaimParts.of(name, state.names());
    return state.hasName(name) || parts.isEmpty() || !state.lemmas().containsKey(parts.get(0))
        ? name
        : parts.get(0);
  }

  public static boolean canReopen(State state, String name) {
    Theorem theorem = state.lemmas().get(name);
    return theorem != null
        && state.provisos().postponed().closed().containsKey(name)
        && theorem.proof().filter(Postponed::hasSorry).isPresent();
  }

  /** For a theorem that rests on a {@code sorry}, and cannot be reopened. */
  public static String whyNot(State state, String name) {
    return Objects.requireNonNull(state.lemmas().get(name)).sorries().stream()
        .map(state::nameOf)
        .filter(beneath -> state.open(beneath).isPresent() || canReopen(state, beneath))
        .findFirst()
        .map(Spelling::name)
        .map(
            beneath ->
                Spelling.name(name)
                    + " has no sorry of its own, but rests on "
                    + beneath
                    + "; type `goal "
                    + beneath
                    + "`")
        .orElse(
            "the sorry beneath "
                + Spelling.name(name)
                + " cannot be reopened here; if it is in an imported file, open that");
  }

  /** The statement is current again, with a goal for each {@code sorry}, and its other steps. */
  public static State reopen(State state, String name, Solver solver) {
    Postponed postponed = state.provisos().postponed();
    Statement closed = Objects.requireNonNull(postponed.closed().get(name));
    Map<String, Theorem> old = new HashMap<>();
    closed.claims().forEach(claim -> old.put(claim.name(), state.lemmas().get(claim.name())));
    Proof proof = Objects.requireNonNull(old.get(name)).proof().orElseThrow();
    // It counts as a theorem, so that `abort` does not withdraw what others have used.
    Statement open =
        new Statement(
            closed.goals(),
            closed.premiseNames(),
            false,
            state.current().map(Statement::name).orElse(null),
            false,
            closed.attempt().with(replay(proof, false, lemma -> lemma, solver)),
            closed.techniques());
    return state
        .forgetting(old.keySet())
        .with(state.provisos().with(postponed.reopening(old)))
        .asking(List.of(open))
        .at(open);
  }

  /** The lemmas, less those that would make the proof of a reopened statement go in a circle. */
  static Map<String, Theorem> usable(Map<String, Theorem> lemmas, Theorem reopened) {
    Map<String, Theorem> usable = new LinkedHashMap<>(lemmas);
    usable.values().removeIf(lemma -> restsOn(lemma, Set.of(reopened)));
    return usable;
  }

  /**
   * After a {@code qed}: if that ended a reopened proof, all that used the old theorem is proved
   * again from the new one. Those results move to the end.
   */
  public static State propagate(State state, Provers provers) {
    Postponed postponed = state.provisos().postponed();
    Map<Theorem, Theorem> proved = new HashMap<>();
    List<String> names = new ArrayList<>();
    postponed
        .reopened()
        .forEach(
            (name, old) -> {
              Theorem fresh = state.lemmas().get(name);
              if (fresh != null) {
                proved.put(old, fresh);
                names.add(name);
              }
            });
    if (proved.isEmpty()) {
      return state;
    }
    Postponed rest = postponed.replaced(names);
    Reopening renewal =
        new Reopening(proved, Set.copyOf(rest.reopened().values()), provers.solver());
    Map<String, Result> renewed = new LinkedHashMap<>();
    for (Result result : state.results()) {
      if (result instanceof Result.Established old && !names.contains(old.name())) {
        Result.Established fresh = renewal.renew(old);
        if (!fresh.equals(old)) {
          renewed.put(old.name(), fresh);
        }
      }
    }
    return state
        .forgetting(renewed.keySet())
        .with(state.provisos().with(rest))
        .knowing(List.copyOf(renewed.values()))
        .withEachOpen(renewal::renew);
  }

  private Result.Established renew(Result.Established old) {
    Optional<Termination> termination =
        old.termination()
            .map(
                known ->
                    known instanceof Termination.Shown shown
                        ? new Termination.Shown(renew(shown.theorem()))
                        : known);
    return new Result.Established(
        old.name(), renew(old.theorem()), old.origin(), old.techniques(), termination);
  }

  private Statement renew(Statement open) {
    ProofAttempt attempt = open.attempt();
    if (attempt.refutation() != null
        || attempt.proof().inferences().stream()
            .map(Proof.Inference::lemma)
            .noneMatch(lemma -> lemma != null && isOutdated(lemma))) {
      return open;
    }
    return new Statement(
        open.goals(),
        open.premiseNames(),
        open.lemma(),
        open.parent(),
        open.setAside(),
        attempt.with(renew(attempt.proof())),
        open.techniques());
  }

  private boolean isOutdated(Theorem theorem) {
    return restsOn(theorem, proved) && !stillOpen.contains(TheoremInstances.general(theorem));
  }

  private static boolean restsOn(Theorem theorem, Set<Theorem> sorries) {
    return theorem.sorries().stream().map(TheoremInstances::general).anyMatch(sorries::contains);
  }

  private Theorem renew(Theorem old) {
    Theorem general = TheoremInstances.general(old);
    if (!general.equals(old)) {
      Theorem fresh = renew(general);
      return fresh.equals(general) ? old : TheoremInstances.atSortsOf(old, fresh, solver);
    }
    if (!successors.containsKey(old) && isOutdated(old)) {
      Proof proof = old.proof().orElseThrow();
      Proof again = renew(proof);
      int index = proof.claims().indexOf(old.claim());
      successors.put(old, again.equals(proof) ? old : theoremsOf(again).get(index));
    }
    return successors.getOrDefault(old, old);
  }

  /** The theorems of a group must come from one {@code qed}, to share their sorries. */
  private List<Theorem> theoremsOf(Proof proof) {
    return concluded.computeIfAbsent(proof, Proof::qed);
  }

  private Proof renew(Proof old) {
    Proof again = replayed.get(old);
    if (again == null) {
      try {
        again = replay(old, true, this::renew, solver);
      } catch (Refusal | IllFormed undecidedThisTime) {
        again = old;
      }
      replayed.put(old, again);
    }
    return again;
  }

  /** The same steps, on other lemmas. The goals that were open stay so, in their order. */
  private static Proof replay(
      Proof old, boolean withSorries, UnaryOperator<Theorem> lemmas, Solver solver) {
    Proof proof = Proof.of(old.claims());
    Map<Proof.Goal, Proof.Goal> twins = new HashMap<>();
    pair(old.roots(), proof.roots(), twins);
    List<Proof.Goal> open = new ArrayList<>(old.open());
    for (Proof.Inference inference : old.inferences()) {
      Step step = inference.step();
      if (step instanceof Step.Sorry && !withSorries) {
        open.add(inference.goal());
      } else if (step instanceof Step.InductTogether) {
        // One step has an inference for each claim.
        int claim = old.roots().indexOf(inference.goal());
        proof = claim == 0 ? proof.step(step, Map.of(), solver) : proof;
        twins.put(inference.subgoals().get(0), proof.open().get(claim));
      } else {
        Theorem lemma = inference.lemma();
        Map<String, Theorem> used =
            lemma != null && step instanceof Step.Apply apply
                ? Map.of(apply.hypothesis(), lemmas.apply(lemma))
                : Map.of();
        proof = focus(proof, twins.get(inference.goal())).step(step, used, solver);
        pair(inference.subgoals(), proof.open(), twins);
      }
    }
    for (int i = open.size() - 1; i >= 0; i--) {
      proof = focus(proof, twins.get(open.get(i)));
    }
    return proof;
  }

  private static void pair(
      List<Proof.Goal> old, List<Proof.Goal> fresh, Map<Proof.Goal, Proof.Goal> twins) {
    for (int i = 0; i < old.size(); i++) {
      twins.put(old.get(i), fresh.get(i));
    }
  }

  private static Proof focus(Proof proof, Proof.@Nullable Goal goal) {
    int index = proof.open().indexOf(Objects.requireNonNull(goal));
    return index == 0 ? proof : proof.focus(index);
  }
}

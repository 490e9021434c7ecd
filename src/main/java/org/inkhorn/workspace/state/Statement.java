package org.inkhorn.workspace.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.TextCheck;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.jspecify.annotations.Nullable;

/**
 * A claim, or a group of claims, that is neither proved nor refuted yet.
 *
 * @param premiseNames for each claim, the index of each atom that it calls by a name; or empty
 * @param lemma whether it was stated as a {@code lemma}
 * @param parent the statement that was being proved when this one was made
 * @param setAside whether its proof was aborted, so that it is taken up only on request
 * @param techniques what the search used for the steps so far
 */
public record Statement(
    List<Problem.Goal> goals,
    List<Map<String, Integer>> premiseNames,
    boolean lemma,
    @Nullable String parent,
    boolean setAside,
    ProofAttempt attempt,
    List<String> techniques) {
  public static Statement of(List<Problem.Goal> goals, boolean lemma, @Nullable String parent) {
    return new Statement(
        goals,
        List.of(),
        lemma,
        parent,
        false,
        ProofAttempt.of(goals.stream().map(Problem.Goal::claim).toList()),
        List.of());
  }

  /** This new statement, with the names that {@code as} gave to its premises. */
  public Statement naming(List<Map<String, Integer>> names) {
    return new Statement(goals, names, lemma, parent, setAside, start(names), techniques);
  }

  /** The claims that pass the test, with no step taken; empty if there are none. */
  public Optional<Statement> only(Predicate<Claim> test) {
    List<Integer> kept =
        IntStream.range(0, goals.size())
            .filter(i -> test.test(goals.get(i).claim()))
            .boxed()
            .toList();
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(
            of(kept.stream().map(goals::get).toList(), lemma, parent)
                .naming(
                    premiseNames.isEmpty()
                        ? List.of()
                        : kept.stream().map(premiseNames::get).toList()));
  }

  /** As a goal of the file that imports it under this prefix, with no step taken. */
  public Statement imported(String prefix) {
    return of(goals.stream().map(g -> g.named(prefix + g.claim().name())).toList(), false, null)
        .naming(premiseNames);
  }

  private ProofAttempt start(List<Map<String, Integer>> given) {
    ProofAttempt fresh = ProofAttempt.of(claims());
    AtomNames names = fresh.names();
    for (int i = 0; i < given.size(); i++) {
      Judgment root = fresh.proof().roots().get(i).judgment();
      names =
          names.naming(
              root,
              given.get(i).values().stream().map(index -> root.atoms().get(index).name()).toList(),
              List.copyOf(given.get(i).keySet()));
    }
    return fresh.with(names);
  }

  /** The name of the first claim. */
  public String name() {
    return claims().get(0).name();
  }

  public List<Claim> claims() {
    return attempt.claims();
  }

  /**
   * Whether this is one claim that concludes ⊥, from a file in another language, with no step
   * taken.
   */
  public boolean isUntouchedQuery() {
    return goals.size() == 1
        && !attempt.isStarted()
        && claims().get(0).head().isBottom()
        && !goals.get(0).place().file().toLowerCase(Locale.ROOT).endsWith(".ih");
  }

  /** Whether this is the goal that the calls of a negated conjecture return. */
  public boolean isTerminationGoal() {
    Claim claim = claims().get(0);
    return claim.name().endsWith(Termination.SUFFIX)
        && claim.atoms().isEmpty()
        && goals.get(0).place().file().toLowerCase(Locale.ROOT).endsWith(".smt2");
  }

  /**
   * Whether the claim is one of these, and a failure of its conclusion shows what was written to be
   * false. Not so for a call that SMT-LIB text makes: it has a value even if it has no derivation.
   */
  public boolean isDisprovable(Claim claim) {
    return !isTerminationGoal()
        && goals.stream()
            .filter(goal -> goal.claim().equals(claim))
            .anyMatch(
                goal -> claim.head().atoms().isEmpty() || goal.check().equals(TextCheck.NONE));
  }

  public boolean states(String name) {
    return claims().stream().anyMatch(claim -> claim.name().equals(name));
  }

  /** Whether its claims are the parts of a statement that was written with this name. */
  public boolean hasPartOf(String name) {
    return !ClaimParts.of(name, claims().stream().map(Claim::name).toList()).isEmpty();
  }

  /** The names as they were written: one for all the parts of a claim. */
  public List<String> writtenNames() {
    return claims().size() == 1
        ? List.of(name())
        : claims().stream().map(claim -> ClaimParts.whole(claim.name())).distinct().toList();
  }

  public Optional<Claim> claim(String name) {
    return claims().stream().filter(claim -> claim.name().equals(name)).findFirst();
  }

  /** The counterexample, if the attempt has reached one. */
  public Optional<Result.Refuted> refuted() {
    return Optional.ofNullable(attempt.refutation()).flatMap(this::refutedBy);
  }

  /** The result for the claim that this refutes, if it is one of these. */
  public Optional<Result.Refuted> refutedBy(Refutation refutation) {
    return goals.stream()
        .filter(goal -> Instantiation.isInstance(goal.claim(), refutation.claim()))
        .findFirst()
        .map(
            goal ->
                new Result.Refuted(
                    goal.claim().name(),
                    refutation,
                    refutation.theorems().isEmpty()
                        ? goal.explain().apply(refutation)
                        : Optional.empty(),
                    techniques,
                    goal.calls()));
  }

  /** The theorems of the finished proof. {@code settle} is asked about each termination claim. */
  List<Result.Established> established(Function<Claim, Termination> settle) {
    List<Theorem> theorems = attempt.proof().qed();
    if (attempt.disproving() != null) {
      throw new IllegalStateException("the obligations of a disproof do not prove " + name());
    }
    List<Result.Established> results = new ArrayList<>();
    for (Theorem theorem : theorems) {
      String name = theorem.claim().name();
      Optional<Termination> termination =
          goals
              .get(results.size())
              .termination()
              .map(claim -> settle.apply(claim.named(name + Termination.SUFFIX)));
      results.add(
          new Result.Established(name, theorem, Result.Origin.STATED, techniques, termination));
    }
    return results;
  }

  Statement after(Outcome outcome) {
    List<String> used = techniques;
    if (!outcome.techniques().isEmpty()) {
      Stream<String> earlier =
          outcome.attempt().refutation() == null ? techniques.stream() : Stream.empty();
      used = Stream.concat(earlier, outcome.techniques().stream()).distinct().toList();
    }
    return new Statement(
        goals, premiseNames, lemma, parent, false, outcome.attempt().settled(), used);
  }

  public Statement takenUp() {
    return new Statement(goals, premiseNames, lemma, parent, false, attempt, techniques);
  }

  public Statement aborted() {
    return new Statement(goals, premiseNames, lemma, parent, true, start(premiseNames), List.of());
  }
}

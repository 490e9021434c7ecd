package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.FunctionShapes;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.relevance.RelevanceFilter;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Disproving;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.tactic.instance.SearchLemmas;
import org.jspecify.annotations.Nullable;

/** The lemmas of Γ that one search is given: those named after {@code using}, or the relevant. */
final class LemmaChoice {
  /** The lemmas that are less likely to help get one of these parts. */
  private static final int PARTS_OF_THE_TIME = 8;

  private final RelevanceFilter.Selection selection;

  /** Tells the lemmas that rest on an assumption or on sorry, unless the user asked for them. */
  private final Predicate<String> avoidable;

  private LemmaChoice(RelevanceFilter.Selection selection, Predicate<String> avoidable) {
    this.selection = selection;
    this.avoidable = avoidable;
  }

  /** What a proof may apply. {@code using} is null if the user has made no choice. */
  static Map<String, Theorem> usable(
      ProofAttempt attempt, TacticContext context, @Nullable Set<String> using) {
    Map<String, Theorem> usable = new LinkedHashMap<>(context.lemmas());
    if (attempt.disproving() != null) {
      usable.values().removeIf(LemmaChoice::isOnTrust);
    }
    if (using != null) {
      usable.keySet().removeIf(name -> !using.contains(name) && !context.generated().test(name));
    }
    return usable;
  }

  static LemmaChoice of(
      Map<String, Theorem> usable, List<Judgment> goals, @Nullable Set<String> using) {
    RelevanceFilter filter = new RelevanceFilter(SearchLemmas.offered(usable, goals), goals);
    if (using == null) {
      return new LemmaChoice(
          filter.select(lemma -> isRoutine(usable.get(SearchLemmas.nameInScope(lemma.name())))),
          name -> isOnTrust(usable.get(SearchLemmas.nameInScope(name))));
    }
    List<Claim> named =
        filter.only(lemma -> using.contains(SearchLemmas.nameInScope(lemma.name())));
    return new LemmaChoice(new RelevanceFilter.Selection(named, named), name -> false);
  }

  private static boolean isOnTrust(@Nullable Theorem lemma) {
    return lemma != null && !DeferredTheorems.isStandIn(lemma) && !Disproving.mayUse(lemma);
  }

  private static boolean isRoutine(@Nullable Theorem lemma) {
    return lemma != null
        && lemma.sorries().isEmpty()
        && lemma.proof().stream()
            .anyMatch(
                proof ->
                    proof.inferences().stream()
                        .map(Proof.Inference::step)
                        .noneMatch(
                            step ->
                                step instanceof Step.Induct
                                    || step instanceof Step.InductTogether));
  }

  /** Reads the names after {@code using}. The name of a statement stands for all its parts. */
  static Set<String> read(TacticCall call) {
    CommandReader in = call.arguments();
    Set<String> lemmas = call.context().lemmas().keySet();
    Set<String> chosen = new LinkedHashSet<>();
    do {
      Token place = in.peek();
      String name = in.name("the name of a lemma");
      List<String> parts = lemmas.contains(name) ? List.of(name) : ClaimParts.of(name, lemmas);
      if (parts.isEmpty() && !isOfTheGoal(name, call)) {
        throw place.error(ForwardTactics.unusable(name, call));
      }
      chosen.addAll(parts);
    } while (in.accept(",")
        || (in.atName() && (lemmas.contains(in.peek().text()) || !isOption(in))));
    return chosen;
  }

  private static boolean isOption(CommandReader in) {
    return in.at("paper") || in.at("keep") || in.at("using");
  }

  /** What belongs to the goal is always used, so naming it does no harm. */
  private static boolean isOfTheGoal(String name, TacticCall call) {
    Judgment goal = call.goal();
    return goal.hypothesis(name).isPresent()
        || goal.has(name)
        || call.attempt().names().all(goal).contains(name)
        || call.attempt().formulas().has(goal, name);
  }

  List<Claim> possible() {
    return selection.possible();
  }

  List<Claim> likely() {
    return selection.likely();
  }

  /**
   * The task has the likely lemmas. The search takes any that fits, even where it could do without,
   * so a proof that rests on trust is followed by a short look for one that does not.
   */
  Finding search(Task task, Provers provers) {
    Deadline end = Deadline.after(task.timeout());
    Finding finding = withAnyLemma(task, end, provers);
    List<Claim> trusted = finding instanceof Finding.Proved proved ? trustedIn(proved) : List.of();
    if (trusted.isEmpty() || end.hasPassed()) {
      return finding;
    }
    // The search mostly proves totality and determinacy by itself, so it gets longer for those.
    TimeShare share =
        trusted.stream().allMatch(FunctionShapes::isFunctionFact)
            ? TimeShare.WITHOUT_TRUSTED_FUNCTION_FACTS
            : TimeShare.WITHOUT_TRUST;
    Task outright =
        new Task(
            task.name(),
            task.goal(),
            task.lemmas().stream().filter(lemma -> !avoidable.test(lemma.name())).toList(),
            null,
            task.takenNames(),
            task.strategy(),
            share.of(end.remaining()));
    return provers.search(outright) instanceof Finding.Proved better ? better : finding;
  }

  private List<Claim> trustedIn(Finding.Proved proved) {
    Set<String> applied = new HashSet<>(Library.applied(proved.steps()));
    proved.lemmas().forEach(lemma -> applied.addAll(Library.applied(lemma.steps())));
    return Stream.concat(selection.likely().stream(), selection.possible().stream())
        .filter(lemma -> applied.contains(lemma.name()) && avoidable.test(lemma.name()))
        .toList();
  }

  /** If lemmas were left out of the task, they get the last of the time. */
  private Finding withAnyLemma(Task task, Deadline end, Provers provers) {
    if (selection.possible().size() <= selection.likely().size()) {
      return provers.search(task);
    }
    Duration first = task.timeout().minus(task.timeout().dividedBy(PARTS_OF_THE_TIME));
    Finding finding = provers.search(task.with(task.lemmas(), first));
    if (!(finding instanceof Finding.Unknown) || end.hasPassed()) {
      return finding;
    }
    Finding second = provers.search(task.with(selection.possible(), end.remaining()));
    return second instanceof Finding.Unknown ? finding : second;
  }
}

package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.relevance.RelevanceFilter;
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

  private LemmaChoice(RelevanceFilter.Selection selection) {
    this.selection = selection;
  }

  /** What a proof may apply. {@code using} is null if the user has made no choice. */
  static Map<String, Theorem> usable(
      ProofAttempt attempt, TacticContext context, @Nullable Set<String> using) {
    Map<String, Theorem> usable = new LinkedHashMap<>(context.lemmas());
    if (attempt.disproving() != null) {
      usable
          .values()
          .removeIf(lemma -> !DeferredTheorems.isStandIn(lemma) && !Disproving.mayUse(lemma));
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
          filter.select(lemma -> isRoutine(usable.get(SearchLemmas.nameInScope(lemma.name())))));
    }
    List<Claim> named =
        filter.only(lemma -> using.contains(SearchLemmas.nameInScope(lemma.name())));
    return new LemmaChoice(new RelevanceFilter.Selection(named, named));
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

  /** The task has the likely lemmas. If others were left out, they get the last of the time. */
  Finding search(Task task, Provers provers) {
    if (selection.possible().size() <= selection.likely().size()) {
      return provers.search(task);
    }
    Deadline end = Deadline.after(task.timeout());
    Duration first = task.timeout().minus(task.timeout().dividedBy(PARTS_OF_THE_TIME));
    Finding finding = provers.search(task.with(task.lemmas(), first));
    if (!(finding instanceof Finding.Unknown) || end.hasPassed()) {
      return finding;
    }
    Finding second = provers.search(task.with(selection.possible(), end.remaining()));
    return second instanceof Finding.Unknown ? finding : second;
  }
}

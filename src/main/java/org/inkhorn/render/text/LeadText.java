package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.render.view.LeadNames;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.testing.ConjectureTester;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.verdict.GoalStatus;

/** The leads that a search without an answer leaves: stuck goals, and lemmas to close them. */
public final class LeadText {
  /** Three lines of a terminal. A longer claim is more work to read than the theorem itself. */
  private static final int LONGEST = 240;

  /**
   * A lead as it is shown. One of the two texts may be missing: a goal that is too large or that is
   * its own lemma, or a lemma that was not found.
   *
   * @param goal a claim
   * @param lemma a whole declaration, under a name that is free
   * @param tests how many tests the lemma passed; 0 if too few met its premises to count
   */
  public record Shown(Optional<String> goal, Optional<String> lemma, int tests) {}

  private final String theorem;
  private final PastedClaim pasted;
  private final List<Claim> own;
  private final Set<String> takenNames;

  /** The shapes of the claims that are shown already, or that the user is proving. */
  private final Set<String> known = new HashSet<>();

  private LeadText(State state, String theorem) {
    this.theorem = theorem;
    this.pasted = new PastedClaim(state);
    this.takenNames = state.names();
    this.own =
        state.open().stream()
            .filter(open -> isCalled(open, theorem))
            .flatMap(open -> open.claims().stream())
            .toList();
  }

  /** For a search on the current statement. */
  public static List<Shown> shown(State state, Outcome.NoAnswer noAnswer) {
    return shown(state, state.current().map(Statement::name).orElse("goal"), noAnswer);
  }

  /** For an {@code auto} that failed; empty for any other failure. */
  public static List<Shown> shown(Throwable failure) {
    return failure instanceof FailedStep step
        ? step.noAnswer().map(none -> shown(step.state(), none)).orElse(List.of())
        : List.of();
  }

  /** For a goal of a file, whether {@code prove} searched, or an {@code auto} in the script. */
  public static List<Shown> shown(Report report, GoalStatus goal) {
    Outcome.NoAnswer noAnswer = report.noAnswers().get(goal.name());
    if (noAnswer != null && goal.result().isEmpty()) {
      return shown(report.state(), goal.name(), noAnswer);
    }
    return report.errors().stream()
        .map(error -> error.cause())
        .filter(cause -> cause instanceof FailedStep step && isAbout(step, goal.name()))
        .findFirst()
        .map(LeadText::shown)
        .orElse(List.of());
  }

  private static boolean isAbout(FailedStep step, String claim) {
    return step.state().unfinished().filter(at -> at.claim().name().equals(claim)).isPresent();
  }

  private static boolean isCalled(Statement statement, String name) {
    return statement.name().equals(name)
        || statement.claims().stream().anyMatch(claim -> claim.name().equals(name));
  }

  private static List<Shown> shown(State state, String theorem, Outcome.NoAnswer noAnswer) {
    return noAnswer.leads().isEmpty()
        ? List.of()
        : new LeadText(state, theorem).all(noAnswer.leads());
  }

  /** Empty if there is nothing to show. */
  public static String of(List<Shown> leads, TextStyle style) {
    List<String> lines = new ArrayList<>();
    for (Shown lead : leads) {
      String tested = lead.tests() > 0 ? "passed " + lead.tests() + " tests" : "not tested";
      String stuck = lines.isEmpty() ? "Stuck" : "Also stuck";
      if (lead.goal().isPresent()) {
        lines.add(stuck + " at:");
        lines.add("  " + lead.goal().get());
      }
      if (lead.lemma().isPresent()) {
        lines.add(
            (lead.goal().isPresent()
                    ? "This lemma would close it"
                    : stuck + " for want of this lemma")
                + " ("
                + tested
                + "):");
        lines.add("  " + style.strong(lead.lemma().get()));
      }
    }
    return String.join("\n", lines);
  }

  /** Leaves out what is too large, what comes twice, and what only restates the theorem. */
  private List<Shown> all(List<Lead> leads) {
    List<String> stated = own.stream().map(pasted::shape).toList();
    known.addAll(stated);
    List<Shown> shown = new ArrayList<>();
    for (Lead lead : leads) {
      Optional<Claim> lemma =
          Optional.ofNullable(lead.lemma()).filter(claim -> !stated.contains(pasted.shape(claim)));
      if (shown.size() < Lead.MOST && lemma.map(pasted::shape).map(known::add).orElse(true)) {
        one(lead.stuck(), lemma, lead.tests()).ifPresent(shown::add);
      }
    }
    return shown;
  }

  private Optional<Shown> one(Claim stuck, Optional<Claim> lemma, int tests) {
    Set<Predicate> about = new LinkedHashSet<>(stuck.predicates());
    lemma.ifPresent(claim -> about.addAll(claim.predicates()));
    LeadNames shared = new LeadNames(own, about);
    Optional<String> goal =
        known.add(pasted.shape(stuck)) ? readable(stuck, shared) : Optional.empty();
    LeadNames names = goal.isPresent() ? shared : new LeadNames(own, about);
    Optional<String> statement =
        lemma
            .flatMap(claim -> readable(claim, names))
            .map(text -> "lemma " + freeName() + ": " + text + ".");
    boolean counts = statement.isPresent() && tests >= ConjectureTester.ENOUGH;
    return goal.isEmpty() && statement.isEmpty()
        ? Optional.empty()
        : Optional.of(new Shown(goal, statement, counts ? tests : 0));
  }

  private Optional<String> readable(Claim claim, LeadNames names) {
    return Optional.of(pasted.text(claim, names)).filter(text -> text.length() <= LONGEST);
  }

  private String freeName() {
    String stem = theorem.replace('.', '_') + "_aux";
    String name = stem;
    for (int number = 2; !takenNames.add(name); number++) {
      name = stem + number;
    }
    return Spelling.name(name);
  }
}

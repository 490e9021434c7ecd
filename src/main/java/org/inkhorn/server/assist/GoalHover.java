package org.inkhorn.server.assist;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.server.assist.script.ScriptLayout;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.shell.GoalView;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/** What a hover on a tactic says: the goal that it is given, and what it makes of it. */
public record GoalHover(int from, int to, String text) {
  private static final int MOST_GOALS_AFTER = 4;
  private static final int LONGEST_TACTIC = 60;

  /** Empty unless the offset is on a tactic or a {@code qed} that the check has reached. */
  public static Optional<GoalHover> at(Snapshot snapshot, int offset, GoalView view) {
    ScriptLayout script = new ScriptLayout(snapshot);
    int index = script.indexAt(offset);
    if (index < 0
        || offset > script.span(index).end()
        || !(script.isTactic(index) || script.startsWith(index, "qed"))) {
      return Optional.empty();
    }
    Sentence sentence = script.sentence(index);
    TextStyle style = TextStyle.PLAIN.viewing(() -> view);
    return sentence
        .before()
        .map(before -> text(script, index, before, style))
        .filter(text -> !text.isEmpty())
        .map(text -> new GoalHover(sentence.span().start(), sentence.span().end(), text));
  }

  private static String text(ScriptLayout script, int index, State before, TextStyle style) {
    Sentence sentence = script.sentence(index);
    String said = String.join("\n", CommandMessages.of(sentence, style));
    if (sentence.status() == Sentence.Status.SKIPPED) {
      return said;
    }
    String given =
        before.unfinished().isEmpty() ? "" : new GoalText(before, style).withoutLemmas(0);
    if (!(sentence.event().orElse(null) instanceof Transition.Stepped stepped)) {
      // An error is among the diagnostics, which editors show with a hover.
      return sentence.status() == Sentence.Status.FAILED ? given : Words.lines(given, said);
    }
    GoalText after = new GoalText(sentence.after().orElseThrow(), style);
    if (script.startsWith(index, "case")) {
      return after.withoutLemmas(0);
    }
    ProofAttempt reached = stepped.outcome().attempt();
    List<Proof.Goal> open = reached.isFinished() ? List.of() : reached.proof().open();
    int made = WrittenProof.without(open, before.unfinished().orElseThrow().proof().open()).size();
    boolean closes =
        made == 0
            && reached.refutation() == null
            && !open.contains(before.unfinished().orElseThrow().proof().open().get(0));
    String outcome =
        Words.lines(
            said,
            IntStream.range(0, Math.min(made, MOST_GOALS_AFTER))
                .mapToObj(after::withoutLemmas)
                .collect(Collectors.joining("\n")),
            made > MOST_GOALS_AFTER ? "… and " + (made - MOST_GOALS_AFTER) + " more." : "",
            !closes
                ? ""
                : script.isJust(index, "sorry")
                    ? "The goal is postponed."
                    : open.isEmpty() ? "No goals are left." : "The goal is closed.");
    return outcome.isEmpty()
        ? given
        : given
            + "\n\nAfter "
            + Words.shortened(script.written(index), LONGEST_TACTIC)
            + ":\n"
            + outcome;
  }
}

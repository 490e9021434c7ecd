package org.inkhorn.server.assist;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.shell.GoalView;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.jspecify.annotations.Nullable;

/**
 * What a goal panel shows at a position. It asks no solver.
 *
 * @param pending whether the text is not checked this far yet
 * @param statement the name of the one whose proof this is; empty outside proofs
 * @param summary one line to stand above the goals
 * @param goals the open ones; a tactic acts on the first
 * @param messages what the command on the cursor's line said
 * @param tree the whole proof, in preorder, with the part after the cursor
 * @param text all but the tree, as the prompt prints it
 */
public record CursorView(
    boolean pending,
    String statement,
    String summary,
    List<ShownGoal> goals,
    List<String> messages,
    List<ProofNode> tree,
    @Nullable ShownCounterexample counterexample,
    String text) {
  private static final String PENDING = "Not checked yet.";
  private static final String NO_PROOF = "No proof is under way here.";

  public static CursorView at(Snapshot snapshot, int offset, GoalView view) {
    Cursor cursor = Cursor.at(snapshot, offset);
    if (cursor.state().isEmpty()) {
      return new CursorView(true, "", PENDING, List.of(), List.of(), List.of(), null, PENDING);
    }
    TextStyle style = TextStyle.PLAIN.viewing(() -> view);
    State state = cursor.state().get();
    List<String> messages =
        cursor.sentence().map(sentence -> CommandMessages.of(sentence, style)).orElse(List.of());
    String said = String.join("\n", messages);
    boolean onEnd =
        cursor
            .line()
            .filter(
                line -> line == cursor.behind() && cursor.script().startsWith(line, "qed", "abort"))
            .isPresent();
    boolean returns =
        onEnd
            && cursor
                .before()
                .state()
                .flatMap(before -> before.current().filter(before::isHelper))
                .isPresent();
    // On a qed the proof that it ends is of interest, unless it hands back to one that it helps.
    Cursor inProof = onEnd && (!returns || cursor.goal().isEmpty()) ? cursor.before() : cursor;
    if (inProof.statement().isEmpty()) {
      return new CursorView(
          false, "", NO_PROOF, List.of(), messages, List.of(), null, Words.lines(said, NO_PROOF));
    }
    Statement statement = inProof.statement().get();
    WrittenProof proof = inProof.proof();
    boolean isOver = !inProof.equals(cursor);
    List<ShownGoal> goals = isOver ? List.of() : goals(proof, state, style);
    String name = String.join(", ", statement.writtenNames());
    String summary =
        isOver ? "The proof of " + name + " ends here." : summary(name, statement.attempt(), proof);
    Optional<ShownCounterexample> counterexample = counterexample(proof, statement, style);
    GoalText goalText = new GoalText(state, style);
    return new CursorView(
        false,
        name,
        summary,
        goals,
        messages,
        ProofTree.of(proof, isOver ? Optional.empty() : cursor.goal()),
        counterexample.orElse(null),
        Words.lines(
            goals.isEmpty()
                ? summary
                : IntStream.range(0, goals.size())
                    .mapToObj(goalText::withoutLemmas)
                    .collect(Collectors.joining("\n")),
            said,
            counterexample
                .map(ShownCounterexample::text)
                .filter(text -> !said.contains(text))
                .orElse("")));
  }

  private static List<ShownGoal> goals(WrittenProof proof, State state, TextStyle style) {
    ProofAttempt attempt = state.unfinished().orElse(null);
    if (attempt == null) {
      return List.of();
    }
    Function<Proof.Goal, GoalText.Rows> reading =
        ShownGoal.reading(new GoalText(state, style), attempt);
    return attempt.proof().open().stream()
        .map(goal -> ShownGoal.of(reading, attempt, goal, earlier(goal, proof, attempt)))
        .toList();
  }

  /** The goals of a disproof have nothing to do with the one that it took the place of. */
  private static Proof.Goal earlier(Proof.Goal goal, WrittenProof proof, ProofAttempt attempt) {
    return attempt.proof().roots().contains(goal)
        ? goal
        : proof.maker(goal).map(WrittenProof.Move::goal).orElse(goal);
  }

  private static String summary(String name, ProofAttempt attempt, WrittenProof proof) {
    if (!attempt.isFinished()) {
      return Words.count(attempt.proof().open().size(), "goal")
          + " in "
          + (attempt.disproving() == null ? "" : "the disproof of ")
          + name;
    }
    long postponed = WrittenProof.sorries(attempt.proof());
    return (attempt.refutation() != null
            ? name + " has a counterexample."
            : "No goals are left in "
                + name
                + (postponed == 0 ? "." : ", but for " + postponed + " that `sorry` postpones."))
        + (proof.isEnded() ? "" : " End with `qed`.");
  }

  /** The one that the proof arrives at, or else the one that a test of the statement found. */
  private static Optional<ShownCounterexample> counterexample(
      WrittenProof proof, Statement statement, TextStyle style) {
    Sentence last = proof.script().sentence(proof.last());
    Sentence opening = proof.script().sentence(proof.opening());
    return last.after()
        .flatMap(
            state ->
                state
                    .open(statement.name())
                    .flatMap(Statement::refuted)
                    .flatMap(found -> shown(found, state, style)))
        .or(
            () ->
                opening
                    .counterexample()
                    .flatMap(
                        found ->
                            opening
                                .after()
                                .map(state -> ShownCounterexample.of(found, state, style))));
  }

  /** One that an assumption may rule out is no counterexample, and the messages say so. */
  private static Optional<ShownCounterexample> shown(
      Result.Refuted found, State state, TextStyle style) {
    return state.doubt(found.refutation()).isPresent()
        ? Optional.empty()
        : Optional.of(ShownCounterexample.of(found, state, style));
  }
}

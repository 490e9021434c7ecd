package org.inkhorn.server.document.check;

import java.util.List;
import java.util.Optional;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.server.document.text.PlacedMessage;
import org.inkhorn.server.document.text.SplitCommand;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.interpreter.Recovery;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A command of a document, and what became of it.
 *
 * @param split as it was split off, which for a refused command may be more than {@code own}
 * @param key what its result is kept under
 * @param reads the files that it has read
 * @param answers those of {@code auto} that it has used
 * @param search the search that it waits for, or that was stopped or had no answer
 * @param test for a statement, the quick test of its claims
 */
public record CheckedCommand(
    SplitCommand split,
    SplitCommand own,
    Surroundings before,
    Surroundings after,
    Recovery.Taken taken,
    Sentence.Status status,
    EarlierRuns.Key key,
    FileVersions.Seen reads,
    List<KeptAnswer> answers,
    @Nullable SearchJob search,
    @Nullable ClaimTest test,
    List<PlacedMessage> messages) {
  public Optional<Transition> transition() {
    return Optional.ofNullable(taken.transition());
  }

  /** Whether its result is yet to come, since it or an earlier step of its proof searches. */
  public boolean isWaiting() {
    return status == Sentence.Status.WAITING;
  }

  /** The statement that it has made. */
  Optional<Statement> statement() {
    return test == null ? Optional.empty() : after.state().current();
  }
}

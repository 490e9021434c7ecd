package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.source.TextFormat;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.state.State;

/** A script that is ready to be written, and what its file would lose by that. */
public final class ScriptDraft {
  private final Path file;
  private final String text;
  private final State state;
  private final Optional<String> loss;
  private final List<String> notes;
  private final List<KeptAnswer> answers;
  private final Runnable whenWritten;

  /** {@code supersedes} says that the file is known to hold only an earlier stage of this work. */
  ScriptDraft(
      Path file,
      String text,
      State state,
      boolean supersedes,
      List<String> notes,
      List<KeptAnswer> answers,
      Runnable whenWritten) {
    ScriptFiles.requireWritable(file);
    SafeFiles.requireNotImported(file, state);
    this.file = file;
    this.text = text;
    this.state = state;
    this.loss = supersedes ? Optional.empty() : LostText.in(file, text);
    this.notes = notes;
    this.answers = answers;
    this.whenWritten = whenWritten;
  }

  /** In words, if the file has text that the script lacks. */
  public Optional<String> loss() {
    return loss;
  }

  /**
   * Writes the script as the file is encoded, after a backup if text is lost or commented out.
   * Returns the sentences that the user should read.
   */
  public List<String> write() {
    TextFormat old = TextFormat.of(file);
    TextFormat format = old.holding(text);
    List<String> said = new ArrayList<>();
    boolean commentsOut = LostText.becomesComments(file, text);
    if (commentsOut) {
      said.add("The commands that did not replay are now comments.");
    }
    SafeFiles.replace(file, format.encode(text), state, loss.isPresent() || commentsOut)
        .ifPresent(said::add);
    whenWritten.run();
    format.changeFrom(old).ifPresent(said::add);
    said.addAll(notes);
    return said;
  }

  /** Whether the script has an {@code auto} whose steps could be kept. */
  public boolean searches() {
    return !answers.isEmpty();
  }

  /** Writes the file of kept steps beside the script. Returns whether that has changed. */
  public boolean writeSteps() {
    return new StepsWriting(file).write(answers, state, !TypedLine.hasUnreplayed(text));
  }
}

package org.inkhorn.server.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.ScriptCheck;
import org.inkhorn.workspace.verdict.GoalStatus;

/** An editor for tests, in which {@code ‸} marks the cursor. */
final class NamesBench implements AutoCloseable {
  final Documents documents = new Documents(FileAccess.ANYWHERE);
  final Names names = new Names(documents);

  record Cursor(Snapshot snapshot, int offset) {}

  Cursor open(Path file, String marked) {
    Snapshot snapshot =
        documents
            .open(file, 1, marked.replace("‸", ""))
            .whenChecked()
            .orTimeout(2, TimeUnit.MINUTES)
            .join();
    return new Cursor(snapshot, marked.indexOf('‸'));
  }

  /** The verdicts of {@code check}, which must find no error. */
  List<String> verdicts(Path file, String text) {
    List<String> errors = new ArrayList<>();
    Input input = Input.of(file, Sources.of(file.toString(), text));
    List<GoalStatus> goals =
        documents.query(
            Duration.ofMinutes(2),
            provers ->
                GoalStatus.of(
                    new ScriptCheck(input, provers, error -> errors.add(error.toString()))
                        .run(state -> {})));
    assertThat(errors).as(text).isEmpty();
    return goals.stream().map(goal -> goal.verdict().word()).toList();
  }

  @Override
  public void close() {
    documents.close();
  }
}

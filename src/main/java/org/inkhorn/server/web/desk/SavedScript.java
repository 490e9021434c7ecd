package org.inkhorn.server.web.desk;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.inkhorn.server.document.Document;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.files.StepsWriting;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.interpreter.Languages;

/**
 * What else {@code check} needs on disk to see a script that was just saved as the page sees it:
 * its kept steps, and its imports.
 */
record SavedScript(Desk desk, TextOrigin target) {
  /** A save often comes right after an edit, whose check takes a moment. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** Returns what there is to tell. The script is saved by now, so a failure is only told of. */
  List<String> complete(Document document, Snapshot saved) {
    if (!Sources.extension(target.file()).equals(Languages.SCRIPT)) {
      return List.of();
    }
    List<String> said = new ArrayList<>();
    StepsWriting steps = new StepsWriting(target.file());
    if (desk.folder().access().allows(steps.path()) && steps.isInUse()) {
      keepSteps(steps, checked(document, saved)).ifPresent(said::add);
    }
    for (SharedText other : desk.openTexts()) {
      if (other.isSavable() && isImported(other, saved) && other.standing().unsaved()) {
        said.add("It imports " + other.name() + ", whose edits are not saved yet.");
      }
    }
    return said;
  }

  private static boolean isImported(SharedText other, Snapshot saved) {
    return saved.lastState().modules().keySet().stream()
        .anyMatch(key -> key.file().equals(other.origin().file()));
  }

  /** The version that was saved, as far as it is checked by now. */
  private static Snapshot checked(Document document, Snapshot saved) {
    Snapshot latest =
        document
            .whenChecked()
            .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
            .exceptionally(late -> document.snapshot())
            .join();
    return latest.version() == saved.version() ? latest : saved;
  }

  private Optional<String> keepSteps(StepsWriting steps, Snapshot snapshot) {
    String name = desk.folder().nameOf(steps.path());
    boolean whole = snapshot.isAccepted() && !TypedLine.hasUnreplayed(snapshot.text());
    try {
      boolean changed = steps.write(snapshot.answers(), snapshot.lastState(), whole);
      if (!snapshot.isChecked()) {
        return Optional.of("The check is not over; save again then, to complete " + name + ".");
      }
      return changed
          ? Optional.of("The steps that `auto` found are in " + name + ".")
          : Optional.empty();
    } catch (InputError failure) {
      return Optional.of("The steps that `auto` found are not kept: " + failure.problem() + ".");
    }
  }
}

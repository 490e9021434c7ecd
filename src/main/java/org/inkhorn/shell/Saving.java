package org.inkhorn.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.ScriptDraft;
import org.inkhorn.workspace.files.ScriptFiles;
import org.inkhorn.workspace.files.SeenFiles;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.StepsWriting;

/**
 * The actions of {@code save} and {@code export}.
 *
 * @param command which of the two it is
 * @param force whether to write even though the file would lose text
 * @param steps whether to start a file of kept steps beside a saved script
 */
record Saving(Shell shell, String command, Path file, boolean force, boolean steps) {
  private static Saving read(Shell shell, String command, CommandReader arguments) {
    Path file = shell.path(arguments);
    boolean force = arguments.accept("force");
    boolean steps = command.equals("save") && arguments.accept("steps");
    force = force || arguments.accept("force");
    arguments.end();
    return new Saving(shell, command, file, force, steps);
  }

  static Reply save(Shell shell, CommandReader arguments) {
    return read(shell, "save", arguments).writeAsTyped();
  }

  static Reply export(Shell shell, CommandReader arguments) {
    return read(shell, "export", arguments).writeExport();
  }

  private Reply writeAsTyped() {
    ScriptFiles.requireWritable(file);
    requireSeen();
    StepsWriting writing = new StepsWriting(file);
    if (steps) {
      writing.requireWritable();
    }
    boolean keeps = steps || writing.isInUse();
    ScriptDraft draft = shell.session().draftOfSave(file, keeps);
    List<String> notes = new ArrayList<>(write(draft, force));
    shell.markSaved();
    (keeps ? keepSteps(draft, writing.path()) : advice(draft)).ifPresent(notes::add);
    return new Reply.Written(file, false, 0, notes);
  }

  /** Returns what there is to tell. The script is saved by now, so a failure is only told of. */
  private Optional<String> keepSteps(ScriptDraft draft, Path kept) {
    try {
      return draft.writeSteps() || steps
          ? Optional.of("The steps that `auto` found are in " + kept + ".")
          : Optional.empty();
    } catch (InputError failure) {
      return Optional.of("The steps that `auto` found are not kept: " + failure.problem());
    }
  }

  private Optional<String> advice(ScriptDraft draft) {
    String asking = "`save " + Spelling.string(file.toString()) + " steps`";
    return draft.searches() && shell.isFirstAdviceOnSteps()
        ? Optional.of(
            "Each `auto` in it will search again, unless you keep its steps with " + asking + ".")
        : Optional.empty();
  }

  private Reply writeExport() {
    Session session = shell.session();
    shell.exports.requireWritable(file);
    requireSeen();
    if (shell.exports.isPicture(file)) {
      List<String> notes =
          shell.exports.draw(file, shell.state(), session.files().hasChanged(file));
      session.files().written(file);
      return new Reply.Written(file, true, 0, notes);
    }
    // A program cannot be asked, and may export to the same name on every run. It gets a backup.
    List<String> notes = write(session.draftOfExport(file), force || !shell.isInteractive());
    int open = shell.state().concludingFinished().open().size();
    if (open == 0) {
      shell.markSaved();
    }
    return new Reply.Written(file, true, open, notes);
  }

  private List<String> write(ScriptDraft draft, boolean mayLoseText) {
    if (!mayLoseText && draft.loss().isPresent()) {
      String advice = "Choose another name, or write over it with " + forced();
      throw SafeFiles.refusal(file, draft.loss().get() + "\n" + advice + ", which keeps a backup.");
    }
    return draft.write();
  }

  /** A person may have picked a name that is taken, so a script that was never loaded is kept. */
  private void requireSeen() {
    SeenFiles seen = shell.session().files();
    boolean changed = seen.hasChanged(file);
    boolean taken = shell.isInteractive() && !shell.exports.isPicture(file) && seen.isStrange(file);
    if (!force && (changed || taken)) {
      String why =
          seen.wasRefused(file)
              ? "it could not be loaded"
              : changed ? "it was changed outside Inkhorn" : "it exists, and was not loaded here";
      throw SafeFiles.refusal(
          file, why + "; choose another name, or write over it with " + forced());
    }
  }

  private String forced() {
    return "`"
        + command
        + " "
        + Spelling.string(file.toString())
        + (steps ? " steps" : "")
        + " force`";
  }
}

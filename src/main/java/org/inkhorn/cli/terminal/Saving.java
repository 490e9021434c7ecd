package org.inkhorn.cli.terminal;

import java.nio.file.Path;
import java.util.List;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.text.Words;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.ScriptDraft;
import org.inkhorn.workspace.files.ScriptFiles;
import org.inkhorn.workspace.files.Session;

/**
 * {@code save} and {@code export} at the prompt.
 *
 * @param force whether to write even though the file would lose text
 * @param typed whether a person is typing, and so may have picked a name that is taken
 * @param whenSafe told when the file holds all the work
 */
record Saving(Session session, Path file, boolean force, boolean typed, Runnable whenSafe) {
  String save() {
    ScriptFiles.requireWritable(file);
    requireSeen("save");
    List<String> notes = write("save", session.draftOfSave(file));
    whenSafe.run();
    return told("Saved " + file + ".", notes);
  }

  String export() {
    Exports.requireWritable(file);
    requireSeen("export");
    if (Picture.of(file).isPresent()) {
      List<String> notes = Exports.draw(file, session.state(), session.files().hasChanged(file));
      session.files().written(file);
      return told("Exported " + file + ".", notes);
    }
    List<String> notes = write("export", session.draftOfExport(file));
    int open = session.state().concludingFinished().open().size();
    if (open == 0) {
      whenSafe.run();
    }
    return told(
        "Exported "
            + file
            + (open == 0
                ? "."
                : ", with "
                    + Words.count(open, "statement")
                    + " left open; `save` keeps unfinished proofs."),
        notes);
  }

  private static String told(String outcome, List<String> notes) {
    return notes.isEmpty() ? outcome : outcome + "\n" + String.join("\n", notes);
  }

  private List<String> write(String command, ScriptDraft draft) {
    if (!force && draft.loss().isPresent()) {
      throw SafeFiles.refusal(
          file,
          draft.loss().get()
              + "\nChoose another name, or write over it with "
              + forced(command)
              + ", which keeps a backup.");
    }
    return draft.write();
  }

  private void requireSeen(String command) {
    boolean changed = session.files().hasChanged(file);
    if (!force
        && (changed || (typed && Picture.of(file).isEmpty() && session.files().isStrange(file)))) {
      throw SafeFiles.refusal(
          file,
          (session.files().wasRefused(file)
                  ? "it could not be loaded"
                  : changed
                      ? "it was changed outside Inkhorn"
                      : "it exists, and was not loaded here")
              + "; choose another name, or write over it with "
              + forced(command));
    }
  }

  private String forced(String command) {
    return "`" + command + " " + Spelling.string(file.toString()) + " force`";
  }
}

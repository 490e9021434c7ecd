package org.inkhorn.cli;

import java.nio.file.Path;
import org.inkhorn.render.Picture;
import org.inkhorn.render.Words;
import org.inkhorn.syntax.Spelling;
import org.inkhorn.workspace.SafeFiles;
import org.inkhorn.workspace.ScriptFiles;
import org.inkhorn.workspace.Session;

/**
 * {@code save} and {@code export} at the prompt.
 *
 * @param force whether to write over text that the session has not seen
 * @param typed whether a person is typing, and so may have picked a name that is taken
 * @param whenSafe told when the file holds all the work
 */
record Saving(Session session, Path file, boolean force, boolean typed, Runnable whenSafe) {
  String save() {
    ScriptFiles.requireWritable(file);
    requireNoLoss("save");
    session.save(file);
    session.files().written(file);
    whenSafe.run();
    return "Saved " + file + ".";
  }

  String export() {
    Exports.requireWritable(file);
    requireNoLoss("export");
    boolean drawn = Exports.draw(file, session.state());
    if (!drawn) {
      session.export(file);
    }
    session.files().written(file);
    int open = drawn ? 0 : session.state().concludingFinished().open().size();
    if (!drawn && open == 0) {
      whenSafe.run();
    }
    return "Exported "
        + file
        + (open == 0
            ? "."
            : ", with "
                + Words.count(open, "statement")
                + " left open; `save` keeps unfinished proofs.");
  }

  private void requireNoLoss(String command) {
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
              + "; choose another name, or write over it with `"
              + command
              + " "
              + Spelling.string(file.toString())
              + " force`");
    }
  }
}

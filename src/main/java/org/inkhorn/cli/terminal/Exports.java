package org.inkhorn.cli.terminal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.ScriptFiles;
import org.inkhorn.workspace.state.State;

/** Chooses between a script and a picture by the name of the file. */
public final class Exports {
  private Exports() {}

  /** Refuses a file that cannot be written, before any work is done. */
  public static void requireWritable(Path file) {
    if (Picture.of(file).isEmpty() && !Sources.extension(file).matches("(?i)|ih")) {
      throw SafeFiles.refusal(
          file, "the name of a script ends in .ih, and that of a picture in .html, .tex or .dot");
    }
    SafeFiles.requireReplaceable(file);
  }

  /** Draws the picture that the file's name asks for. Returns what the user should be told. */
  static List<String> draw(Path file, State state, boolean backUp) {
    requireWritable(file);
    byte[] picture = Picture.of(file).orElseThrow().draw(state).getBytes(StandardCharsets.UTF_8);
    return SafeFiles.replace(file, picture, state, backUp).stream().toList();
  }

  /** For a run that cannot ask: a script that would lose text gets a backup. */
  public static List<String> write(Path file, State state) {
    return Picture.of(file).isPresent()
        ? draw(file, state, false)
        : ScriptFiles.export(file, state);
  }
}

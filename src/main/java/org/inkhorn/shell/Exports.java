package org.inkhorn.shell;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.ScriptFiles;
import org.inkhorn.workspace.state.State;

/**
 * Chooses between a script and a picture by the name of the file.
 *
 * @param pictures the drawing that a file's name asks for, if any; {@code render} supplies them
 */
public record Exports(Function<Path, Optional<? extends Drawing>> pictures) {
  /** Draws a state in one format. */
  public interface Drawing {
    String draw(State state);
  }

  boolean isPicture(Path file) {
    return pictures.apply(file).isPresent();
  }

  /** Refuses a file that cannot be written, before any work is done. */
  public void requireWritable(Path file) {
    if (!isPicture(file) && !Sources.extension(file).matches("(?i)|ih")) {
      throw SafeFiles.refusal(
          file, "the name of a script ends in .ih, and that of a picture in .html, .tex or .dot");
    }
    SafeFiles.requireReplaceable(file);
  }

  /** Draws the picture that the file's name asks for. Returns what the user should be told. */
  public List<String> draw(Path file, State state, boolean backUp) {
    requireWritable(file);
    byte[] picture =
        pictures.apply(file).orElseThrow().draw(state).getBytes(StandardCharsets.UTF_8);
    return SafeFiles.replace(file, picture, state, backUp).stream().toList();
  }

  /** For a run that cannot ask: a script that would lose text gets a backup. */
  public List<String> write(Path file, State state) {
    return isPicture(file) ? draw(file, state, false) : ScriptFiles.export(file, state);
  }
}

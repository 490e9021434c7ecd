package org.inkhorn.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.inkhorn.render.Picture;
import org.inkhorn.syntax.Sources;
import org.inkhorn.workspace.SafeFiles;
import org.inkhorn.workspace.State;

/** Chooses between a script and a picture by the name of the file. */
final class Exports {
  private Exports() {}

  /** Refuses a file that cannot be written, before any work is done. */
  static void requireWritable(Path file) {
    if (Picture.of(file).isEmpty() && !Sources.extension(file).matches("(?i)|ih")) {
      throw SafeFiles.refusal(
          file, "the name of a script ends in .ih, and that of a picture in .html, .tex or .dot");
    }
    SafeFiles.requireReplaceable(file);
  }

  /** False, with nothing written, if the name is that of a script. */
  static boolean draw(Path file, State state) {
    requireWritable(file);
    Optional<Picture> picture = Picture.of(file);
    picture.ifPresent(format -> SafeFiles.replace(file, format.draw(state), state));
    return picture.isPresent();
  }
}

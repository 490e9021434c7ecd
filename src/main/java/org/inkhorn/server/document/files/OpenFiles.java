package org.inkhorn.server.document.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;

/** The files as the documents see them: with the unsaved text of those that are open. */
public final class OpenFiles implements FileAccess {
  private final FileAccess disk;
  private final Function<Path, Optional<String>> unsaved;
  private final Consumer<Path> reading;

  public OpenFiles(FileAccess disk, Function<Path, Optional<String>> unsaved) {
    this(disk, unsaved, file -> {});
  }

  private OpenFiles(
      FileAccess disk, Function<Path, Optional<String>> unsaved, Consumer<Path> reading) {
    this.disk = disk;
    this.unsaved = unsaved;
    this.reading = reading;
  }

  /** The same files, where each that is asked about is noted first, whether or not it is there. */
  public OpenFiles noting(FileVersions.Seen seen) {
    return new OpenFiles(disk, unsaved, seen::add);
  }

  @Override
  public boolean allows(Path file) {
    reading.accept(file);
    return disk.allows(file);
  }

  @Override
  public boolean isFile(Path file) {
    return allows(file) && (unsaved.apply(file).isPresent() || disk.isFile(file));
  }

  @Override
  public Input read(Path file) {
    reading.accept(file);
    disk.require(file);
    Optional<String> text = unsaved.apply(file);
    if (text.isPresent()) {
      return Input.of(file, Sources.requireText(Sources.of(file.toString(), text.get())));
    }
    // A pipe would keep the check waiting, and standard input may carry the editor's requests.
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputError(null, file + ": this is not an ordinary file");
    }
    return disk.read(file);
  }
}

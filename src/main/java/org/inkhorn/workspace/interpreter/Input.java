package org.inkhorn.workspace.interpreter;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/** The text of a file, where it lies, and its reader; a script has none. */
public record Input(Path file, Source source, Optional<Frontend> frontend) {
  /** Throws {@link InputError} if the file cannot be read. */
  public static Input read(Path file) {
    return of(file, Sources.read(file));
  }

  public static Input of(Path file, Source source) {
    return new Input(file, source, Languages.of(file, source));
  }

  /** A path from a user, taken from this folder. */
  public static Path resolve(Path folder, String path, @Nullable Place place) {
    try {
      return path.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), path.substring(2))
          : folder.resolve(path);
    } catch (InvalidPathException invalid) {
      throw new InputError(
          place, Spelling.string(path) + " is not a valid path: " + invalid.getReason());
    }
  }

  /** Reads the file as a whole. {@code reached} hears of each state on the way. */
  public State replay(Provers provers, Consumer<State> reached) {
    State state =
        new Imports(provers, FileAccess.ANYWHERE, List.of(), null, Interpreter.Proofs.REPLAYED)
            .read(this, State.EMPTY, "", reached);
    reached.accept(state);
    return state;
  }

  /** What the file and its imports declare and state. No step of a proof is taken or checked. */
  public State statements(Provers provers) {
    return new Imports(provers, FileAccess.ANYWHERE, List.of(), null, Interpreter.Proofs.SKIPPED)
        .read(this, State.EMPTY, "", reached -> {});
  }

  public Path folder() {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  /** The same for all the paths that lead to one file or folder. */
  public static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return path.toAbsolutePath().normalize();
    }
  }
}

package org.inkhorn.workspace;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.ScriptWriter;
import org.inkhorn.syntax.Sources;

/** Writes scripts, so that a failure leaves the old file whole. */
public final class ScriptFiles {
  private ScriptFiles() {}

  /** Writes a self-contained script of single-rule steps. Throws {@link InputError} on failure. */
  public static void export(Path file, State state) {
    State finished = state.concludingFinished();
    ScriptWriter writer = new ScriptWriter().declare(finished.scope().theory());
    for (Result result : finished.results()) {
      if (result instanceof Result.Established established) {
        writer.add(established.theorem());
      } else if (result instanceof Result.Refuted refuted) {
        writer.add(refuted.refutation());
      }
    }
    finished.open().forEach(statement -> statement.claims().forEach(writer::add));
    String notes =
        state.notes().stream()
            .flatMap(String::lines)
            .map(line -> "\n-- Note: " + line)
            .collect(Collectors.joining());
    write(file, writer.write() + (notes.isEmpty() ? "" : notes + "\n"), state);
  }

  /** Refuses, before any work is done, a name that a script must not have. */
  public static void requireWritable(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!Sources.extension(file).isEmpty() && !name.endsWith("." + Languages.SCRIPT)) {
      throw refusal(file, "the name of a script ends in .ih");
    }
    requireReplaceable(file);
  }

  /** Refuses a place where no file can be written. */
  public static void requireReplaceable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal(
          file, Files.isDirectory(file) ? "it is a folder" : "it is not an ordinary file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw refusal(file, "permission denied");
    }
    if (!Files.isDirectory(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
      throw refusal(file, "its folder does not exist");
    }
  }

  static void write(Path file, String text, State state) {
    requireWritable(file);
    replace(file, text, state);
  }

  /** Writes a file of any name, unless the state imports it. */
  public static void replace(Path file, String text, State state) {
    requireReplaceable(file);
    Path target = Input.identity(file);
    if (state.modules().keySet().stream().anyMatch(key -> key.file().equals(target))) {
      throw refusal(file, "it is imported here; choose another name");
    }
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
          out.write(bytes);
        }
        out.force(true);
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      draft.toFile().delete();
      throw refusal(
          file,
          failure instanceof AccessDeniedException
              ? "permission denied"
              : failure instanceof FileSystemException known && known.getReason() != null
                  ? known.getReason()
                  : String.valueOf(failure.getMessage()));
    }
  }

  private static InputError refusal(Path file, String why) {
    return new InputError(null, "cannot write " + file + ": " + why);
  }
}

package org.inkhorn.workspace.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.state.State;

/** Writes files, so that a failure leaves the old one whole. */
public final class SafeFiles {
  private static final int MOST_LINKS = 40;
  private static final Pattern DRAFT =
      Pattern.compile("\\.inkhorn-(\\d{1,18})-[-0-9a-f]{36}\\.tmp");

  private SafeFiles() {}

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

  static void requireNotImported(Path file, State state) {
    Path target = destination(file);
    if (state.modules().keySet().stream().anyMatch(key -> key.file().equals(target))) {
      throw refusal(file, "it is imported here; choose another name");
    }
  }

  /**
   * Writes a file of any name, unless the state imports it. If it makes a backup, it returns the
   * sentence that says where.
   */
  public static Optional<String> replace(Path file, byte[] content, State state, boolean backUp) {
    requireReplaceable(file);
    requireNotImported(file, state);
    Path target = destination(file);
    removeDeadDrafts(Objects.requireNonNull(target.getParent()));
    Path draft =
        target.resolveSibling(
            ".inkhorn-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        copyPermissions(target, draft);
        for (ByteBuffer bytes = ByteBuffer.wrap(content); bytes.hasRemaining(); ) {
          out.write(bytes);
        }
        out.force(true);
      }
      Optional<Path> backup =
          backUp && Files.exists(target)
              ? Optional.of(backUp(Files.isSymbolicLink(file) ? target : file))
              : Optional.empty();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return backup.map(copy -> "The old text is in " + copy + ".");
    } catch (IOException failure) {
      throw refusal(file, reason(failure));
    } finally {
      draft.toFile().delete();
    }
  }

  /** Copies the file to the first free name of GNU's numbered form, such as {@code m.ih.~1~}. */
  private static Path backUp(Path file) throws IOException {
    for (int number = 1; ; number++) {
      Path backup = file.resolveSibling(file.getFileName() + ".~" + number + "~");
      try {
        Files.copy(file, backup, StandardCopyOption.COPY_ATTRIBUTES);
      } catch (FileAlreadyExistsException taken) {
        continue;
      }
      try (FileChannel copy = FileChannel.open(backup, StandardOpenOption.WRITE)) {
        copy.force(true);
      }
      return backup;
    }
  }

  /** The end of the symbolic links, even if there is no file there yet. */
  private static Path destination(Path file) {
    Path end = file;
    try {
      for (int links = 0; Files.isSymbolicLink(end); links++) {
        if (links == MOST_LINKS) {
          throw refusal(file, "its symbolic links form a loop");
        }
        end = end.resolveSibling(Files.readSymbolicLink(end));
      }
      return Files.exists(end) ? end.toRealPath() : end.toAbsolutePath();
    } catch (IOException failure) {
      throw refusal(file, reason(failure));
    }
  }

  private static void copyPermissions(Path old, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(old)) {
      PosixFileAttributes attributes = Files.readAttributes(old, PosixFileAttributes.class);
      view.setPermissions(attributes.permissions());
      try {
        view.setGroup(attributes.group());
        view.setOwner(attributes.owner());
      } catch (IOException notAllowed) {
        // Only some users may give a file away.
      }
    }
  }

  /** A process that is killed in the middle of writing cannot delete its own. */
  private static void removeDeadDrafts(Path folder) {
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher draft = DRAFT.matcher(name);
      if (draft.matches() && ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty()) {
        folder.resolve(name).toFile().delete();
      }
    }
  }

  /** Why a file could not be used, without its name. */
  public static String reason(IOException failure) {
    if (failure instanceof FileSystemException known) {
      return known instanceof AccessDeniedException
          ? "permission denied"
          : known instanceof NoSuchFileException
              ? "its folder does not exist"
              : Objects.requireNonNullElse(known.getReason(), known.getFile() + " is in the way");
    }
    return String.valueOf(failure.getMessage());
  }

  public static InputError refusal(Path file, String why) {
    return new InputError(null, "cannot write " + file + ": " + why);
  }
}

package org.inkhorn.server.web.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.inkhorn.source.Source;
import org.inkhorn.workspace.files.SeenFiles;

/**
 * Unsaved texts on disk, readable only by their owner. Each server writes drafts of its own, so two
 * that edit one file never write over each other's.
 */
final class DraftStore {
  private static final int FORMAT = 1;
  private static final String EXTENSION = ".draft";

  /** An unsaved text, and the digest of the saved text that it started from. */
  record UnsavedText(String document, String text, String base) {}

  /** The newest draft of a document, and where the texts of any others are now. */
  record Recovery(UnsavedText newest, List<Path> setAside) {}

  private final Path folder;
  private final String owner = UUID.randomUUID().toString();

  DraftStore(Path folder) {
    this.folder = folder;
  }

  Path folder() {
    return folder;
  }

  /** What the names of a document's drafts start with. */
  private static String key(String document) {
    return SeenFiles.digest(new Source("", document)).substring(0, 32);
  }

  /** The documents that have a draft. */
  Set<String> documents() {
    Set<String> documents = new HashSet<>();
    for (File file : drafts().toList()) {
      try {
        documents.add(read(file.toPath()).document());
      } catch (IOException | RuntimeException notForUs) {
        // It has just been saved, or is damaged, or a newer Inkhorn wrote it.
      }
    }
    return documents;
  }

  /**
   * The old draft is replaced in one step, so that a server killed in mid-write leaves it whole.
   */
  void keep(UnsavedText unsaved) throws IOException {
    JsonObject draft = new JsonObject();
    draft.addProperty("draft", FORMAT);
    draft.addProperty("document", unsaved.document());
    draft.addProperty("base", unsaved.base());
    draft.addProperty("text", unsaved.text());
    Path part = Files.createTempFile(privately(folder), "", ".part");
    try {
      Files.write(part, draft.toString().getBytes(UTF_8));
      Files.move(part, own(unsaved.document()), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  void discard(String document) {
    own(document).toFile().delete();
  }

  /** Takes over the newest draft that any server has left of this document. */
  Optional<Recovery> recover(String document, String fileName) {
    String key = key(document);
    List<File> found =
        drafts()
            .filter(file -> file.getName().startsWith(key))
            .sorted(Comparator.comparingLong(File::lastModified).reversed())
            .toList();
    UnsavedText newest = null;
    List<Path> setAside = new ArrayList<>();
    for (File file : found) {
      try {
        UnsavedText unsaved = read(file.toPath());
        if (newest == null) {
          newest = unsaved;
          Files.move(file.toPath(), own(document), StandardCopyOption.ATOMIC_MOVE);
        } else {
          setAside.add(setAside(fileName, unsaved.text()));
          Files.delete(file.toPath());
        }
      } catch (IOException | RuntimeException leftAsItIs) {
        // It is damaged, or a newer Inkhorn wrote it, or the folder cannot be written.
      }
    }
    return Optional.ofNullable(newest).map(text -> new Recovery(text, setAside));
  }

  private static UnsavedText read(Path file) throws IOException {
    JsonObject draft = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    if (draft.get("draft").getAsInt() != FORMAT) {
      throw new IOException("another format");
    }
    return new UnsavedText(
        draft.get("document").getAsString(),
        draft.get("text").getAsString(),
        draft.get("base").getAsString());
  }

  /** Keeps a text that is about to be replaced, in a plain file that is never deleted. */
  Path setAside(String fileName, String text) throws IOException {
    String time =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-")
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    String ending = fileName.substring(Math.max(0, fileName.length() - 40));
    Path file = Files.createTempFile(privately(folder.resolve("set-aside")), time, "-" + ending);
    return Files.write(file, text.getBytes(UTF_8));
  }

  private Path own(String document) {
    return folder.resolve(key(document) + "-" + owner + EXTENSION);
  }

  private Stream<File> drafts() {
    File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(EXTENSION));
    return Stream.of(Objects.requireNonNullElse(files, new File[0]));
  }

  private static Path privately(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return folder;
    }
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
        : Files.createDirectories(folder);
  }
}

package org.inkhorn.server.web.desk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.server.document.Document;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.web.desk.DraftStore.Recovery;
import org.inkhorn.server.web.desk.DraftStore.UnsavedText;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.SeenFiles;
import org.jspecify.annotations.Nullable;

/**
 * The one text of a file that all tabs edit. An edit names the version that it started from, so no
 * tab undoes another's unawares. While the text differs from the file, it has a draft on disk.
 */
public final class SharedText {
  /** At three bytes a character, the text still fits in a message. */
  static final int MOST_CHARACTERS = 2_000_000;

  /** How a text stands at one moment. */
  public record Standing(long version, boolean unsaved, boolean changedOnDisk, Snapshot snapshot) {}

  private final TextOrigin origin;
  private final ServedFolder folder;
  private final DraftStore drafts;
  private final Document document;

  /** Versions start from the clock, so that a tab which outlives a server has none of the next. */
  private final long firstVersion = System.currentTimeMillis() * 1000;

  private final boolean recovered;
  private int edits;
  private String text;

  /** The digest of the file's text when it was last loaded or saved. */
  private String base;

  /** What the file holds; null if that is no longer what the text started from. */
  private @Nullable String saved;

  private String notice = "";
  private String draftFailure = "";

  /** Throws if there is neither a file nor a draft, unless it is to {@code create} one. */
  SharedText(
      TextOrigin origin,
      ServedFolder folder,
      DraftStore drafts,
      Documents documents,
      boolean create) {
    this.origin = origin;
    this.folder = folder;
    this.drafts = drafts;
    Optional<Recovery> recovery = drafts.recover(origin.identity(), origin.fileName());
    if (recovery.isPresent()) {
      // A draft opens even if its file can no longer be read.
      text = recovery.get().newest().text();
      base = recovery.get().newest().base();
    } else {
      text = stored().orElseGet(() -> newText(create));
      saved = text;
      base = digest(text);
    }
    recovered = recovery.isPresent();
    if (recovery.isPresent() && !recovery.get().setAside().isEmpty()) {
      notice =
          "Older unsaved text, from another server, is in "
              + recovery.get().setAside().stream()
                  .map(Path::toString)
                  .collect(Collectors.joining(" and "))
              + ".";
    }
    document = documents.open(origin.file(), edits, text);
    compareWithDisk();
  }

  private String newText(boolean create) {
    if (!create) {
      throw new RequestRefusal(Reason.MISSING, origin.name() + ": no such file");
    }
    SafeFiles.requireReplaceable(origin.file());
    return "";
  }

  TextOrigin origin() {
    return origin;
  }

  public String name() {
    return origin.name();
  }

  public Document document() {
    return document;
  }

  /** Whether it is a file, and not an example or an exercise. */
  public boolean isSavable() {
    return origin.bundled().isEmpty();
  }

  /** Whether it still has edits that an earlier server left. */
  public synchronized boolean isRecovered() {
    return recovered && isUnsaved() && edits == 0;
  }

  /** What the user should hear on opening it, once. */
  public synchronized String takeNotice() {
    String taken = notice;
    notice = "";
    return taken;
  }

  /** Empty as long as the draft is safe on disk. */
  public synchronized String draftFailure() {
    return draftFailure;
  }

  public synchronized Standing standing() {
    return new Standing(
        firstVersion + edits, isUnsaved(), saved == null && isSavable(), document.snapshot());
  }

  private boolean isUnsaved() {
    return !text.equals(saved);
  }

  /** Throws unless the text is still at this version. */
  public synchronized Snapshot at(long version) {
    if (version != firstVersion + edits) {
      throw new RequestRefusal(Reason.STALE, "the text has changed since; try again");
    }
    return document.snapshot();
  }

  /**
   * Replaces the text of that version. To {@code force} it replaces a later one too, which is then
   * set aside; the sentence that says where is returned.
   */
  public synchronized Optional<String> edit(long version, String edited, boolean force) {
    requireEditable(edited);
    if (edited.equals(text)) {
      return Optional.empty();
    }
    boolean conflicts = version != firstVersion + edits;
    if (conflicts && !force) {
      throw new RequestRefusal(Reason.CONFLICT, name() + " has been changed elsewhere")
          .showing(text, firstVersion + edits);
    }
    Optional<String> said = conflicts ? Optional.of(setAside(text)) : Optional.empty();
    change(edited);
    keepDraft();
    return said;
  }

  private void requireEditable(String edited) {
    if (edited.length() > MOST_CHARACTERS) {
      throw new RequestRefusal(
          Reason.TOO_LARGE, name() + " is longer than the limit of 2,000,000 characters");
    }
    if (edited.indexOf('\r') >= 0) {
      throw new RequestRefusal(Reason.MALFORMED, "the lines of a text end in \\n alone");
    }
  }

  /** Goes back to the stored text. Returns the sentence that says where any unsaved text is now. */
  public synchronized Optional<String> revert() {
    String stored = stored().orElse("");
    Optional<String> said =
        isUnsaved() && !text.equals(stored) ? Optional.of(setAside(text)) : Optional.empty();
    adopt(stored);
    return said;
  }

  /** Keeps a text that the user is giving up, and returns the sentence that says where. */
  public String setAside(String givenUp) {
    try {
      return "The other text is kept in " + drafts.setAside(origin.fileName(), givenUp) + ".";
    } catch (IOException failure) {
      throw new InputError(
          null,
          "nothing was replaced, since no copy can be kept in "
              + drafts.folder()
              + ": "
              + SafeFiles.reason(failure));
    }
  }

  /**
   * A text with no unsaved edits follows its file. Any other notes whether the file has changed.
   */
  synchronized void compareWithDisk() {
    boolean wasUnsaved = isUnsaved();
    try {
      Optional<String> stored = stored();
      if (stored.isPresent() && (!wasUnsaved || stored.get().equals(text))) {
        adopt(stored.get());
        return;
      }
      saved = stored.isEmpty() || digest(stored.get()).equals(base) ? stored.orElse("") : null;
    } catch (InputError | RequestRefusal unreadable) {
      saved = null;
    }
    if (wasUnsaved != isUnsaved()) {
      keepDraft();
    }
  }

  /** Takes this as both the text and what is stored. */
  synchronized void adopt(String stored) {
    if (!stored.equals(text)) {
      change(stored);
    }
    saved = stored;
    base = digest(stored);
    keepDraft();
  }

  private void change(String changed) {
    text = changed;
    document.replace(++edits, text);
  }

  private void keepDraft() {
    try {
      if (isUnsaved()) {
        drafts.keep(new UnsavedText(origin.identity(), text, base));
      } else {
        drafts.discard(origin.identity());
      }
      draftFailure = "";
    } catch (IOException failure) {
      draftFailure =
          "Unsaved text will not outlast the server, since no draft can be kept in "
              + drafts.folder()
              + ": "
              + SafeFiles.reason(failure)
              + ".";
    }
  }

  /** Empty if there is no such file. */
  private Optional<String> stored() {
    if (origin.bundled().isPresent()) {
      return origin.bundled();
    }
    folder.requireInside(origin.file(), name());
    if (!Files.exists(origin.file())) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(origin.file())) {
      // A named pipe would keep the reader waiting.
      throw new InputError(null, name() + ": this is not an ordinary file");
    }
    String stored = Sources.read(origin.file()).text();
    requireEditable(stored);
    return Optional.of(stored);
  }

  private static String digest(String text) {
    return SeenFiles.digest(new Source("", text));
  }
}

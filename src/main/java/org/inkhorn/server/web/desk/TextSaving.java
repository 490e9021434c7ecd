package org.inkhorn.server.web.desk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.source.StrayBytes;
import org.inkhorn.source.TextFormat;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.state.State;

/**
 * Writes files by the REPL's rules: one that holds text which the user has not seen is written over
 * only by force, and then after a backup. One write goes on at a time.
 */
public final class TextSaving {
  /** The name of what was written, and the sentences that the user should read. */
  public record Written(String path, List<String> messages) {}

  private final Desk desk;

  public TextSaving(Desk desk) {
    this.desk = desk;
  }

  /** Saves that version of the text under this name, which may be its own. */
  public synchronized Written save(SharedText text, long version, String name, boolean force) {
    Snapshot asked = text.at(version);
    TextOrigin target = desk.origin(name);
    if (target.bundled().isPresent()) {
      throw new RequestRefusal(
          Reason.UNAVAILABLE, name + " comes with Inkhorn; save it under a name of your own");
    }
    List<String> said =
        new ArrayList<>(
            target.equals(text.origin())
                ? saveInPlace(text, version, force)
                : saveCopy(text, asked, target, force));
    said.addAll(new SavedScript(desk, target).complete(text.document(), asked));
    return new Written(target.name(), said);
  }

  private List<String> saveInPlace(SharedText text, long version, boolean force) {
    TextOrigin target = text.origin();
    // No edit may come between the write and the end of the draft.
    synchronized (text) {
      String content = text.at(version).text();
      text.compareWithDisk();
      SharedText.Standing now = text.standing();
      boolean changed = now.changedOnDisk() || now.version() != version;
      if (changed && !force) {
        throw new RequestRefusal(
            Reason.CHANGED, "cannot write " + target.name() + ": it was changed outside Inkhorn");
      }
      List<String> said = new ArrayList<>();
      // A file that holds the text already keeps its very bytes, mixed line ends and all.
      if (changed || now.unsaved() || !Files.exists(target.file())) {
        said.addAll(write(target, content, State.EMPTY, changed));
      }
      text.adopt(content);
      return said;
    }
  }

  private List<String> saveCopy(
      SharedText text, Snapshot snapshot, TextOrigin target, boolean force) {
    String language = Sources.extension(snapshot.path());
    if (!Sources.extension(target.file()).equals(language)) {
      throw new RequestRefusal(
          Reason.UNAVAILABLE,
          "cannot write " + target.name() + ": the name must end in ." + language);
    }
    boolean taken = requireFree(target.file(), target.name(), force);
    List<String> said = write(target, snapshot.text(), snapshot.lastState(), taken);
    if (!text.isSavable()) {
      copyImports(text, Objects.requireNonNull(target.file().getParent()), said);
    }
    SharedText copy = desk.open(target, false);
    copy.compareWithDisk();
    if (copy.standing().unsaved()) {
      copy.revert().ifPresent(where -> said.add("It had unsaved edits. " + where));
    }
    return said;
  }

  /** A copy of an example needs the examples that it imports beside it. */
  private void copyImports(SharedText importer, Path folder, List<String> said) {
    String script = importer.standing().snapshot().text();
    for (TextOrigin origin : desk.bundled().importedBy(importer.origin(), script)) {
      Path file = folder.resolve(origin.fileName());
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        SharedText imported = desk.open(origin, false);
        TextOrigin target = desk.origin(desk.folder().nameOf(file));
        write(target, imported.standing().snapshot().text(), State.EMPTY, false);
        said.add("It imports " + target.name() + ", which is saved too.");
        copyImports(imported, folder, said);
      }
    }
  }

  /** Writes a script of single steps or a picture, as the name asks. */
  public synchronized Written export(Snapshot snapshot, String name, boolean force) {
    Path file = desk.folder().locate(name);
    Picture.EXPORTS.requireWritable(file);
    if (file.equals(snapshot.path())) {
      throw SafeFiles.refusal(Path.of(name), "it is the file itself; choose another name");
    }
    if (!snapshot.isAccepted()) {
      throw new RequestRefusal(
          Reason.UNAVAILABLE,
          "only a text that is checked to its end, with no error and no stopped step, is exported");
    }
    boolean taken = requireFree(file, name, force);
    State state = snapshot.lastState();
    List<String> said =
        Picture.of(file).isPresent()
            ? Picture.EXPORTS.draw(file, state, taken)
            : Picture.EXPORTS.write(file, state);
    return new Written(desk.folder().nameOf(file), said);
  }

  /** Returns whether the file holds something, which only force may replace. */
  private static boolean requireFree(Path file, String name, boolean force) {
    SafeFiles.requireReplaceable(file);
    boolean taken = file.toFile().length() > 0;
    if (taken && !force) {
      throw new RequestRefusal(Reason.EXISTS, "cannot write " + name + ": it exists already");
    }
    return taken;
  }

  private List<String> write(TextOrigin target, String text, State state, boolean backUp) {
    Path file = target.file();
    desk.folder().requireInside(file, target.name());
    SafeFiles.requireReplaceable(file);
    if (text.indexOf('\0') >= 0) {
      throw SafeFiles.refusal(file, "the text has a zero character, so it could not be read again");
    }
    TextFormat old = TextFormat.of(file);
    TextFormat format = old.holding(text);
    List<String> said = new ArrayList<>();
    boolean recodes = old.charset().equals(StandardCharsets.UTF_8) && hasStrayBytes(file);
    SafeFiles.replace(file, format.encode(text), state, backUp || recodes).ifPresent(said::add);
    format.changeFrom(old).ifPresent(said::add);
    if (recodes) {
      said.add("It had bytes that were not UTF-8, which are now the characters that you see.");
    }
    return said;
  }

  /** In a string of a program, such a byte means something else than the character shown for it. */
  private static boolean hasStrayBytes(Path file) {
    try {
      String stored = Sources.read(file).verbatim();
      return !StrayBytes.asCharacters(stored).equals(stored);
    } catch (InputError noText) {
      return false;
    }
  }
}

package org.inkhorn.server.web.desk;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;

/** The texts that are open, by the names that the page has for them, and those that could be. */
public final class Desk {
  /** A file or an example in the menu. Only an example has a title. */
  public record MenuEntry(String path, String title, boolean unsaved) {}

  /** What can be opened, and the file to open first. */
  public record Menu(
      String root,
      Optional<String> start,
      List<MenuEntry> files,
      boolean truncated,
      List<MenuEntry> examples) {}

  private final ServedFolder folder;
  private final Documents documents;
  private final DraftStore drafts;
  private final BundledTexts bundled;
  private final Map<Path, SharedText> texts = new HashMap<>();

  public Desk(ServedFolder folder, Documents documents, Path stateFolder) {
    this.folder = folder;
    this.documents = documents;
    this.drafts = new DraftStore(stateFolder.resolve("drafts"));
    this.bundled = new BundledTexts(folder.root());
  }

  ServedFolder folder() {
    return folder;
  }

  BundledTexts bundled() {
    return bundled;
  }

  public Menu menu() {
    Set<String> unsaved = drafts.documents();
    ServedFolder.Listing listing = folder.list();
    Set<String> names = new LinkedHashSet<>(listing.names());
    // A new file may be only a draft so far.
    unsaved.stream()
        .filter(identity -> new File(identity).isAbsolute())
        .map(Path::of)
        .filter(folder.access()::allows)
        .sorted()
        .forEach(file -> names.add(folder.nameOf(file)));
    List<MenuEntry> files = new ArrayList<>();
    for (String name : names) {
      String identity = folder.root().resolve(name).normalize().toString();
      files.add(new MenuEntry(name, "", unsaved.contains(identity)));
    }
    List<MenuEntry> examples = new ArrayList<>();
    for (TextOrigin example : bundled.examples()) {
      String title = BundledTexts.title(example.bundled().orElseThrow());
      examples.add(new MenuEntry(example.name(), title, unsaved.contains(example.identity())));
    }
    return new Menu(folder.root().toString(), folder.start(), files, listing.truncated(), examples);
  }

  /** The text of this name, as it is on disk by now unless it has unsaved edits. */
  public SharedText open(String name, boolean create) {
    SharedText text = open(origin(name), create);
    text.compareWithDisk();
    return text;
  }

  /** The text of this name. It is opened if need be, since a tab may outlive a server. */
  public SharedText text(String name) {
    return open(origin(name), false);
  }

  /** What the page calls a file of the engine's. */
  public String nameOf(Path file) {
    return bundled.at(file).map(TextOrigin::name).orElseGet(() -> folder.nameOf(file));
  }

  TextOrigin origin(String name) {
    if (BundledTexts.isBundled(name)) {
      return bundled
          .named(name)
          .orElseThrow(() -> new RequestRefusal(Reason.MISSING, "there is no " + name));
    }
    Path file = folder.locateInput(name);
    return bundled.at(file).orElse(new TextOrigin(folder.nameOf(file), file, Optional.empty()));
  }

  synchronized SharedText open(TextOrigin origin, boolean create) {
    SharedText text = texts.get(origin.file());
    if (text == null) {
      // The engine finds a bundled import only among the open documents.
      origin.bundled().stream()
          .flatMap(script -> bundled.importedBy(origin, script).stream())
          .forEach(imported -> open(imported, false));
      text = new SharedText(origin, folder, drafts, documents, create);
      texts.put(origin.file(), text);
    }
    return text;
  }

  synchronized List<SharedText> openTexts() {
    return List.copyOf(texts.values());
  }
}

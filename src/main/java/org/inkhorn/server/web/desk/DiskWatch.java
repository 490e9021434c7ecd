package org.inkhorn.server.web.desk;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Sentence;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.workspace.interpreter.Input;

/** Notices when another program changes a file that is open or imported. */
public final class DiskWatch {
  /** Both are 0 if there is no file. */
  private record Glance(long modified, long length) {}

  private final Desk desk;
  private final Documents documents;
  private final Map<Path, Glance> seen = new HashMap<>();

  /** Some file systems round times down to two seconds. */
  private final long started = System.currentTimeMillis() - 2000;

  public DiskWatch(Desk desk, Documents documents) {
    this.desk = desk;
    this.documents = documents;
  }

  /** Tells the texts and the engine what has changed since the last look. True if anything has. */
  public synchronized boolean look() {
    boolean changed = false;
    Set<Path> open = new HashSet<>();
    Set<Path> imported = new HashSet<>();
    for (SharedText text : desk.openTexts()) {
      open.add(text.origin().file());
      imported.addAll(imports(text.document().snapshot()));
      if (text.isSavable() && hasChanged(text.origin().file())) {
        text.compareWithDisk();
        changed = true;
      }
    }
    imported.removeAll(open);
    for (Path file : imported) {
      if (desk.folder().access().allows(file) && hasChanged(file)) {
        documents.changedOnDisk(file);
      }
    }
    return changed;
  }

  /** A file that is new here was read some time before, though not before the server started. */
  private boolean hasChanged(Path path) {
    File file = path.toFile();
    Glance now = new Glance(file.lastModified(), file.length());
    Glance before = seen.put(path, now);
    return before == null ? now.modified() == 0 || now.modified() >= started : !now.equals(before);
  }

  /** Those that were read, at any depth, and those that the text names, which may have failed. */
  private static Set<Path> imports(Snapshot snapshot) {
    Set<Path> files = new HashSet<>();
    snapshot.lastState().modules().keySet().forEach(key -> files.add(key.file()));
    for (Sentence sentence : snapshot.sentences()) {
      if (sentence.command().startsWith("import")) {
        try {
          String named = sentence.command().tokens().get(1).text();
          files.add(Input.identity(snapshot.path().resolveSibling(named)));
        } catch (InvalidPathException reportedByTheCheck) {
          // There is no file to watch.
        }
      }
    }
    return files;
  }
}

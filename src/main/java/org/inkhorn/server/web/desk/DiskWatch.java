package org.inkhorn.server.web.desk;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Notices when another program changes a file that is open. The engine watches the imports. */
public final class DiskWatch {
  /** Both are 0 if there is no file. */
  private record Glance(long modified, long length) {}

  private final Desk desk;
  private final Map<Path, Glance> seen = new HashMap<>();

  public DiskWatch(Desk desk) {
    this.desk = desk;
  }

  /** Tells the texts what has changed since the last look. True if anything may have. */
  public synchronized boolean look() {
    boolean changed = false;
    for (SharedText text : desk.openTexts()) {
      if (text.isSavable() && hasChanged(text.origin().file())) {
        text.compareWithDisk();
        changed = true;
      }
    }
    return changed;
  }

  /** A file that is new here counts as changed, since it was read some time before. */
  private boolean hasChanged(Path path) {
    File file = path.toFile();
    Glance now = new Glance(file.lastModified(), file.length());
    return !now.equals(seen.put(path, now));
  }
}

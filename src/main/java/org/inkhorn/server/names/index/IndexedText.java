package org.inkhorn.server.names.index;

import java.nio.file.Path;

/** A file as an editor would hold it, with its own line ends. */
public record IndexedText(Path file, String text, Origin origin) {
  /** Only a script of the user's own can be changed. */
  public enum Origin {
    SCRIPT,
    LIBRARY,
    FOREIGN
  }

  /** The text with {@code \n} at each line end, and with every offset as it was. */
  public String withPlainLineEnds() {
    return text.replace("\r\n", " \n").replace('\r', '\n');
  }
}

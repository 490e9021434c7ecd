package org.inkhorn.server.web.desk;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a text comes from.
 *
 * @param name what the page calls it
 * @param file what the engine calls it; for a bundled text, nothing is there
 * @param bundled the text, if it comes with Inkhorn
 */
record TextOrigin(String name, Path file, Optional<String> bundled) {
  /** The same whichever folder is served, so that any later server finds the draft. */
  String identity() {
    return bundled.isPresent() ? name : file.toString();
  }

  String fileName() {
    return String.valueOf(file.getFileName());
  }
}

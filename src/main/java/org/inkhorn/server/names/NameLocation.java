package org.inkhorn.server.names;

import java.nio.file.Path;
import org.inkhorn.server.document.text.Span;

/**
 * Where a name stands. Lines and columns count from 0, columns in UTF-16 units.
 *
 * @param library whether the file is not on disk; {@link Names#libraryText} has its text
 */
public record NameLocation(
    Path file, Span span, int line, int column, int endColumn, boolean declares, boolean library) {}

package org.inkhorn.server.names;

import java.util.List;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.shell.NameKind;

/**
 * One line of a file's outline.
 *
 * @param span the whole declaration, with its proof; it holds the spans of the children
 */
public record OutlineEntry(
    String name,
    NameKind kind,
    String detail,
    Span span,
    Span nameSpan,
    List<OutlineEntry> children) {}

package org.inkhorn.server.names.index;

import java.util.List;
import java.util.Optional;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.syntax.parse.Command;

/**
 * What one file declares, and what each name in it refers to.
 *
 * @param occurrences in the order of the text
 * @param commands in order, with the offsets of the editor's text
 */
public record FileIndex(
    IndexedText source,
    NameTable names,
    List<Entity> entities,
    List<Occurrence> occurrences,
    List<Import> imports,
    List<Command> commands) {

  /** An import, with its path as written; it has no module if the file cannot be read. */
  public record Import(String path, String prefix, Span span, Optional<FileIndex> module) {}

  /** The name that the offset is in, or else the one that ends there. */
  public Optional<Occurrence> at(int offset) {
    int low = 0;
    int high = occurrences.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (occurrences.get(middle).span().start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0
        ? Optional.empty()
        : Optional.of(occurrences.get(low - 1)).filter(last -> offset <= last.span().end());
  }
}

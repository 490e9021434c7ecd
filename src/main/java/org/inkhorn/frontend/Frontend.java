package org.inkhorn.frontend;

import java.util.List;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Source;

/** Reads one input language. */
public interface Frontend {
  /**
   * Throws {@link org.inkhorn.source.InputError} on bad input.
   *
   * @param base what is declared already. A datatype there with the same name and shape is used
   *     again, so that two imports can share their lists.
   * @param prefix goes before every name that the file declares: empty, or such as {@code "m."}
   */
  Problem read(Source source, Theory base, String prefix);

  /** What someone should know who states claims of their own about such a file's predicates. */
  default List<String> notesOnImport() {
    return List.of();
  }
}

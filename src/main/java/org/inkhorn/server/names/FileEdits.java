package org.inkhorn.server.names;

import java.nio.file.Path;
import java.util.List;
import org.inkhorn.server.document.text.TextEdit;
import org.jspecify.annotations.Nullable;

/**
 * What a rename changes in one file.
 *
 * @param version that of the document; null if the file is not open
 * @param edits in order and apart, each with offsets into {@code text}
 */
public record FileEdits(Path file, String text, @Nullable Integer version, List<TextEdit> edits) {
  /** The text after the edits. */
  public String result() {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (TextEdit edit : edits) {
      result.append(text, copied, edit.span().start()).append(edit.text());
      copied = edit.span().end();
    }
    return result.append(text, copied, text.length()).toString();
  }
}

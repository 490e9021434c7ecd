package org.inkhorn.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.syntax.Commands;
import org.inkhorn.syntax.Source;
import org.inkhorn.syntax.Spelling;
import org.inkhorn.syntax.Token;
import org.jspecify.annotations.Nullable;

/**
 * A command or comment as it was typed.
 *
 * @param folder what a path in it is relative to
 * @param searched what it did, if it is an {@code auto}
 */
record Line(String text, Path folder, @Nullable Searched searched) {
  /**
   * What to save. Another run of a search may find other lemmas, so those that matter are written
   * out.
   */
  String saved(Path other, List<Line> later) {
    if (searched == null || !searched.isNeededBy(later)) {
      return seenFrom(other);
    }
    return text.lines()
            .map(
                line ->
                    line.isBlank() || line.strip().startsWith("--") ? line : "  -- " + line.strip())
            .collect(Collectors.joining("\n"))
        + "\n"
        + searched.commands();
  }

  boolean mentions(Pattern name) {
    return name.matcher(text).find()
        || (searched != null && name.matcher(searched.commands()).find());
  }

  /** The text, with an import's path made relative to another folder. */
  private String seenFrom(Path other) {
    Optional<Token> found = tokensOf("import").map(tokens -> tokens.get(1));
    if (found.isEmpty() || Input.identity(other).equals(Input.identity(folder))) {
      return text;
    }
    Token path = found.get();
    Path file = Input.resolve(folder, path.text(), null);
    if (Input.resolve(Path.of(""), path.text(), null).isAbsolute()) {
      return text;
    }
    Path from = Input.identity(other);
    Path to =
        Input.identity(Objects.requireNonNull(file.toAbsolutePath().getParent()))
            .resolve(Objects.requireNonNull(file.getFileName()));
    Path moved = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
    return text.substring(0, path.start())
        + Spelling.string(moved.toString().replace(java.io.File.separatorChar, '/'))
        + text.substring(path.end());
  }

  boolean isStamp() {
    return tokensOf("format").isPresent();
  }

  private Optional<List<Token>> tokensOf(String keyword) {
    Commands commands = new Commands(new Source("", text));
    return Optional.ofNullable(commands.hasNext() ? commands.next().tokens() : null)
        .filter(tokens -> tokens.get(0).is(keyword));
  }
}

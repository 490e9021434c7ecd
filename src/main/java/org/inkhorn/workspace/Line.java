package org.inkhorn.workspace;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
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
 * @param steps single steps that do the same, if it may have searched or has several parts
 */
record Line(String text, Path folder, @Nullable Searched searched, @Nullable String steps) {
  /** Heads the comment that keeps commands which could not be run. */
  static final String NOT_REPLAYED = "Not replayed:";

  static Line comment(String text, Path folder) {
    return new Line(text, folder, null, null);
  }

  static Line of(String text, Path folder, State before, Transition done) {
    String steps = SingleSteps.of(before, done);
    return new Line(text, folder, steps == null ? null : Searched.of(done, steps), steps);
  }

  /**
   * The lines as a script. Another run of a search may find other lemmas, so a search that later
   * lines need is written out. So are those before it, whose lemmas could otherwise take its names.
   */
  static String script(List<Line> lines, Path folder) {
    Deque<String> texts = new ArrayDeque<>();
    boolean needed = false;
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      Searched search = line.searched;
      needed = needed || (search != null && search.isNeededBy(lines.subList(i + 1, lines.size())));
      texts.push(
          (needed && search != null
                  ? line.commentedOut() + "\n" + search.commands()
                  : line.seenFrom(folder))
              + "\n");
    }
    return String.join("", texts);
  }

  private String commentedOut() {
    return text.lines()
        .map(
            line -> line.isBlank() || line.strip().startsWith("--") ? line : "  -- " + line.strip())
        .collect(Collectors.joining("\n"));
  }

  boolean mentions(Pattern name) {
    return name.matcher(text).find() || (steps != null && name.matcher(steps).find());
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
        + Spelling.string(moved.toString().replace(File.separatorChar, '/'))
        + text.substring(path.end());
  }

  boolean isCommand() {
    return new Commands(new Source("", text)).hasNext();
  }

  boolean isUnreplayed() {
    return text.contains("-- " + NOT_REPLAYED) && !isCommand();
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

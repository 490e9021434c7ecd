package org.inkhorn.workspace.interpreter;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.kept.StepsText;

/** The file of kept steps beside a script. It need not exist, and reading it never fails. */
public record StepsFile(Path path) {
  private static final int MOST_BYTES = 32 << 20;

  /** {@code m.ih} has {@code m.ih.steps}. A symbolic link has that of the script it leads to. */
  public static StepsFile beside(Path script) {
    Path real = Files.isSymbolicLink(script) ? Input.identity(script) : script;
    return new StepsFile(real.resolveSibling(real.getFileName() + ".steps"));
  }

  public boolean exists() {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  public List<KeptAnswer> answers() {
    return text().map(StepsText::read).orElse(List.of());
  }

  /** Why the file that is there must not be written over, if it must not. */
  public Optional<String> whyNotOurs() {
    if (!exists()) {
      return Optional.empty();
    }
    Optional<String> text = text();
    String stamp = text.map(StepsText::stamp).orElse("");
    // An empty file asks for the steps, and one that was cut short has nothing to lose.
    boolean isStub =
        !Files.isSymbolicLink(path)
            && text.filter(all -> StepsText.STAMP.startsWith(all.strip())).isPresent();
    if (isStub || stamp.equals(StepsText.STAMP)) {
      return Optional.empty();
    }
    return Optional.of(
        stamp.matches("inkhorn steps \\d+")
            ? "it is in the format of a newer Inkhorn"
            : "it is not a file of kept steps");
  }

  /** Empty unless it is an ordinary file: a named pipe would keep the reader waiting. */
  public Optional<String> text() {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES) {
        return Optional.empty();
      }
      try {
        return Optional.of(Sources.read(path).text());
      } catch (InputError notAllText) {
        // A crash may leave zero bytes in a file. The entries around them are still good.
        String damaged = new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
        return Optional.of(damaged.replace('\0', '\n'));
      }
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}

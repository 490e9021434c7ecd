package org.inkhorn.workspace.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;

/**
 * The files that a session has loaded or written, so that it can tell when someone else changes
 * one.
 */
public final class SeenFiles {
  /** The digest of a file's text, and whether the session has ever loaded it. */
  public record Sight(String digest, boolean loaded) {}

  /** What a load made of a file's sight, and what to put back if its commands are dropped. */
  private record Load(Path file, Sight made, Sight earlier) {}

  /** The lines that were saved or exported, and the digest of the text that they made. */
  private record Written(List<TypedLine> lines, boolean exported, String digest) {}

  /** A file that {@code save} wrote, and the lines that went into it. */
  record Saved(Path file, List<TypedLine> lines) {
    /** How many of these lines, from the first, it holds. */
    @SuppressWarnings("ReferenceEquality") // Lines that were read again are not the saved ones.
    int shared(List<TypedLine> others) {
      int count = 0;
      while (count < Math.min(lines.size(), others.size())
          && lines.get(count) == others.get(count)) {
        count++;
      }
      return count;
    }
  }

  /** Stands for a file whose loads all failed, so that the session has never held its text. */
  private static final Sight REFUSED = new Sight("", true);

  public final Map<Path, Sight> sights = new HashMap<>();
  private final List<Load> loads = new ArrayList<>();
  private final Map<Path, Written> scripts = new HashMap<>();
  private @Nullable Saved latestSave;

  SeenFiles() {}

  Optional<Saved> latestSave() {
    return Optional.ofNullable(latestSave);
  }

  void loaded(Input input) {
    Path file = Input.identity(input.file());
    Sight made = new Sight(digest(input.source()), true);
    loads.add(new Load(file, made, sights.getOrDefault(file, REFUSED)));
    sights.put(file, made);
  }

  public int loadCount() {
    return loads.size();
  }

  /**
   * Forgets all but the first {@code count} loads. The commands of the others are not in the
   * session, so writing over their files would lose text.
   */
  public void dropLoadsAfter(int count) {
    while (loads.size() > count) {
      Load load = loads.remove(loads.size() - 1);
      sights.replace(load.file(), load.made(), load.earlier());
    }
  }

  /** Whether every load of the file was dropped. It then counts as changed too. */
  public boolean wasRefused(Path file) {
    return REFUSED.equals(sights.get(Input.identity(file)));
  }

  /** Call this straight after writing the file. */
  public void written(Path file) {
    sights.put(Input.identity(file), new Sight(digestNow(file), isLoaded(file)));
  }

  void written(Path file, List<TypedLine> lines, boolean exported) {
    written(file);
    scripts.put(Input.identity(file), new Written(lines, exported, digestNow(file)));
    if (!exported) {
      latestSave = new Saved(file, lines);
    }
  }

  /** Whether the file is just as it was written, in the same way, from the start of these lines. */
  boolean holdsStartOf(Path file, List<TypedLine> lines, boolean exported) {
    Written script = scripts.get(Input.identity(file));
    return script != null
        && script.exported() == exported
        && script.lines().size() <= lines.size()
        && script.lines().equals(lines.subList(0, script.lines().size()))
        && script.digest().equals(digestNow(file));
  }

  boolean isLoaded(Path file) {
    Sight sight = sights.get(Input.identity(file));
    return sight != null && sight.loaded();
  }

  /** Whether the file holds something else than when it was last loaded or written. */
  public boolean hasChanged(Path file) {
    Sight sight = sights.get(Input.identity(file));
    return sight != null && Files.isRegularFile(file) && !sight.digest().equals(digestNow(file));
  }

  /** Whether the file holds something, and was never loaded or written. */
  public boolean isStrange(Path file) {
    return !sights.containsKey(Input.identity(file))
        && Files.isRegularFile(file)
        && file.toFile().length() > 0;
  }

  private static String digestNow(Path file) {
    try {
      return digest(Sources.read(file));
    } catch (InputError unreadable) {
      return "";
    }
  }

  /** What stands for a text in a {@link Sight}. */
  public static String digest(Source source) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256")
                  .digest(source.text().getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }
}

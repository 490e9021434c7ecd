package org.inkhorn.workspace.interpreter;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.c.CFrontend;
import org.inkhorn.frontend.ocaml.OcamlFrontend;
import org.inkhorn.frontend.smtlib.Smt2Frontend;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;

/** Which reader takes which file. A new input language is one more row here. */
public final class Languages {
  public static final String SCRIPT = "ih";
  private static final String SMT_LIB = "smt2";

  private static final Map<String, Supplier<Frontend>> FRONTENDS =
      Map.of("c", CFrontend::new, "ml", OcamlFrontend::new, SMT_LIB, Smt2Frontend::new);

  private Languages() {}

  public static boolean isScript(Path file) {
    return Sources.extension(file).equals(SCRIPT);
  }

  /** Whether a file that is met in a folder is one to read. */
  public static boolean isInput(Path file) {
    return isScript(file) || FRONTENDS.containsKey(Sources.extension(file));
  }

  /** Empty for a script. Where the extension says nothing, the first character decides. */
  static Optional<Frontend> of(Path file, Source source) {
    String extension = Sources.extension(file);
    if (!isInput(file)) {
      String text = source.text();
      int start = (int) text.chars().takeWhile(Source::isBlank).count();
      if (text.startsWith(";", start)
          || (text.startsWith("(", start) && !text.startsWith("(*", start))) {
        extension = SMT_LIB;
      } else if (!extension.isEmpty()) {
        throw new InputError(
            null,
            source.name()
                + ": ."
                + extension
                + " files are not read; the languages are "
                + extensions());
      }
    }
    return Optional.ofNullable(FRONTENDS.get(extension)).map(Supplier::get);
  }

  private static String extensions() {
    return Stream.concat(Stream.of(SCRIPT), FRONTENDS.keySet().stream().sorted())
        .map(e -> "." + e)
        .collect(Collectors.joining(", "));
  }
}

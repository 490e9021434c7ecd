package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.inkhorn.workspace.interpreter.Languages;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Termination;

/** Writes {@code .ih} files. */
public final class ScriptFiles {
  private ScriptFiles() {}

  /**
   * Writes a self-contained script of single-rule steps, after a backup if the file has other text.
   * Returns what the user should be told. Throws {@link org.inkhorn.source.InputError} on failure.
   */
  public static List<String> export(Path file, State state) {
    return new ScriptDraft(file, selfContained(state), state, false, List.of(), List.of(), () -> {})
        .write();
  }

  static String selfContained(State state) {
    State finished = state.concludingFinished();
    ScriptWriter writer =
        new ScriptWriter()
            .withInstances(TheoremInstances::typeArguments)
            .assumingAtAllTypes(!finished.provisos().polymorphic().isEmpty())
            .declare(finished.scope().ownTheory());
    for (Result result : finished.results()) {
      if (result.origin() == Result.Origin.IMPORTED) {
        continue;
      }
      if (result instanceof Result.Established established) {
        writer.add(established.theorem()).calling(established.theorem().claim(), result.name());
        established.termination().ifPresent(termination -> add(termination, writer));
      } else if (result instanceof Result.Refuted refuted) {
        writer.add(refuted.refutation()).calling(refuted.refutation().claim(), result.name());
      }
    }
    finished.open().forEach(statement -> statement.claims().forEach(writer::add));
    String notes =
        state.notes().stream()
            .flatMap(String::lines)
            .map(line -> "\n-- Note: " + line)
            .collect(Collectors.joining());
    return writer.write() + (notes.isEmpty() ? "" : notes + "\n");
  }

  /** A termination claim without a proof stays an open goal, so that the script is not proved. */
  private static void add(Termination termination, ScriptWriter writer) {
    if (termination instanceof Termination.Shown shown && shown.theorem().proof().isPresent()) {
      writer.add(shown.theorem());
    } else {
      writer.add(termination.claim());
    }
  }

  /** Refuses, before any work is done, a name that a script must not have. */
  public static void requireWritable(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!Sources.extension(file).isEmpty() && !name.endsWith("." + Languages.SCRIPT)) {
      throw SafeFiles.refusal(file, "the name of a script ends in .ih");
    }
    SafeFiles.requireReplaceable(file);
  }
}

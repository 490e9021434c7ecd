package org.inkhorn.workspace.files;

import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/**
 * Finds the format that typed commands need. {@link ScriptFormat} knows what their tokens show, and
 * here is what shows only in their meaning.
 */
public final class Stamping {
  private Stamping() {}

  /** For commands that have led to this state. */
  public static int neededBy(String commands, State state) {
    boolean declaresPolymorphic =
        commands.contains("inductive")
            && state.scope().theory().predicates().stream()
                .anyMatch(predicate -> !predicate.typeArguments().isEmpty());
    boolean states = Stream.of("lemma", "theorem", "assume").anyMatch(commands::contains);
    return declaresPolymorphic
            || NewMeanings.occurIn(commands, state.scope())
            || (states && statements(state).anyMatch(Stamping::isNew))
        ? 2
        : ScriptFormat.neededBy(commands, state.tactics()::isProvided);
  }

  private static Stream<Claim> statements(State state) {
    return Stream.concat(
        state.results().stream().map(Result::claim),
        state.open().stream().flatMap(statement -> statement.claims().stream()));
  }

  private static boolean isNew(Claim claim) {
    return !Instantiation.variables(claim).isEmpty()
        || claim.predicates().stream().anyMatch(Disjunction::isGenerated);
  }

  /** The script with a stamp. One that it has stays where it is, and is raised if need be. */
  static String stamped(String script, State state) {
    int needed = neededBy(script, state);
    for (CommandSplitter commands = new CommandSplitter(new Source("", script));
        commands.hasNext(); ) {
      Command command = commands.next();
      if (command.startsWith("format")) {
        Token version = command.tokens().get(1);
        return Integer.parseInt(version.text()) >= needed
            ? script
            : script.substring(0, version.start()) + needed + script.substring(version.end());
      }
    }
    return ScriptFormat.stamp(needed) + "\n\n" + script;
  }
}

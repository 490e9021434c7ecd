package org.inkhorn.shell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.workspace.interpreter.Adviser;
import org.inkhorn.workspace.state.State;

/** The actions of the commands that only ask about a state. */
final class Queries {
  private Queries() {}

  static Reply goals(Shell shell, CommandReader arguments) {
    arguments.end();
    return new Reply.Overview(shell.state(), Reply.View.GOALS);
  }

  static Reply summary(Shell shell, CommandReader arguments) {
    arguments.end();
    return new Reply.Overview(shell.state(), Reply.View.SUMMARY);
  }

  static Reply show(Shell shell, CommandReader arguments) {
    State state = shell.state();
    if (arguments.atEnd()) {
      return new Reply.Overview(state, Reply.View.EVERYTHING);
    }
    Place place = arguments.place();
    Namesakes found = Namesakes.of(lastName(arguments), state);
    if (found.isEmpty()
        && !state.lemmas().containsKey(found.name())
        && !state.names().contains(found.name())
        && ClaimParts.of(found.name(), state.names()).isEmpty()) {
      throw nothingCalled(
          found.name(), "show", place, state.scope().names(Scope.Kind.values()), state);
    }
    return new Reply.Found(state, found);
  }

  static Reply tree(Shell shell, CommandReader arguments) {
    return arguments.atEnd()
        ? new Reply.Overview(shell.state(), Reply.View.LATEST_PROOF)
        : new Reply.ProofTree(shell.state(), claim(arguments, "draw", shell.state()));
  }

  static Reply assumptions(Shell shell, CommandReader arguments) {
    return new Reply.Assumptions(shell.state(), claim(arguments, "look beneath", shell.state()));
  }

  static Reply hint(Shell shell, CommandReader arguments) {
    arguments.end();
    return new Reply.Hinted(shell.state(), new Adviser(shell.engine, shell.state()).hints());
  }

  static Reply eval(Shell shell, CommandReader arguments) {
    State state = shell.state();
    return new Reply.Evaluated(state, new Adviser(shell.engine, state).evaluate(arguments));
  }

  static Reply lemmas(Shell shell, CommandReader arguments) {
    List<Predicate> about = new ArrayList<>();
    while (!arguments.atEnd()) {
      about.add(StepParts.predicate(arguments, shell.state().scope()));
      arguments.accept(",");
    }
    return new Reply.Lemmas(shell.state(), about);
  }

  static Reply help(Shell shell, CommandReader arguments) {
    if (arguments.atEnd()) {
      return new Reply.Overview(shell.state(), Reply.View.COMMANDS);
    }
    Token topic = arguments.next();
    arguments.end();
    return ShellCommand.vocabulary(shell.state()).stream()
        .filter(usage -> topic.is(usage.name()))
        .findFirst()
        .map(Reply.Help::new)
        .orElseThrow(() -> ShellCommand.unknown(topic, shell.state()));
  }

  private static String claim(CommandReader arguments, String verb, State state) {
    Place place = arguments.place();
    String name = lastName(arguments);
    if (!state.names().contains(name)) {
      throw nothingCalled(name, verb, place, List.of(), state);
    }
    return name;
  }

  private static String lastName(CommandReader arguments) {
    String name = arguments.name("a name");
    arguments.end();
    return name;
  }

  /** Suggests the name of a claim, or one of the others. */
  private static InputError nothingCalled(
      String name, String verb, Place place, Collection<String> others, State state) {
    List<String> names = Stream.concat(others.stream(), state.names().stream()).toList();
    String problem = "there is nothing called " + Spelling.name(name) + " to " + verb;
    return new InputError(place, problem + Spelling.suggestion(name, names));
  }
}

package org.inkhorn.cli.terminal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.render.picture.TreeText;
import org.inkhorn.render.text.AdviceText;
import org.inkhorn.render.text.LemmaText;
import org.inkhorn.render.text.Manual;
import org.inkhorn.render.text.StateText;
import org.inkhorn.render.text.SummaryText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.CommandReader;
import org.inkhorn.syntax.elaborate.Scope;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.state.Adviser;
import org.inkhorn.workspace.state.Keyword;
import org.inkhorn.workspace.state.State;

/** The commands that only print something about a state. */
record Queries(State state, Engine engine, TextStyle ink) {
  String answer(Keyword query, CommandReader arguments) {
    return switch (query) {
      case GOALS -> {
        arguments.end();
        yield new StateText(state, ink).goals();
      }
      case SUMMARY -> {
        arguments.end();
        yield SummaryText.of(state, ink);
      }
      case SHOW ->
          arguments.atEnd()
              ? new StateText(state, ink).everything()
              : named(
                  arguments,
                  "show",
                  new StateText(state, ink)::named,
                  state.scope().names(Scope.Kind.values()));
      case TREE ->
          arguments.atEnd()
              ? TreeText.latest(state, ink)
              : named(arguments, "draw", name -> TreeText.named(name, state, ink), List.of());
      case HINT -> {
        arguments.end();
        yield new AdviceText(state, ink).hints(new Adviser(engine, state).hints());
      }
      case EVAL ->
          new AdviceText(state, ink).evaluation(new Adviser(engine, state).evaluate(arguments));
      case LEMMAS -> {
        List<Predicate> about = new ArrayList<>();
        while (!arguments.atEnd()) {
          about.add(arguments.predicate(state.scope()));
          arguments.accept(",");
        }
        yield new LemmaText(state, ink).lemmas(about);
      }
      case ASSUMPTIONS ->
          named(arguments, "look beneath", new LemmaText(state, ink)::assumptions, List.of());
      case HELP -> help(arguments);
      default -> throw new IllegalArgumentException(query + " is not a query");
    };
  }

  /** What {@code lookUp} says of the name that follows: a claim's, or one of the others. */
  private String named(
      CommandReader arguments,
      String verb,
      UnaryOperator<String> lookUp,
      Collection<String> others) {
    Place place = arguments.place();
    String name = arguments.name("a name");
    arguments.end();
    String text = lookUp.apply(name);
    if (text.isEmpty()) {
      List<String> names = Stream.concat(others.stream(), state.names().stream()).toList();
      throw new InputError(
          place,
          "there is nothing called "
              + Spelling.name(name)
              + " to "
              + verb
              + Spelling.suggestion(name, names));
    }
    return text;
  }

  private String help(CommandReader arguments) {
    if (arguments.atEnd()) {
      return Manual.overview(state.tactics(), ink);
    }
    Token topic = arguments.next();
    arguments.end();
    return Manual.page(
        Keyword.vocabulary(state).stream()
            .filter(usage -> topic.is(usage.name()))
            .findFirst()
            .orElseThrow(() -> Keyword.unknown(topic, state)),
        ink);
  }
}

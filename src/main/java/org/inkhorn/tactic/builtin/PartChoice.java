package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Outcome;

/** Lets a statement that fell into several claims, as one with {@code <=>} does, go by its name. */
final class PartChoice {
  private PartChoice() {}

  /**
   * Runs a tactic whose first name is a lemma's. For such a statement it takes the first part that
   * works and adds something.
   */
  static Outcome run(TacticCall call, Function<TacticCall, Outcome> tactic) {
    CommandReader ahead = call.arguments().copy();
    while (!ahead.atEnd() && !ahead.peek().isName()) {
      ahead.next();
    }
    Token name = ahead.peek();
    List<String> parts = parts(name, call);
    if (parts.isEmpty()) {
      return tactic.apply(call);
    }
    Optional<Outcome> idle = Optional.empty();
    for (String part : parts) {
      try {
        Outcome outcome = tactic.apply(replacing(name, part, call));
        if (!SortChoice.addsNothing(call, outcome)) {
          return outcome;
        }
        idle = idle.or(() -> Optional.of(outcome));
      } catch (InputError | Refusal | IllFormed misfit) {
        // Each part has a reason of its own, which the user gets by naming it.
      }
    }
    return idle.orElseThrow(
        () ->
            name.error(
                "no part of "
                    + Spelling.name(name.text())
                    + " can be used here; to see why, name one: "
                    + parts.stream().map(Spelling::name).collect(Collectors.joining(", "))));
  }

  /** Empty if the name is a hypothesis's or a lemma's own. */
  private static List<String> parts(Token name, TacticCall call) {
    return !name.isName()
            || call.goal().hypothesis(name.text()).isPresent()
            || call.context().lemmas().containsKey(name.text())
        ? List.of()
        : ClaimParts.of(name.text(), call.context().lemmas().keySet());
  }

  @SuppressWarnings("ReferenceEquality") // The same word may stand again among the arguments.
  private static TacticCall replacing(Token name, String part, TacticCall call) {
    List<Token> tokens = new ArrayList<>();
    for (CommandReader in = call.arguments().copy(); !in.atEnd(); ) {
      Token token = in.next();
      tokens.add(
          token == name
              ? new Token(name.kind(), part, 0, name.place(), name.start(), name.end())
              : token);
    }
    return new TacticCall(Command.of(tokens).cursor(), call.attempt(), call.context());
  }
}

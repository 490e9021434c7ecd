package org.inkhorn.workspace.interpreter;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Predicate;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.elaborate.CopyNeeded;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/** Runs a command whose calls may pass functions, each of which needs a copy of a {@code def}. */
final class CopiesOnDemand {
  private static final int MOST_COPIES = 200;

  private CopiesOnDemand() {}

  /** Defines each copy that turns out to be missing, and runs the command again. */
  static Transition run(
      State start, Command command, Provers provers, Function<State, Transition> attempt) {
    State state = start;
    for (int copies = 0; ; copies++) {
      try {
        return attempt.apply(state);
      } catch (CopyNeeded needed) {
        if (copies == MOST_COPIES) {
          throw needed.asError();
        }
        state = FunctionProofs.define(state, needed.declaredIn(state.scope()), provers).state();
      } catch (InputError | FailedStep refused) {
        if (command.startsWith("apply", "rewrite", "refine") && state.unfinished().isPresent()) {
          requireNoMixUp(state, command, state.unfinished().get().goal());
        }
        throw refused;
      }
    }
  }

  /** A lemma about a function looks as if it fitted a copy, so the refusal says why it does not. */
  private static void requireNoMixUp(State state, Command command, Judgment goal) {
    List<Predicate> present =
        Stream.concat(goal.atoms().stream().map(Premise::atom), goal.head().atoms().stream())
            .map(atom -> atom.predicate().general())
            .toList();
    for (Token word : command.tokens().subList(1, command.tokens().size())) {
      Theorem lemma = state.lemmas().get(word.text());
      if (lemma == null) {
        continue;
      }
      for (Predicate copy : present) {
        Optional<Predicate> original =
            state
                .scope()
                .source(copy)
                .flatMap(FunctionSource::original)
                .filter(function -> !present.contains(function))
                .filter(
                    function ->
                        lemma.claim().predicates().stream()
                            .anyMatch(used -> used.general().equals(function)));
        if (original.isPresent()) {
          throw word.error(
              Spelling.name(word.text())
                  + " is about "
                  + Spelling.name(original.get().name())
                  + " with a variable for the function, and does not apply to its copy "
                  + Spelling.name(copy.name())
                  + "; state it again with this function argument, and repeat its proof");
        }
      }
    }
  }
}

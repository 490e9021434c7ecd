package org.inkhorn.workspace.files;

import java.util.List;
import java.util.regex.Pattern;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * What one {@code auto} did, as commands that do the same without a search.
 *
 * @param lemmas the names of the lemmas that it found
 * @param answered false for an {@code auto keep} that left its goal open
 */
public record SearchReplay(List<String> lemmas, String commands, boolean answered) {
  /** Null unless the command was a search that took steps or proved lemmas. */
  static @Nullable SearchReplay of(Transition done, String commands) {
    Outcome outcome = ((Transition.Stepped) done.event()).outcome();
    boolean answered = !outcome.techniques().isEmpty();
    if (outcome.attempt().refutation() != null || (!answered && outcome.lemmas().isEmpty())) {
      return null;
    }
    return new SearchReplay(
        outcome.lemmas().stream().map(lemma -> lemma.claim().name()).toList(), commands, answered);
  }

  /** Whether a replay could fail at these later lines if the search went another way. */
  boolean isNeededBy(List<TypedLine> later, boolean keepsSteps) {
    return !answered
        || lemmas.stream()
            .map(name -> Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)"))
            .anyMatch(name -> later.stream().anyMatch(line -> line.mentions(name, keepsSteps)));
  }
}

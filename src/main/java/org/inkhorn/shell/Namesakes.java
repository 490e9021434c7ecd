package org.inkhorn.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.scope.TypeAlias;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;

/**
 * What goes by one name in a state, apart from a claim.
 *
 * @param declared the sorts, datatypes and functions
 */
public record Namesakes(
    String name,
    Theory declared,
    Optional<TypeAlias> alias,
    Optional<Predicate> predicate,
    Optional<Hypothesis> hypothesis,
    Optional<Premise> atom) {
  static Namesakes of(String name, State state) {
    Theory theory = state.scope().theory();
    Theory same =
        new Theory(
            theory.opaqueSorts().stream().filter(sort -> sort.name().equals(name)).toList(),
            theory.datatypes().stream()
                .filter(
                    d ->
                        d.name().equals(name)
                            || d.variants().stream().anyMatch(v -> v.name().equals(name)))
                .toList(),
            theory.functions().stream().filter(function -> function.name().equals(name)).toList(),
            List.of());
    Optional<Judgment> goal = state.unfinished().map(ProofAttempt::goal);

    return new Namesakes(
        name,
        same,
        state.scope().alias(name),
        state.scope().predicate(name),
        goal.flatMap(g -> g.hypothesis(name)),
        goal.stream()
            .flatMap(g -> g.atoms().stream())
            .filter(a -> a.name().equals(name))
            .findFirst());
  }

  boolean isEmpty() {
    return Stream.of(declared.opaqueSorts(), declared.datatypes(), declared.functions())
            .allMatch(List::isEmpty)
        && Stream.of(alias, predicate, hypothesis, atom).allMatch(Optional::isEmpty);
  }
}

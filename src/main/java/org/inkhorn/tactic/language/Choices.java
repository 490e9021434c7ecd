package org.inkhorn.tactic.language;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/** What {@code pick} may choose from in the first open goal, oldest first. */
final class Choices {
  static final List<String> SOURCES =
      List.of("atoms", "unopened", "hypotheses", "lemmas", "clauses");

  private Choices() {}

  static List<Token> of(CommandReader source, ProofAttempt attempt, TacticContext context) {
    Token word = source.peek();
    Judgment goal = attempt.goal();
    if (word.is("clauses")) {
      return clauses(goal).stream()
          .map(
              clause -> {
                String owner = clause.head().predicate().name() + ".";
                return new Token(
                    Token.Kind.QUOTED, owner + clause.label(), owner.length(), word.place(), 0, 0);
              })
          .toList();
    }
    Stream<String> names =
        switch (word.text()) {
          case "atoms" -> goal.atoms().stream().map(Premise::name);
          case "unopened" -> unopened(attempt.proof()).stream().map(Premise::name);
          case "hypotheses" -> goal.hypotheses().stream().map(Hypothesis::name);
          case "lemmas" -> context.lemmas().keySet().stream().filter(context.generated().negate());
          default -> AtomNames.fitting(source, goal, context.scope()).stream();
        };
    return names.map(name -> new Token(Token.Kind.QUOTED, name, 0, word.place(), 0, 0)).toList();
  }

  static List<Clause> clauses(Judgment goal) {
    return goal.head().atoms().stream()
        .map(Atom::predicate)
        .distinct()
        .filter(p -> !Domain.is(p))
        .flatMap(p -> p.clauses().stream())
        .toList();
  }

  /** Atoms that Apply or Fold gave are consequences: unfolding them seldom tells anything new. */
  static List<Premise> unopened(Proof proof) {
    Proof.Goal goal = proof.open().get(0);
    List<Premise> atoms = new ArrayList<>(goal.judgment().atoms());
    List<Proof.Inference> history = proof.inferences();
    for (int i = history.size() - 1; i >= 0; i--) {
      Proof.Inference inference = history.get(i);
      if (inference.subgoals().contains(goal)) {
        if (inference.step() instanceof Step.Unfold unfold) {
          atoms.removeIf(atom -> atom.name().equals(unfold.atom()));
        } else if (inference.step() instanceof Step.Apply
            || inference.step() instanceof Step.Fold) {
          List<String> added = AtomNames.added(inference.goal().judgment(), goal.judgment());
          atoms.removeIf(atom -> added.contains(atom.name()));
        }
        goal = inference.goal();
      }
    }
    return atoms;
  }
}

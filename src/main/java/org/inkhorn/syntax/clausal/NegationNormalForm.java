package org.inkhorn.syntax.clausal;

import java.util.List;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.clausal.Formula.Connective;

/** Moves negations in to the atoms, and leaves no connectives but {@code &&} and {@code ||}. */
final class NegationNormalForm {
  /** Each {@code <=>} doubles what is beneath it. */
  private static final int MOST_PARTS = 10_000;

  private int parts;

  private NegationNormalForm() {}

  static Formula of(Formula formula) {
    return new NegationNormalForm().normal(formula, true);
  }

  /** Whether a normal form has neither a negated atom nor {@code forall}, and so can be a head. */
  static boolean isPositive(Formula normal) {
    return !(normal instanceof Formula.Not)
        && !(normal instanceof Formula.Quantified quantified && quantified.universal())
        && normal.parts().stream().allMatch(NegationNormalForm::isPositive);
  }

  private Formula normal(Formula formula, boolean asserted) {
    if (++parts > MOST_PARTS) {
      throw new IllFormed("this claim has too many connectives over atoms; split it into lemmas");
    }
    if (formula instanceof Formula.Pure pure) {
      return asserted ? pure : new Formula.Pure(Terms.not(pure.term()));
    }
    if (formula instanceof Formula.Not not) {
      return normal(not.inner(), !asserted);
    }
    if (formula instanceof Formula.Quantified q) {
      return new Formula.Quantified(
          q.universal() == asserted, q.variables(), normal(q.body(), asserted));
    }
    if (!(formula instanceof Formula.Binary binary)) {
      return asserted ? formula : new Formula.Not(formula);
    }
    Formula left = binary.left();
    Formula right = binary.right();
    Connective and = asserted ? Connective.AND : Connective.OR;
    Connective or = asserted ? Connective.OR : Connective.AND;
    return switch (binary.connective()) {
      case AND -> and.of(List.of(normal(left, asserted), normal(right, asserted)));
      case OR -> or.of(List.of(normal(left, asserted), normal(right, asserted)));
      case IMPLIES -> or.of(List.of(normal(left, !asserted), normal(right, asserted)));
      case IFF ->
          normal(
              Connective.AND.of(
                  Connective.IMPLIES.of(left, right), Connective.IMPLIES.of(right, left)),
              asserted);
    };
  }
}

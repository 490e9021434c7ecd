package org.inkhorn.search.testing.resolution;

import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * One conjunct of the condition of a {@link FlatClause}, with what is needed to solve it.
 *
 * @param left for an equation, its left side if that is a pattern
 * @param right the same for its right side, which is a pattern only if the left is one too
 * @param difference for a comparison of numbers, or the negation of one, left minus right
 * @param direction 1 if the difference may not be negative, -1 if not positive, and otherwise 0
 */
record SideCondition(
    Term formula,
    Map<Var, Template.Slot> slots,
    @Nullable Template left,
    @Nullable Template right,
    @Nullable Linear difference,
    int direction) {

  static SideCondition equation(
      Term formula,
      Map<Var, Template.Slot> slots,
      @Nullable Template left,
      @Nullable Template right) {
    return new SideCondition(formula, slots, left, right, differenceOf(formula), 0);
  }

  static SideCondition test(Term formula, Map<Var, Template.Slot> slots) {
    boolean negated = Terms.is(formula, Op.NOT);
    Term core = negated ? Terms.arguments(formula).get(0) : formula;
    int direction =
        Terms.is(core, Op.GE) || Terms.is(core, Op.GT)
            ? 1
            : Terms.is(core, Op.LE) || Terms.is(core, Op.LT) ? -1 : 0;
    Linear difference = direction != 0 || Terms.is(core, Op.EQ) ? differenceOf(core) : null;
    return new SideCondition(
        formula, slots, null, null, difference, negated ? -direction : direction);
  }

  boolean isEquation() {
    return Terms.is(formula, Op.EQ);
  }

  private static @Nullable Linear differenceOf(Term comparison) {
    App app = (App) comparison;
    return app.argument(0).sort().isNumeric()
        ? Linear.difference(app.argument(0), app.argument(1))
        : null;
  }
}

package org.inkhorn.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Simplifies terms, and writes comparisons as people do: {@code x - y >= 1} as {@code x > y}. */
final class Comparisons {
  private static final Map<Op, Op> MIRRORED =
      Map.of(Op.EQ, Op.EQ, Op.LT, Op.GT, Op.LE, Op.GE, Op.GT, Op.LT, Op.GE, Op.LE);

  private Comparisons() {}

  static Term simplify(Term term) {
    if (term instanceof Term.Quantified q) {
      Term body = simplify(q.body());
      return q.universal() ? Terms.forall(q.variables(), body) : Terms.exists(q.variables(), body);
    }
    if (!(term instanceof App app)) {
      return term;
    }
    Term simple = Simplifier.atRoot(app.map(Comparisons::simplify));
    if (simple instanceof App choice && choice.symbol() == Op.ITE) {
      return connective(choice);
    }
    if (simple instanceof App root
        && root.symbol() instanceof Op op
        && MIRRORED.containsKey(op)
        && root.argument(0).sort().isNumeric()) {
      Term balanced = balanced(op, root.argument(0), root.argument(1));
      return balanced.size() < simple.size() ? balanced : simple;
    }
    return simple;
  }

  /** An {@code ite} with a constant truth in a branch is a conjunction or a disjunction. */
  private static Term connective(App choice) {
    for (int side = 1; side <= 2; side++) {
      if (choice.argument(side) instanceof Term.Truth truth) {
        Term taken = side == 1 ? choice.argument(0) : Terms.not(choice.argument(0));
        Term other = choice.argument(3 - side);
        return truth.equals(Terms.TRUE)
            ? Terms.or(taken, other)
            : Terms.and(Terms.not(taken), other);
      }
    }
    return choice;
  }

  /** Moves each subtracted part to the other side, and the constant to the right. */
  private static Term balanced(Op op, Term left, Term right) {
    Linear difference = Linear.difference(left, right);
    Sort sort = left.sort();
    List<Term> added = new ArrayList<>();
    List<Term> subtracted = new ArrayList<>();
    difference
        .coefficients()
        .forEach(
            (part, factor) ->
                (factor.signum() > 0 ? added : subtracted)
                    .add(Terms.app(Op.MUL, new Term.Num(factor.abs(), sort), part)));
    if (added.isEmpty() && !subtracted.isEmpty()) {
      return balanced(MIRRORED.getOrDefault(op, op), right, left);
    }
    Rational bound = difference.constant().negate();
    Op relation = op;
    if (sort.equals(Sort.INT) && bound.abs().equals(Rational.ONE)) {
      relation =
          switch (op) {
            case GE -> bound.signum() > 0 ? Op.GT : op;
            case LT -> bound.signum() > 0 ? Op.LE : op;
            case LE -> bound.signum() < 0 ? Op.LT : op;
            case GT -> bound.signum() < 0 ? Op.GE : op;
            default -> op;
          };
    }
    return Terms.app(
        relation,
        sum(added, Rational.ZERO, sort),
        sum(subtracted, relation == op ? bound : Rational.ZERO, sort));
  }

  private static Term sum(List<Term> parts, Rational constant, Sort sort) {
    parts.add(new Term.Num(constant, sort));
    return parts.size() == 1 ? parts.get(0) : Linear.of(new App(Op.ADD, parts)).toTerm();
  }
}

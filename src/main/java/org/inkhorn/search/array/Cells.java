package org.inkhorn.search.array;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Terms that read arrays. A cell is a {@code select} of an array variable at an integer. */
final class Cells {
  private Cells() {}

  static boolean isIndexedByIntegers(Sort sort) {
    return sort instanceof Sort.Array array && array.index().equals(Sort.INT);
  }

  static List<App> in(Collection<? extends Term> terms) {
    return Terms.subterms(terms)
        .filter(term -> Terms.is(term, Op.SELECT))
        .map(App.class::cast)
        .filter(cell -> cell.argument(0) instanceof Var array && isIndexedByIntegers(array.sort()))
        .distinct()
        .toList();
  }

  static boolean occurIn(Term term) {
    return !in(List.of(term)).isEmpty();
  }

  /** The array that the term updates. */
  static Term root(Term array) {
    if (Terms.is(array, Op.STORE)) {
      return root(Terms.arguments(array).get(0));
    }
    return Terms.is(array, Op.ITE) ? root(Terms.arguments(array).get(1)) : array;
  }

  /** Replaces whole subterms, all at once. */
  static Term replace(Term term, Map<? extends Term, Term> values) {
    Term value = values.get(term);
    if (value != null) {
      return value;
    }
    return term instanceof App app ? app.map(argument -> replace(argument, values)) : term;
  }

  static Term tidy(Term term, Map<Var, ? extends Term> values) {
    return tidy(Terms.substitute(term, values));
  }

  /** An equal term, with reads taken through stores, and negations pushed inwards. */
  static Term tidy(Term term) {
    return term instanceof App app ? atRoot(app.map(Cells::tidy)) : term;
  }

  /** The tidy negation of a tidy formula. */
  static Term negation(Term formula) {
    if (Terms.is(formula, Op.AND) || Terms.is(formula, Op.OR)) {
      List<Term> parts = Terms.arguments(formula).stream().map(Cells::negation).toList();
      return Terms.is(formula, Op.AND) ? Terms.or(parts) : Terms.and(parts);
    }
    if (Terms.is(formula, Op.EQ) && Terms.arguments(formula).get(0).sort().equals(Sort.BOOL)) {
      List<Term> sides = Terms.arguments(formula);
      return Terms.eq(negation(sides.get(0)), sides.get(1));
    }
    Term excess = Sums.excess(formula);
    return excess == null ? Terms.not(formula) : Sums.atMostZero(Sums.minus(Sums.ONE, excess));
  }

  /** The tidy value of a tidy array at a tidy index. */
  static Term read(Term array, Term index) {
    List<Term> parts = Terms.arguments(array);
    if (Terms.is(array, Op.STORE)) {
      Term same = atRoot(new App(Op.EQ, List.of(index, parts.get(1))));
      return choice(same, parts.get(2), read(parts.get(0), index));
    }
    if (Terms.is(array, Op.ITE)) {
      return choice(parts.get(0), read(parts.get(1), index), read(parts.get(2), index));
    }
    return array instanceof App app && app.symbol() instanceof Symbol.ConstantArray
        ? parts.get(0)
        : Terms.app(Op.SELECT, array, index);
  }

  private static Term choice(Term condition, Term yes, Term no) {
    return Simplifier.atRoot(new App(Op.ITE, List.of(condition, yes, no)));
  }

  private static Term atRoot(App app) {
    if (!(app.symbol() instanceof Op op)) {
      return Simplifier.atRoot(app);
    }
    Term excess = Sums.excess(app);
    if (excess != null) {
      return Sums.atMostZero(excess);
    }
    Term first = app.argument(0);
    boolean integers = first.sort().equals(Sort.INT);
    return switch (op) {
      case SELECT -> read(first, app.argument(1));
      case NOT -> negation(first);
      case IMPLIES -> Terms.or(negation(first), app.argument(1));
      case ADD, SUB, NEG, MUL -> integers ? Sums.sorted(app) : app;
      case EQ -> integers ? Sums.equal(first, app.argument(1)) : equation(first, app.argument(1));
      case ITE ->
          app.sort().equals(Sort.BOOL)
              ? Terms.and(
                  Terms.or(negation(first), app.argument(1)), Terms.or(first, app.argument(2)))
              : Simplifier.atRoot(app);
      default -> Simplifier.atRoot(app);
    };
  }

  private static Term equation(Term left, Term right) {
    if (left.equals(Terms.FALSE) || right.equals(Terms.FALSE)) {
      return negation(left.equals(Terms.FALSE) ? right : left);
    }
    return Simplifier.equation(left, right);
  }
}

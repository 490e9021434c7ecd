package org.inkhorn.search.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** A normal form in which equal sums, and an equation and its mirror image, are the same term. */
public final class NormalForm {
  private NormalForm() {}

  /** The normal form of the term with the values, themselves normal, put in. */
  public static Term of(Term term, Map<Var, Term> values) {
    if (term instanceof App app) {
      return atRoot(app.map(argument -> of(argument, values)));
    }
    return term instanceof Term.Quantified
        ? Simplifier.simplify(Terms.substitute(term, values))
        : Terms.substitute(term, values);
  }

  public static Term of(Term term) {
    return of(term, Map.of());
  }

  /**
   * Puts one value into a term that is normal already; the very same term if the variable is not in
   * it.
   */
  @SuppressWarnings("ReferenceEquality")
  static Term replace(Term term, Var variable, Term value) {
    if (term instanceof App app) {
      App changed = app.map(argument -> replace(argument, variable, value));
      return changed == app ? app : atRoot(changed);
    }
    return term.equals(variable)
        ? value
        : term instanceof Term.Quantified && mentions(term, variable)
            ? of(term, Map.of(variable, value))
            : term;
  }

  public static boolean mentions(Term term, Var variable) {
    if (term instanceof App app) {
      for (Term argument : app.arguments()) {
        if (mentions(argument, variable)) {
          return true;
        }
      }
      return false;
    }
    return term.equals(variable)
        || (term instanceof Term.Quantified && Terms.variables(term).contains(variable));
  }

  /** The negation of a normal formula, pushed through its connectives. */
  public static Term not(Term formula) {
    if (Terms.is(formula, Op.AND)) {
      return Terms.or(Terms.arguments(formula).stream().map(NormalForm::not).toList());
    }
    return Terms.is(formula, Op.OR)
        ? Terms.and(Terms.arguments(formula).stream().map(NormalForm::not).toList())
        : Terms.not(formula);
  }

  private static Term atRoot(App app) {
    if (app.symbol() instanceof Symbol.Constructor) {
      return app;
    }
    if (app.symbol() == Op.NOT) {
      return not(app.argument(0));
    }
    if (app.symbol() == Op.IMPLIES) {
      return Terms.or(not(app.argument(0)), app.argument(1));
    }
    Term simple = Simplifier.atRoot(app);
    if (app.symbol() == Op.EQ) {
      if (Terms.is(simple, Op.NOT)) {
        return not(Terms.arguments(simple).get(0));
      }
      return Terms.and(Terms.conjuncts(simple).stream().map(NormalForm::oriented).toList());
    }
    return Terms.is(simple, Op.ADD) || Terms.is(simple, Op.SUB)
        ? sorted(Linear.of(simple), simple.sort())
        : simple;
  }

  private static Term oriented(Term formula) {
    if (!Terms.is(formula, Op.EQ)) {
      return formula;
    }
    Term left = Terms.arguments(formula).get(0);
    Term right = Terms.arguments(formula).get(1);
    if (isInside(/* part= */ left, /* whole= */ right)
        || isInside(/* part= */ right, /* whole= */ left)) {
      return Terms.FALSE;
    }
    boolean swap =
        ((left instanceof Var) == (right instanceof Var))
            ? left.hashCode() > right.hashCode()
            : right instanceof Var;
    return swap ? Terms.app(Op.EQ, right, left) : formula;
  }

  /** No value holds itself under constructors. */
  private static boolean isInside(Term part, Term whole) {
    if (Terms.constructor(whole) == null) {
      return false;
    }
    for (Term field : Terms.arguments(whole)) {
      if (field.equals(part) || isInside(part, field)) {
        return true;
      }
    }
    return false;
  }

  private static Term sorted(Linear sum, Sort sort) {
    List<Term> parts = new ArrayList<>(List.of(new Term.Num(sum.constant(), sort)));
    sum.coefficients().entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().hashCode()))
        .forEach(
            entry ->
                parts.add(Terms.app(Op.MUL, new Term.Num(entry.getValue(), sort), entry.getKey())));
    return Linear.of(new App(Op.ADD, parts)).toTerm();
  }
}

package org.inkhorn.search.branch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Multiplies out the products in formulas over integers, and gives each monomial a variable of its
 * own. The result is linear, and has a solution if the formulas do. That is enough to see a
 * polynomial identity of any degree, where the solver's own procedure may not come back.
 */
final class Linearisation {
  private static final int MOST_MONOMIALS = 200;

  /** The factors that are no sums or products, in order of first occurrence. */
  private final List<Term> factors = new ArrayList<>();

  private Linearisation() {}

  static List<Term> of(List<Term> formulas) {
    return formulas.stream().map(new Linearisation()::linear).toList();
  }

  private Term linear(Term term) {
    if (!Terms.is(term, Op.MUL) || !term.sort().equals(Sort.INT)) {
      return term instanceof App app ? app.map(this::linear) : term;
    }
    List<Term> parts = new ArrayList<>(List.of(Terms.integer(0), Terms.integer(0)));
    expanded(term)
        .forEach(
            (monomial, coefficient) ->
                parts.add(Terms.app(Op.MUL, new Term.Num(coefficient, Sort.INT), named(monomial))));
    return new App(Op.ADD, parts);
  }

  private Term named(List<Integer> monomial) {
    return switch (monomial.size()) {
      case 0 -> Terms.integer(1);
      case 1 -> factors.get(monomial.get(0));
      default -> new Var("product " + monomial, Sort.INT);
    };
  }

  /** The coefficient of each monomial, which is given by the sorted numbers of its factors. */
  private Map<List<Integer>, Rational> expanded(Term term) {
    Linear sum = Linear.of(term);
    Map<List<Integer>, Rational> polynomial = new LinkedHashMap<>();
    polynomial.put(List.of(), sum.constant());
    sum.coefficients()
        .forEach(
            (part, scale) ->
                product(part)
                    .forEach(
                        (monomial, each) ->
                            polynomial.merge(monomial, each.times(scale), Rational::plus)));
    polynomial.values().removeIf(coefficient -> coefficient.signum() == 0);
    return polynomial;
  }

  private Map<List<Integer>, Rational> product(Term part) {
    if (!Terms.is(part, Op.MUL)) {
      return factor(linear(part));
    }
    Map<List<Integer>, Rational> product = Map.of(List.of(), Rational.ONE);
    for (Term argument : Terms.arguments(part)) {
      product = times(product, expanded(argument));
      if (product.size() > MOST_MONOMIALS) {
        return factor(new Var("product " + part, Sort.INT));
      }
    }
    return product;
  }

  private Map<List<Integer>, Rational> factor(Term term) {
    if (!factors.contains(term)) {
      factors.add(term);
    }
    return Map.of(List.of(factors.indexOf(term)), Rational.ONE);
  }

  private static Map<List<Integer>, Rational> times(
      Map<List<Integer>, Rational> left, Map<List<Integer>, Rational> right) {
    Map<List<Integer>, Rational> product = new LinkedHashMap<>();
    left.forEach(
        (one, x) ->
            right.forEach(
                (other, y) ->
                    product.merge(
                        Stream.concat(one.stream(), other.stream()).sorted().toList(),
                        x.times(y),
                        Rational::plus)));
    return product;
  }
}

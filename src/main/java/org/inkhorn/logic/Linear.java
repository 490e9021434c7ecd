package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A numeric term as a constant plus multiples of parts that are not sums. */
public final class Linear {
  private final Sort sort;
  private final Map<Term, Rational> coefficients = new LinkedHashMap<>();
  private Rational constant = Rational.ZERO;

  private Linear(Sort sort) {
    this.sort = sort;
  }

  public static Linear of(Term term) {
    Linear sum = new Linear(term.sort());
    sum.add(term, Rational.ONE);
    return sum;
  }

  public static Linear difference(Term left, Term right) {
    Linear sum = of(left);
    sum.add(right, Rational.ONE.negate());
    return sum;
  }

  /** In order of first occurrence; none is zero. */
  public Map<Term, Rational> coefficients() {
    return Collections.unmodifiableMap(coefficients);
  }

  public Rational constant() {
    return constant;
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** The value of {@code part} that makes this sum zero, if its coefficient is 1 or −1. */
  public @Nullable Term solveFor(Term part) {
    Rational coefficient = coefficients.get(part);
    if (coefficient == null || !coefficient.abs().equals(Rational.ONE)) {
      return null;
    }
    Linear rest = new Linear(sort);
    rest.add(this, coefficient.negate());
    rest.coefficients.remove(part);
    return rest.toTerm();
  }

  /** The sum as a person writes it: added parts, subtracted parts, then the constant. */
  public Term toTerm() {
    Term sum = null;
    for (Map.Entry<Term, Rational> entry : coefficients.entrySet()) {
      if (entry.getValue().signum() > 0) {
        Term part = scaled(entry.getValue(), entry.getKey());
        sum = sum == null ? part : Terms.app(Op.ADD, sum, part);
      }
    }
    boolean constantLeads = sum == null && (constant.signum() > 0 || isConstant());
    if (constantLeads) {
      sum = new Term.Num(constant, sort);
    }
    for (Map.Entry<Term, Rational> entry : coefficients.entrySet()) {
      if (entry.getValue().signum() < 0) {
        Term part = scaled(entry.getValue().negate(), entry.getKey());
        sum = sum == null ? Terms.app(Op.NEG, part) : Terms.app(Op.SUB, sum, part);
      }
    }
    Objects.requireNonNull(sum);
    return constantLeads || constant.signum() == 0
        ? sum
        : Terms.app(
            constant.signum() > 0 ? Op.ADD : Op.SUB, sum, new Term.Num(constant.abs(), sort));
  }

  private Term scaled(Rational factor, Term part) {
    return factor.equals(Rational.ONE) ? part : Terms.app(Op.MUL, new Term.Num(factor, sort), part);
  }

  private void add(Term term, Rational factor) {
    List<Term> arguments = Terms.arguments(term);
    if (term instanceof Term.Num number) {
      constant = constant.plus(factor.times(number.value()));
    } else if (Terms.is(term, Op.ADD)) {
      arguments.forEach(argument -> add(argument, factor));
    } else if (Terms.is(term, Op.SUB)) {
      add(arguments.get(0), factor);
      add(arguments.get(1), factor.negate());
    } else if (Terms.is(term, Op.NEG)) {
      add(arguments.get(0), factor.negate());
    } else if (Terms.is(term, Op.MUL)) {
      addProduct(arguments, factor);
    } else {
      addPart(term, factor);
    }
  }

  private void addProduct(List<Term> factors, Rational factor) {
    Rational scale = factor;
    List<Term> others = new ArrayList<>();
    for (Term term : factors) {
      if (term instanceof Term.Num number) {
        scale = scale.times(number.value());
      } else {
        others.add(term);
      }
    }
    if (others.isEmpty()) {
      constant = constant.plus(scale);
    } else if (others.size() == 1) {
      add(others.get(0), scale);
    } else {
      addPart(new App(Op.MUL, others), scale);
    }
  }

  private void add(Linear other, Rational factor) {
    other.coefficients.forEach((part, coefficient) -> addPart(part, coefficient.times(factor)));
    constant = constant.plus(other.constant.times(factor));
  }

  private void addPart(Term part, Rational factor) {
    Rational total = coefficients.getOrDefault(part, Rational.ZERO).plus(factor);
    if (total.signum() == 0) {
      coefficients.remove(part);
    } else {
      coefficients.put(part, total);
    }
  }
}

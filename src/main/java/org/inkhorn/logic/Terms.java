package org.inkhorn.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds terms and takes them apart. */
public final class Terms {
  public static final Term TRUE = Term.Truth.TRUE;
  public static final Term FALSE = Term.Truth.FALSE;

  private Terms() {}

  public static Term truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Term integer(long value) {
    return new Term.Num(Rational.of(value), Sort.INT);
  }

  public static Term integer(BigInteger value) {
    return new Term.Num(Rational.of(value), Sort.INT);
  }

  public static Term app(Symbol symbol, Term... arguments) {
    return new App(symbol, List.of(arguments));
  }

  public static Term eq(Term left, Term right) {
    return app(Op.EQ, left, right);
  }

  /** The negation, with a double negation dropped and a comparison turned round. */
  public static Term not(Term formula) {
    if (formula instanceof Term.Truth) {
      return truth(formula.equals(FALSE));
    }
    if (formula instanceof App app && app.symbol() instanceof Op op) {
      return switch (op) {
        case NOT -> app.argument(0);
        case LT -> new App(Op.GE, app.arguments());
        case LE -> new App(Op.GT, app.arguments());
        case GT -> new App(Op.LE, app.arguments());
        case GE -> new App(Op.LT, app.arguments());
        default -> app(Op.NOT, formula);
      };
    }
    return app(Op.NOT, formula);
  }

  public static Term and(Term... parts) {
    return and(List.of(parts));
  }

  /** The flat conjunction of any number of formulas, without repeats or constants. */
  public static Term and(Collection<? extends Term> parts) {
    return join(Op.AND, TRUE, parts);
  }

  public static Term or(Term... parts) {
    return or(List.of(parts));
  }

  public static Term or(Collection<? extends Term> parts) {
    return join(Op.OR, FALSE, parts);
  }

  /** {@code exists variables. body}, over those of the variables that occur in it. */
  public static Term exists(Collection<Var> variables, Term body) {
    return quantify(false, variables, body);
  }

  public static Term forall(Collection<Var> variables, Term body) {
    return quantify(true, variables, body);
  }

  /** That two lists of equal length agree. */
  public static Term allEqual(List<? extends Term> left, List<? extends Term> right) {
    List<Term> equations = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      equations.add(eq(left.get(i), right.get(i)));
    }
    return and(equations);
  }

  public static boolean is(Term term, Symbol symbol) {
    return term instanceof App app && app.symbol().equals(symbol);
  }

  /** The constructor at the root of the term, if there is one. */
  public static Symbol.@Nullable Constructor constructor(Term term) {
    return term instanceof App app && app.symbol() instanceof Symbol.Constructor c ? c : null;
  }

  public static boolean isQuantified(Term term) {
    for (Term argument : arguments(term)) {
      if (isQuantified(argument)) {
        return true;
      }
    }
    return term instanceof Term.Quantified;
  }

  /** The arguments of an application; nothing for any other term. */
  public static List<Term> arguments(Term term) {
    return term instanceof App app ? app.arguments() : List.of();
  }

  /** The parts of a conjunction; none for {@code true}. */
  public static List<Term> conjuncts(Term formula) {
    Set<Term> parts = new LinkedHashSet<>();
    flatten(Op.AND, TRUE, formula, parts);
    return List.copyOf(parts);
  }

  /** The free variables, in order of first occurrence. */
  public static Set<Var> variables(Term term) {
    return variables(List.of(term));
  }

  public static Set<Var> variables(Collection<? extends Term> terms) {
    Set<Var> found = new LinkedHashSet<>();
    for (Term term : terms) {
      collectVariables(term, found);
    }
    return found;
  }

  public static void collectVariables(Term term, Set<Var> found) {
    collectVariables(term, null, found);
  }

  /** {@code bound} has the variables of the enclosing quantifiers, and is null outside them all. */
  private static void collectVariables(Term term, @Nullable Set<Var> bound, Set<Var> found) {
    if (term instanceof Var variable) {
      if (bound == null || !bound.contains(variable)) {
        found.add(variable);
      }
    } else if (term instanceof App app) {
      for (Term argument : app.arguments()) {
        collectVariables(argument, bound, found);
      }
    } else if (term instanceof Term.Quantified quantified) {
      Set<Var> inner = bound == null ? new HashSet<>() : bound;
      List<Var> added = new ArrayList<>();
      for (Var variable : quantified.variables()) {
        if (inner.add(variable)) {
          added.add(variable);
        }
      }
      collectVariables(quantified.body(), inner, found);
      added.forEach(inner::remove);
    }
  }

  /** Visits the term and everything in it, under quantifiers too. */
  public static void visit(Term term, Consumer<Term> visitor) {
    visitor.accept(term);
    if (term instanceof Term.Quantified quantified) {
      quantified.variables().forEach(visitor);
      visit(quantified.body(), visitor);
    }
    for (Term argument : arguments(term)) {
      visit(argument, visitor);
    }
  }

  /** Whether the map has a value for every free variable of the terms. */
  public static boolean isBound(Collection<? extends Term> terms, Map<Var, Term> values) {
    return values.keySet().containsAll(variables(terms));
  }

  public static boolean isBound(Term term, Map<Var, Term> values) {
    return isBound(List.of(term), values);
  }

  /** The terms and all their parts, in the order in which {@link #visit} meets them. */
  public static Stream<Term> subterms(Collection<? extends Term> terms) {
    Stream.Builder<Term> parts = Stream.builder();
    terms.forEach(term -> visit(term, parts));
    return parts.build();
  }

  /** Replaces all the free variables in the map at once, renaming bound ones to avoid capture. */
  public static Term substitute(Term term, Map<Var, ? extends Term> values) {
    if (term instanceof Var variable) {
      Term value = values.get(variable);
      return value == null ? term : value;
    }
    if (term instanceof App app) {
      return app.map(argument -> substitute(argument, values));
    }
    if (!(term instanceof Term.Quantified quantified)) {
      return term;
    }
    Map<Var, Term> inner = new HashMap<>();
    variables(term).forEach(free -> inner.put(free, substitute(free, values)));
    Set<String> taken = new HashSet<>();
    variables(inner.values()).forEach(variable -> taken.add(variable.name()));
    List<Var> bound = new ArrayList<>();
    for (Var variable : quantified.variables()) {
      Var renamed = variable.fresh(taken);
      taken.add(renamed.name());
      inner.put(variable, renamed);
      bound.add(renamed);
    }
    return new Term.Quantified(quantified.universal(), bound, substitute(quantified.body(), inner));
  }

  public static List<Term> substitute(List<? extends Term> terms, Map<Var, ? extends Term> values) {
    List<Term> result = new ArrayList<>(terms.size());
    for (Term term : terms) {
      result.add(substitute(term, values));
    }
    return result;
  }

  static void requireFormula(Term term) {
    if (!term.sort().equals(Sort.BOOL)) {
      throw new IllFormed("a formula is needed here");
    }
  }

  static void requireOneSortEach(Set<Var> variables) {
    Set<String> names = new HashSet<>();
    for (Var variable : variables) {
      if (!names.add(variable.name())) {
        throw new IllFormed("the variable " + variable.name() + " has two sorts");
      }
    }
  }

  private static Term quantify(boolean universal, Collection<Var> variables, Term body) {
    List<Var> used =
        variables.isEmpty()
            ? List.of()
            : variables.stream().filter(variables(body)::contains).toList();
    return used.isEmpty() ? body : new Term.Quantified(universal, used, body);
  }

  private static Term join(Op op, Term unit, Collection<? extends Term> parts) {
    Set<Term> flat = new LinkedHashSet<>();
    for (Term part : parts) {
      requireFormula(part);
      flatten(op, unit, part, flat);
    }
    if (flat.contains(not(unit))) {
      return not(unit);
    }
    return flat.isEmpty()
        ? unit
        : flat.size() == 1 ? flat.iterator().next() : new App(op, List.copyOf(flat));
  }

  private static void flatten(Op op, Term unit, Term term, Set<Term> flat) {
    if (is(term, op)) {
      arguments(term).forEach(argument -> flatten(op, unit, argument, flat));
    } else if (!term.equals(unit)) {
      flat.add(term);
    }
  }
}

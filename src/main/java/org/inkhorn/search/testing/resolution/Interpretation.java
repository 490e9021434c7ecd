package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.values.ValueGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One random choice for all that the logic leaves open, and evaluation under it. An opaque sort has
 * {@link #ELEMENTS} members. An uninterpreted function, a division by zero and a selector on the
 * wrong constructor get values that depend only on the seed and the arguments. An uninterpreted
 * relation holds only of integers in {@link #RELATED}, so that its closure can be searched.
 */
public final class Interpretation {
  public static final int ELEMENTS = 4;
  static final List<Term> RELATED = integers(0, ELEMENTS - 1);

  private static final int MOST_LISTED = 32;
  private static final int SAMPLES = 12;

  private final int seed;
  private final ValueGenerator generator;
  private final Map<Term, Term> chosen = new HashMap<>();
  private boolean consulted;

  /** The generator is seeded anew for each choice, so nothing else may be in the midst of it. */
  public Interpretation(int seed, ValueGenerator generator) {
    this.seed = seed;
    this.generator = generator;
  }

  static List<Term> integers(int least, int greatest) {
    return IntStream.rangeClosed(least, greatest).<Term>mapToObj(i -> Terms.integer(i)).toList();
  }

  /** Whether the term's own symbol may have a value that is left open. */
  static boolean mayBeOpen(Term term) {
    if (!(term instanceof App app)) {
      return false;
    }
    Symbol symbol = app.symbol();
    if (symbol == Op.DIV || symbol == Op.MOD || symbol == Op.REAL_DIV) {
      return !(app.argument(1) instanceof Term.Num divisor) || divisor.value().signum() == 0;
    }
    return symbol instanceof Symbol.Uninterpreted || symbol instanceof Symbol.Selector;
  }

  static boolean isRelation(Symbol symbol) {
    return symbol instanceof Symbol.Uninterpreted function
        && function.sort().equals(Sort.BOOL)
        && function.parameters().size() > 1;
  }

  /** Whether any answer so far rested on the choice. */
  public boolean wasConsulted() {
    return consulted;
  }

  /** The value, or null if it needs a variable without one, or a quantifier is not decided. */
  @Nullable Term evaluate(Term term, Function<Var, @Nullable Term> values) {
    if (term instanceof Var variable) {
      return values.apply(variable);
    }
    if (!(term instanceof App app)) {
      return term instanceof Term.Quantified quantified ? quantify(quantified, 0, values) : term;
    }
    Symbol symbol = app.symbol();
    if (symbol == Op.IMPLIES) {
      return evaluate(Terms.or(Terms.not(app.argument(0)), app.argument(1)), values);
    }
    if (symbol == Op.ITE) {
      Term condition = evaluate(app.argument(0), values);
      return condition == null
          ? null
          : evaluate(app.argument(condition.equals(Terms.TRUE) ? 1 : 2), values);
    }
    Term decisive = symbol == Op.AND ? Terms.FALSE : symbol == Op.OR ? Terms.TRUE : null;
    List<Term> arguments = new ArrayList<>(app.arguments().size());
    for (Term argument : app.arguments()) {
      Term value = evaluate(argument, values);
      if (value == null ? decisive == null : value.equals(decisive)) {
        return value;
      }
      if (value != null) {
        arguments.add(value);
      }
    }
    return arguments.size() < app.arguments().size() ? null : apply(symbol, arguments);
  }

  /** Over an infinite sort, samples can only find a witness or a counterexample. */
  private @Nullable Term quantify(
      Term.Quantified formula, int position, Function<Var, @Nullable Term> values) {
    if (position == formula.variables().size()) {
      return evaluate(formula.body(), values);
    }
    Var bound = formula.variables().get(position);
    List<Term> all = position > 2 ? null : members(bound.sort());
    List<Term> tried =
        all != null
            ? all
            : position > 2 ? List.of(Values.any(bound.sort())) : samples(bound.sort());
    Term decisive = Terms.truth(!formula.universal());
    boolean complete = all != null;
    for (Term member : tried) {
      Term value =
          quantify(
              formula, position + 1, other -> other.equals(bound) ? member : values.apply(other));
      if (decisive.equals(value)) {
        return decisive;
      }
      complete &= value != null;
    }
    return complete ? Terms.not(decisive) : null;
  }

  private Term apply(Symbol symbol, List<Term> arguments) {
    if (symbol == Op.EQ) {
      return Terms.truth(equal(arguments.get(0), arguments.get(1)));
    }
    if (symbol == Op.SELECT) {
      return select(arguments.get(0), arguments.get(1));
    }
    Term value = Evaluator.apply(symbol, arguments);
    if (value != null) {
      return value;
    }
    consulted = true;
    return chosen.computeIfAbsent(new App(symbol, arguments), call -> choose((App) call));
  }

  private Term choose(App call) {
    generator.restart(((long) seed << Integer.SIZE) + stableHash(call));
    if (!isRelation(call.symbol())) {
      return generator.value(call.sort(), 1);
    }
    boolean related =
        call.arguments().stream()
            .allMatch(value -> !value.sort().equals(Sort.INT) || RELATED.contains(value));
    // Sparse relations tell closures apart, and dense ones have long paths.
    return Terms.truth(related && generator.oneIn(2 + seed % 3));
  }

  /** The hash of a truth value differs from run to run, and that of an array has its history. */
  private static int stableHash(Term value) {
    if (value instanceof Term.Truth truth) {
      return truth == Term.Truth.TRUE ? 1 : 0;
    }
    if (!(value instanceof App app)) {
      return value.hashCode();
    }
    int hash = 0;
    if (!(app.sort() instanceof Sort.Array) || app.symbol() instanceof Symbol.Uninterpreted) {
      hash = app.symbol().name().hashCode();
      for (Term argument : app.arguments()) {
        hash = Integer.rotateLeft(hash, 7) * 0x9E3779B1 + stableHash(argument);
      }
    }
    return hash;
  }

  boolean equal(Term left, Term right) {
    Term known = Values.equal(left, right);
    if (known != null) {
      return known.equals(Terms.TRUE);
    }
    consulted = true;
    if (left.sort() instanceof Sort.Array array) {
      Set<Term> indices = new LinkedHashSet<>();
      boolean sameElsewhere = equal(background(left, indices), background(right, indices));
      List<Term> all = members(array.index());
      return (all != null || sameElsewhere)
          && (all != null ? all : indices)
              .stream().allMatch(index -> equal(select(left, index), select(right, index)));
    }
    return left instanceof App app
        && IntStream.range(0, app.arguments().size())
            .allMatch(i -> equal(app.argument(i), Terms.arguments(right).get(i)));
  }

  private static Term background(Term array, Set<Term> indices) {
    App current = (App) array;
    for (; current.symbol() == Op.STORE; current = (App) current.argument(0)) {
      indices.add(current.argument(1));
    }
    return current.argument(0);
  }

  private Term select(Term array, Term index) {
    App current = (App) array;
    for (; current.symbol() == Op.STORE; current = (App) current.argument(0)) {
      if (equal(current.argument(1), index)) {
        return current.argument(2);
      }
    }
    return current.argument(0);
  }

  /** All the values of the sort, if they are few. */
  @Nullable List<Term> members(Sort sort) {
    if (sort instanceof Sort.Opaque opaque) {
      consulted = true;
      return IntStream.range(0, ELEMENTS).<Term>mapToObj(i -> new Term.Element(opaque, i)).toList();
    }
    if (sort.equals(Sort.BOOL)) {
      return List.of(Terms.FALSE, Terms.TRUE);
    }
    if (!(sort instanceof Sort.Data data)
        || data.constructors().size() > MOST_LISTED
        || data.constructors().stream().anyMatch(c -> !c.fieldSorts().isEmpty())) {
      return null;
    }
    return data.constructors().stream().<Term>map(c -> new App(c, List.of())).toList();
  }

  /** The integers of which an uninterpreted relation may hold. */
  List<Term> related() {
    consulted = true;
    return RELATED;
  }

  /** A few small values of the sort, always the same. */
  List<Term> samples(Sort sort) {
    if (sort.equals(Sort.INT)) {
      return IntStream.of(0, 1, 2, -1, 3, 4, -2, 5).<Term>mapToObj(i -> Terms.integer(i)).toList();
    }
    generator.restart(0);
    Set<Term> values = new LinkedHashSet<>(List.of(Values.any(sort)));
    for (int i = 0; i < SAMPLES; i++) {
      values.add(generator.value(sort, 1 + i / 4));
    }
    return List.copyOf(values);
  }
}

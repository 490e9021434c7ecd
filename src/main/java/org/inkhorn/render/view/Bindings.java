package org.inkhorn.render.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A substitution in triangular form: a value may mention variables that have values, but there is
 * no cycle. Writing it out in full could take exponential room, so a variable whose value is large
 * keeps its name, and its equation is shown once.
 */
final class Bindings {
  static final int LARGEST_REPEATED = 24;
  static final int LARGEST = 200;

  private final Map<Var, Term> values = new HashMap<>();
  private final Map<Var, Integer> uses = new HashMap<>();
  private final Map<Var, Term> expansions = new HashMap<>();
  private final List<Term> definitions = new ArrayList<>();

  @Nullable Term get(Var variable) {
    return values.get(variable);
  }

  /** Gives the variable this value in place of any other. False if that would make a cycle. */
  boolean bind(Var variable, Term value) {
    if (reached(List.of(value)).contains(variable)) {
      return false;
    }
    values.put(variable, value);
    return true;
  }

  /** The variables of the terms, of their values, and so on. */
  Set<Var> reached(Collection<Term> terms) {
    Set<Var> seen = new HashSet<>(Terms.variables(terms));
    Deque<Var> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      Term value = values.get(waiting.pop());
      if (value != null) {
        Terms.variables(value).stream().filter(seen::add).forEach(waiting::push);
      }
    }
    return seen;
  }

  /** Says what will be shown. Call it once, after the last binding and before any expansion. */
  void countUses(List<Term> shown) {
    List<Term> all = new ArrayList<>(shown);
    reached(shown).stream().filter(values::containsKey).map(values::get).forEach(all::add);
    Terms.subterms(all)
        .filter(Var.class::isInstance)
        .forEach(variable -> uses.merge((Var) variable, 1, Integer::sum));
  }

  /** The equations of the variables that have kept their names in expansions so far. */
  List<Term> definitions() {
    return definitions;
  }

  Term expand(Term term) {
    if (term instanceof Var variable) {
      return expansion(variable);
    }
    if (term instanceof App app) {
      return tidied(app, app.map(this::expand));
    }
    Map<Var, Term> free = new HashMap<>();
    Terms.variables(term).forEach(variable -> free.put(variable, expansion(variable)));
    return Terms.substitute(term, free);
  }

  private Term expansion(Var variable) {
    Term value = values.get(variable);
    if (value == null) {
      return variable;
    }
    Term whole = expansions.get(variable);
    if (whole == null) {
      whole = expand(value);
      if (whole.size() > (uses.getOrDefault(variable, 0) > 1 ? LARGEST_REPEATED : LARGEST)) {
        definitions.add(Terms.eq(variable, whole));
        whole = variable;
      }
      expansions.put(variable, whole);
    }
    return whole;
  }

  /** Works out what substitution has put together, and leaves what was written as it is. */
  private static Term tidied(App written, App expanded) {
    if (expanded.symbol() instanceof Symbol.Selector
        || expanded.symbol() instanceof Symbol.Tester) {
      return expanded.equals(written) ? expanded : Simplifier.atRoot(expanded);
    }
    if (!isSum(expanded)) {
      return expanded;
    }
    boolean meets = false;
    for (int i = 0; i < written.arguments().size(); i++) {
      Term part = expanded.argument(i);
      meets |= !part.equals(written.argument(i)) && (isSum(part) || part instanceof Term.Num);
    }
    Term collected = meets ? Linear.of(expanded).toTerm() : expanded;
    return flat(collected.size() < expanded.size() ? collected : expanded);
  }

  private static boolean isSum(Term term) {
    return Terms.is(term, Op.ADD) || Terms.is(term, Op.SUB) || Terms.is(term, Op.NEG);
  }

  /** {@code a + b + c}, for {@code (a + b) + c}. */
  private static Term flat(Term sum) {
    if (!Terms.is(sum, Op.ADD) || !Terms.is(Terms.arguments(sum).get(0), Op.ADD)) {
      return sum;
    }
    List<Term> parts = Terms.arguments(sum);
    List<Term> all = new ArrayList<>(Terms.arguments(flat(parts.get(0))));
    all.addAll(parts.subList(1, parts.size()));
    return new App(Op.ADD, all);
  }
}

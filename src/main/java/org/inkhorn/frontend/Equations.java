package org.inkhorn.frontend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Eliminates variables that the equations of a constraint define, such as {@code x} in {@code x = y
 * + 1}, by substituting for them in the constraint and in the terms that go with it. The clause
 * means the same afterwards.
 *
 * <p>It works in rounds, each one pass over the whole. A solution that would make the terms much
 * larger is left as an equation.
 */
final class Equations {
  private static final int MAX_ROUNDS = 40;
  private static final int MAX_SIZE = 24;
  private static final int MAX_SIZE_USED_ONCE = 400;
  private static final int MAX_GROWTH = 120;

  private final FreshNames names = new FreshNames();
  private final boolean patternsOnly;
  private final List<Var> witnesses;
  private List<Term> carried;
  private List<Term> followed = List.of();
  private List<Term> conditions = List.of();

  // What follows belongs to one round.
  private final Map<Var, Integer> occurrences = new HashMap<>();
  private final Map<Var, Integer> positions = new HashMap<>();
  private final Set<Var> inCarried = new HashSet<>();
  private final Set<Var> selectedFrom = new LinkedHashSet<>();
  private final Map<Var, Term> solutions = new HashMap<>();
  private final Set<Var> inSolutions = new HashSet<>();

  private Equations(List<Term> carried, List<Var> witnesses, boolean patternsOnly) {
    this.witnesses = witnesses;
    this.carried = carried;
    this.patternsOnly = patternsOnly;
  }

  /**
   * The variables of the constraint that are not in the carried terms are read as existential.
   *
   * @param witnesses a claim's witnesses, which have to stay variables
   * @param patternsOnly whether only constructors, literals and variables may enter those terms
   * @param followed terms that get the solutions too, but have no bearing on which are found
   */
  static Equations solve(
      List<Term> carried,
      List<Var> witnesses,
      Term constraint,
      boolean patternsOnly,
      List<Term> followed) {
    Equations equations = new Equations(carried, witnesses, patternsOnly);
    equations.followed = followed;
    Terms.variables(carried).forEach(variable -> equations.names.take(variable.name()));
    Terms.variables(constraint).forEach(variable -> equations.names.take(variable.name()));
    equations.update(List.of(constraint));
    int rounds = 0;
    while (rounds < MAX_ROUNDS && equations.round()) {
      rounds++;
    }
    return equations;
  }

  List<Term> carried() {
    return carried;
  }

  List<Term> followed() {
    return followed;
  }

  Term constraint() {
    return Terms.and(conditions);
  }

  private void update(List<Term> remaining) {
    carried = carried.stream().map(this::solved).toList();
    followed = Terms.substitute(followed, solutions);
    List<Term> parts = new ArrayList<>();
    for (Term condition : remaining) {
      // Flattening comes first, since simplifying a deep nest of conjunctions is quadratic.
      parts.add(
          normal(new Junction.Part(solved(normal(new Junction.Part(condition, true))), true)));
    }
    conditions = Terms.conjuncts(Terms.and(parts));
    Set<Term> all = new HashSet<>(conditions);
    if (conditions.stream().anyMatch(condition -> all.contains(Terms.not(condition)))) {
      conditions = List.of(Terms.FALSE);
    }
  }

  private Term solved(Term term) {
    return Comparisons.simplify(solutions.isEmpty() ? term : Terms.substitute(term, solutions));
  }

  /** Pushes negations inwards, and frees the variables of existential quantifiers. */
  private Term normal(Junction.Part whole) {
    Junction.Part part = whole.bare();
    Term formula = part.formula();
    if (formula instanceof Term.Quantified q && q.universal() != part.positive()) {
      Map<Var, Term> freed = new HashMap<>();
      q.variables().forEach(v -> freed.put(v, fresh(v.name(), v.sort())));
      return normal(new Junction.Part(Terms.substitute(q.body(), freed), part.positive()));
    }
    boolean plainImplication =
        part.positive() && Terms.is(formula, Op.IMPLIES) && !Terms.isQuantified(formula);
    Junction junction = plainImplication ? null : Junction.of(part, term -> true);
    if (junction == null) {
      return part.positive() ? formula : Terms.not(formula);
    }
    List<Term> parts = new ArrayList<>();
    junction.parts().forEach(inner -> parts.add(normal(inner)));
    return junction.conjunctive() ? Terms.and(parts) : Terms.or(parts);
  }

  private Var fresh(String name, Sort sort) {
    return new Var(names.fresh(name + "!"), sort);
  }

  /** Whether anything changed. */
  private boolean round() {
    survey();
    List<Term> needed = withoutUnusedDefinitions();
    boolean changed = needed.size() < conditions.size();
    List<Term> remaining = new ArrayList<>();
    for (Term condition : needed) {
      for (Term part :
          solutions.isEmpty() ? List.of(condition) : Terms.conjuncts(solved(condition))) {
        if (!solveFrom(part)) {
          remaining.add(part);
        }
      }
    }
    for (Var variable : selectedFrom) {
      List<Symbol.Constructor> constructors = ((Sort.Data) variable.sort()).constructors();
      if (constructors.size() == 1) {
        expand(variable, constructors.get(0));
      }
    }
    changed |= !solutions.isEmpty();
    if (changed) {
      update(remaining);
    }
    return changed;
  }

  private void survey() {
    occurrences.clear();
    positions.clear();
    inCarried.clear();
    selectedFrom.clear();
    solutions.clear();
    inSolutions.clear();
    carried.forEach(term -> count(term, 1));
    inCarried.addAll(occurrences.keySet());
    conditions.forEach(term -> count(term, 1));

    Set<Var> free = Terms.variables(carried);
    free.addAll(Terms.variables(conditions));
    free.removeAll(witnesses);
    selectedFrom.retainAll(free);
  }

  private void count(Term term, int step) {
    Terms.visit(
        term,
        part -> {
          if (part instanceof Var variable) {
            occurrences.merge(variable, step, Integer::sum);
            positions.putIfAbsent(variable, positions.size());
          } else if (step > 0
              && part instanceof App app
              && app.symbol() instanceof Symbol.Selector
              && app.argument(0) instanceof Var variable) {
            selectedFrom.add(variable);
          }
        });
  }

  /** Goes backwards, so that a whole chain of definitions goes in one round. */
  private List<Term> withoutUnusedDefinitions() {
    Deque<Term> needed = new ArrayDeque<>();
    for (int i = conditions.size() - 1; i >= 0; i--) {
      Term condition = conditions.get(i);
      if (Terms.is(condition, Op.EQ)
          && Terms.arguments(condition).stream()
              .anyMatch(side -> side instanceof Var v && occurrences.getOrDefault(v, 0) == 1)) {
        count(condition, -1);
      } else {
        needed.addFirst(condition);
      }
    }
    return List.copyOf(needed);
  }

  /** Whether a solution now says all that the condition says. */
  private boolean solveFrom(Term condition) {
    Junction.Part part = new Junction.Part(condition, true).bare();
    if (part.formula() instanceof Var flag) {
      return bind(flag, Terms.truth(part.positive()));
    }
    if (!(part.formula() instanceof App app)) {
      return false;
    }
    if (app.symbol() instanceof Symbol.Tester tester) {
      return part.positive()
          ? expand(app.argument(0), tester.constructor())
          : expandToOther(app.argument(0), tester.constructor());
    }
    if (app.symbol() != Op.EQ) {
      return false;
    }
    Term left = app.argument(0);
    Term right = app.argument(1);
    if (!part.positive() && left.sort().equals(Sort.BOOL)) {
      return bind(right, Terms.not(left)) || bind(left, Terms.not(right));
    }
    if (!part.positive()) {
      return excludes(left, right) || excludes(right, left);
    }
    boolean rightIsNewer =
        left instanceof Var l
            && right instanceof Var r
            && positions.getOrDefault(l, 0) < positions.getOrDefault(r, 0);
    return rightIsNewer
        ? bind(right, left) || bind(left, right)
        : bind(left, right) || bind(right, left);
  }

  /** Reads {@code xs != nil} as a pattern, where that gets rid of selectors. */
  private boolean excludes(Term term, Term constant) {
    Symbol.Constructor constructor = Terms.constructor(constant);
    return constructor != null
        && constructor.fieldSorts().isEmpty()
        && term instanceof Var variable
        && selectedFrom.contains(variable)
        && expandToOther(term, constructor);
  }

  private boolean expandToOther(Term term, Symbol.Constructor excluded) {
    List<Symbol.Constructor> all = excluded.sort().constructors();
    return all.size() == 2 && expand(term, all.get(1 - excluded.index()));
  }

  private boolean expand(Term term, Symbol.Constructor constructor) {
    if (!(term instanceof Var variable)) {
      return false;
    }
    List<Term> fields = new ArrayList<>();
    for (Sort sort : constructor.fieldSorts()) {
      String field =
          Identifiers.from(constructor.variant().fields().get(fields.size()).name(), "v");
      fields.add(
          fresh(sort.equals(variable.sort()) ? variable.name() : field.substring(0, 1), sort));
    }
    return bind(variable, new App(constructor, fields));
  }

  /**
   * No variable is solved twice and no solution mentions a solved one, so that one substitution
   * does for the round. An earlier conjunct of the same condition may have solved either side.
   */
  private boolean bind(Term term, Term written) {
    if (!(term instanceof Var variable)
        || solutions.containsKey(variable)
        || inSolutions.contains(variable)) {
      return false;
    }
    Term value = Terms.substitute(written, solutions);
    long uses = occurrences.getOrDefault(variable, 0) - 1L;
    int limit = uses <= 1 && !inCarried.contains(variable) ? MAX_SIZE_USED_ONCE : MAX_SIZE;
    if (value.size() > limit
        || (uses - 1) * (value.size() - 1) > MAX_GROWTH
        || Terms.isQuantified(value)) {
      return false;
    }
    Set<Var> mentioned = Terms.variables(value);
    if (mentioned.contains(variable)
        || (patternsOnly && inCarried.contains(variable) && !isPattern(value))) {
      return false;
    }
    solutions.put(variable, value);
    inSolutions.addAll(mentioned);
    return true;
  }

  private static boolean isPattern(Term term) {
    return !(term instanceof App app)
        || (Terms.constructor(term) != null
            && app.arguments().stream().allMatch(Equations::isPattern));
  }
}

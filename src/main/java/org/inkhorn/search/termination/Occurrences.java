package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;

/**
 * Functions that count how often an element occurs in a container, and the conjectures that need
 * them. A recursion that picks an element and removes it, as selection sort does, shrinks only
 * because what it picks is there.
 */
final class Occurrences {
  private static final Term ZERO = Terms.integer(0);
  private static final Term ONE = Terms.integer(1);

  private final Map<List<Sort>, Predicate> functions = new HashMap<>();

  boolean has(Predicate function) {
    return functions.containsValue(function);
  }

  /** What the sorts suggest: that the function picks an element, or that it removes one. */
  List<SizeEquation> guesses(Predicate function, CallLayout layout, Sizes sizes) {
    List<Var> parameters = layout.parameters(function);
    List<Var> results = layout.resultVariables(function);
    List<SizeEquation> guesses = new ArrayList<>();
    for (Var container : results.size() == 1 ? parameters : List.<Var>of()) {
      Var result = results.get(0);
      Atom call = layout.generalCall(function);
      if (holds(container, result)) {
        Ranking ranking = Ranking.bySize(function, parameters, List.of(container), sizes);
        guesses.add(picking(ranking, call, container, result));
      }
      for (Var element : parameters) {
        if (holds(container, element) && result.sort().equals(container.sort())) {
          List<Atom> before = List.of(sizes.of(container), of(container, element));
          List<Term> ranks = List.of(Ranking.result(before.get(0)));
          Ranking ranking =
              new Ranking(function, parameters, ranks, Sizes.areNatural(before), before);
          guesses.add(removing(ranking, call, sizes.of(result)));
        }
      }
    }
    return guesses;
  }

  /** The result occurs in the container, or is another argument. */
  private SizeEquation picking(Ranking ranking, Atom call, Var container, Var result) {
    Atom count = of(container, result);
    List<Term> places = new ArrayList<>(List.of(isPositive(count)));
    ranking.parameters().stream()
        .filter(parameter -> parameter.sort().equals(result.sort()))
        .forEach(parameter -> places.add(Terms.eq(result, parameter)));
    Term law = Terms.and(Sizes.areNatural(List.of(count)), Terms.or(places));
    List<Var> witnesses = List.of(result, (Var) Ranking.result(count));
    return new SizeEquation(ranking, new Head(witnesses, List.of(call, count), law), false);
  }

  /** The result is no larger than the container, and smaller if the element occurs in that. */
  private static SizeEquation removing(Ranking ranking, Atom call, Atom after) {
    Term removed = Terms.app(Op.ITE, isPositive(ranking.sizes().get(1)), ONE, ZERO);
    Term most = Terms.app(Op.SUB, ranking.ranks().get(0), removed);
    Term law =
        Terms.and(Sizes.areNatural(List.of(after)), Terms.app(Op.LE, Ranking.result(after), most));
    List<Var> witnesses = List.copyOf(Terms.variables(after.arguments()));
    return new SizeEquation(ranking, new Head(witnesses, List.of(call, after), law), false);
  }

  private static Term isPositive(Atom count) {
    return Terms.app(Op.GT, Ranking.result(count), ZERO);
  }

  private static boolean holds(Var container, Var element) {
    return container.sort() instanceof Sort.Data data
        && data.isRecursive()
        && !data.equals(element.sort())
        && data.constructors().stream().anyMatch(c -> c.fieldSorts().contains(element.sort()));
  }

  /** The container comes first, as in a size. */
  private Atom of(Var container, Var element) {
    return function((Sort.Data) container.sort(), element.sort())
        .of(container, element, new Var("times_in_" + container.name(), Sort.INT));
  }

  private Predicate function(Sort.Data sort, Sort elements) {
    Predicate known = functions.get(List.of(sort, elements));
    if (known != null) {
      return known;
    }
    Predicate count =
        new Predicate("occurrences_" + sort.datatype().name(), List.of(sort, elements, Sort.INT));
    functions.put(List.of(sort, elements), count);
    Var element = new Var("e", elements);
    List<Clause> clauses = new ArrayList<>();
    for (Symbol.Constructor constructor : sort.constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> parts = new ArrayList<>();
      Term here = ZERO;
      for (Sort fieldSort : constructor.fieldSorts()) {
        Var field = new Var("v" + (fields.size() + 1), fieldSort);
        fields.add(field);
        if (fieldSort.equals(sort)) {
          parts.add(of(field, element));
        } else if (fieldSort.equals(elements)) {
          here = Terms.app(Op.ADD, here, Terms.app(Op.ITE, Terms.eq(field, element), ONE, ZERO));
        }
      }
      Term total = NormalForm.of(Terms.app(Op.ADD, Sizes.sum(parts), here));
      Atom head = count.of(new App(constructor, fields), element, total);
      clauses.add(new Clause("c" + (clauses.size() + 1), head, parts, Sizes.areNatural(parts)));
    }
    count.define(clauses);
    return count;
  }
}

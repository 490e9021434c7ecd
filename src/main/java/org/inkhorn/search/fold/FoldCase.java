package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.SolvedFormula;

/**
 * A case of a proof as a formula without recursion. Each call of a fold is a variable, which is
 * defined by the fold's clause where the constructor is known. What is said of every threshold is
 * taken at the case's own threshold and at its elements.
 */
final class FoldCase {
  private static final int MOST_THRESHOLDS = 5;

  /** An atom of the case at one threshold, and what the variables of its view stand for there. */
  record Sighting(Premise atom, FoldView view, Map<Var, Term> values) {
    Term of(Term formula) {
      return Terms.substitute(formula, values);
    }
  }

  /** A law, said of some calls. */
  record LawUse(FoldLaw law, List<FoldCall> calls) {}

  private final Catamorphisms folds;
  private final SolvedFormula solved = new SolvedFormula();
  private final Map<FoldCall, Var> results = new LinkedHashMap<>();
  private final Map<Var, FoldCall> calls = new HashMap<>();
  private final List<Term> definitions = new ArrayList<>();
  private final List<Sighting> premises = new ArrayList<>();

  FoldCase(Catamorphisms folds, List<Term> formula) {
    this.folds = folds;
    formula.forEach(solved::assume);
  }

  boolean isContradictory() {
    return solved.isContradictory();
  }

  private Stream<Var> variables(List<Premise> atoms) {
    List<Term> arguments =
        atoms.stream().flatMap(a -> a.atom().arguments().stream()).map(solved::normal).toList();
    return Terms.variables(arguments).stream();
  }

  /** A number beyond all the elements of each tree in the atoms, where a traversal can start. */
  List<Term> bounds(List<Premise> atoms) {
    return variables(atoms)
        .filter(tree -> Catamorphisms.applies(FoldKind.SEARCH_TREE, tree.sort()))
        .limit(2)
        .<Term>flatMap(
            tree ->
                Stream.of(FoldKind.UPPER_BOUND, FoldKind.LOWER_BOUND)
                    .map(kind -> measure(folds.of(kind, tree.sort()), tree)))
        .toList();
  }

  /** Takes in an atom of a fold, and gives the call that it is. */
  FoldCall know(Atom atom) {
    FoldCall call = folds.call(atom.map(solved::normal));
    definitions.add(Terms.eq(result(call), solved.normal(Catamorphism.result(atom))));
    return call;
  }

  /** The first few numbers in the atoms, as integers. */
  List<Term> elements(List<Premise> atoms) {
    return variables(atoms)
        .filter(variable -> Catamorphisms.isNumber(variable.sort()))
        .limit(MOST_THRESHOLDS)
        .<Term>map(x -> x.sort().equals(Sort.INT) ? x : result(valueOf(x)))
        .toList();
  }

  /** Takes in the atoms that have a view, at each threshold. */
  void assume(List<Premise> atoms, Map<Predicate, FoldView> views, List<Term> given) {
    List<Term> thresholds = given.isEmpty() ? List.of(FoldCall.NO_THRESHOLD) : given;
    for (Premise atom : atoms) {
      FoldView view = views.get(atom.atom().predicate());
      if (view != null) {
        thresholds.stream()
            .limit(view.hasThreshold() ? thresholds.size() : 1)
            .forEach(threshold -> premises.add(see(atom, view, threshold)));
      }
    }
  }

  Sighting see(Premise atom, FoldView view, Term threshold) {
    Map<Var, Term> values = new HashMap<>(Map.of(view.threshold, threshold));
    for (int i = 0; i < atom.atom().arguments().size(); i++) {
      values.put((Var) view.general.argument(i), solved.normal(atom.atom().argument(i)));
    }
    view.measures.forEach(
        (measure, call) ->
            values.put(
                measure,
                result(new FoldCall(call.fold(), threshold, NormalForm.of(call.data(), values)))));
    return new Sighting(atom, view, values);
  }

  List<Sighting> premises() {
    return premises;
  }

  /** The variable for a fold without a threshold of one of the case's terms. */
  Var measure(Catamorphism fold, Term data) {
    return result(new FoldCall(fold, FoldCall.NO_THRESHOLD, solved.normal(data)));
  }

  private Var result(FoldCall call) {
    Var known = results.get(call);
    if (known != null) {
      return known;
    }
    Var result = new Var("fold#" + results.size(), call.fold().resultSort());
    results.put(call, result);
    calls.put(result, call);
    Clause clause = call.clause();
    if (clause != null) {
      Map<Var, Term> values = call.bindings(clause);
      for (Atom atom : clause.body()) {
        values.put((Var) Catamorphism.result(atom), result(folds.call(atom.substitute(values))));
      }
      definitions.add(
          Terms.eq(result, Terms.substitute(Catamorphism.result(clause.head()), values)));
    }
    return result;
  }

  private FoldCall valueOf(Term numeral) {
    return new FoldCall(folds.of(FoldKind.VALUE, numeral.sort()), FoldCall.NO_THRESHOLD, numeral);
  }

  /**
   * The instances of the laws, by what they say. This may make calls, so it comes before {@link
   * #formula}.
   */
  Map<Term, LawUse> laws() {
    List<LawUse> uses = new ArrayList<>();
    Terms.subterms(solved.conditions())
        .filter(term -> Terms.is(term, Op.EQ))
        .map(Terms::arguments)
        .filter(sides -> Catamorphisms.isPeano(sides.get(0).sort()))
        .filter(sides -> solved.constrained().containsAll(Terms.variables(sides)))
        .forEach(
            sides ->
                uses.add(
                    new LawUse(FoldLaw.INJECTIVE, sides.stream().map(this::valueOf).toList())));
    uses.forEach(use -> use.calls().forEach(this::result));
    List<FoldCall> open = results.keySet().stream().filter(call -> call.clause() == null).toList();
    for (FoldCall call : open) {
      if (call.fold().kind().isNatural()) {
        uses.add(new LawUse(FoldLaw.NATURAL, List.of(call)));
      } else if (call.fold().kind().isNumeric() && call.fold().kind() != FoldKind.SUM) {
        open.stream()
            .filter(other -> other.fold().kind() == FoldLaw.BOUNDED.partner(call.fold().kind()))
            .filter(other -> other.data().equals(call.data()))
            .forEach(other -> uses.add(new LawUse(FoldLaw.BOUNDED, List.of(call, other))));
      } else if (call.fold().kind().isBound()) {
        open.stream()
            .filter(other -> other.fold().equals(call.fold()) && other.data().equals(call.data()))
            .filter(other -> !other.equals(call))
            .forEach(other -> uses.add(new LawUse(FoldLaw.MONOTONE, List.of(call, other))));
      }
    }
    Map<Term, LawUse> laws = new LinkedHashMap<>();
    for (LawUse use : uses) {
      laws.put(use.law().at(use.calls(), use.calls().stream().map(this::result).toList()), use);
    }
    return laws;
  }

  /** The case's own conditions, and the definitions of the calls so far. */
  List<Term> formula() {
    return Stream.concat(solved.conditions().stream(), definitions.stream()).toList();
  }

  /** The call that a variable of this case stands for. */
  FoldCall call(Term result) {
    return Objects.requireNonNull(calls.get(result));
  }

  /** The call in the goal's own terms. Its threshold may be the value of a numeral. */
  FoldCall inGoal(FoldCall call, FoldSteps steps) {
    return new FoldCall(call.fold(), inGoal(call.threshold(), steps), call.data());
  }

  Term inGoal(Term threshold, FoldSteps steps) {
    FoldCall value = calls.get(threshold);
    return value == null ? threshold : Catamorphism.result(steps.make(value).atom());
  }
}

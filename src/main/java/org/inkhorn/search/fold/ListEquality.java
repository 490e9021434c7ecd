package org.inkhorn.search.fold;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;

/**
 * Sorted lists are equal if they hold each number equally often. The lemma names a number that
 * tells them apart if any does, so that what is known of every count can be taken there.
 */
final class ListEquality {
  private final Library library;
  private final Catamorphisms folds;
  private final FoldLemmas lemmas;
  private final Map<Sort, String> proved = new HashMap<>();

  ListEquality(Library library, Catamorphisms folds, FoldLemmas lemmas) {
    this.library = library;
    this.folds = folds;
    this.lemmas = lemmas;
  }

  private static boolean isListOfNumbers(Sort sort) {
    return sort instanceof Sort.Data data
        && data.constructors().size() == 2
        && data.constructors().stream().anyMatch(c -> c.fieldSorts().isEmpty())
        && data.constructors().stream()
            .map(Symbol.Constructor::fieldSorts)
            .anyMatch(
                fields ->
                    fields.size() == 2
                        && fields.contains(sort)
                        && fields.stream().anyMatch(Catamorphisms::isNumber));
  }

  /** Whether it could be the disequality of lists, written as clauses. */
  static boolean isRelation(Predicate predicate) {
    List<Sort> sorts = predicate.sorts();
    return sorts.size() == 2
        && sorts.get(0).equals(sorts.get(1))
        && isListOfNumbers(sorts.get(0))
        && predicate.callees().contains(predicate)
        && predicate.clauses().stream()
            .filter(clause -> clause.body().isEmpty())
            .allMatch(
                clause -> {
                  SolvedFormula same = new SolvedFormula();
                  same.assume(clause.constraint());
                  same.assume(Terms.eq(clause.head().argument(0), clause.head().argument(1)));
                  return same.isContradictory();
                });
  }

  /**
   * Whether the goal, or a clause of a predicate that only wraps it, says that two lists differ.
   */
  static boolean isAsked(Judgment goal) {
    return !sides(goal).isEmpty()
        || goal.atoms().stream()
            .map(atom -> atom.atom().predicate())
            .filter(predicate -> predicate.arity() == 0)
            .flatMap(wrapper -> wrapper.clauses().stream())
            .anyMatch(clause -> !sides(clause.body(), List.of(clause.constraint())).isEmpty());
  }

  /** Two lists that the goal takes to differ, or none. */
  static List<Term> sides(Judgment goal) {
    return sides(goal.atoms().stream().map(Premise::atom).toList(), goal.formula());
  }

  private static List<Term> sides(List<Atom> atoms, List<Term> formula) {
    Stream<List<Term>> denied =
        Terms.conjuncts(Terms.and(formula)).stream()
            .filter(part -> Terms.is(part, Op.NOT))
            .map(part -> Terms.arguments(part).get(0))
            .filter(part -> Terms.is(part, Op.EQ))
            .map(Terms::arguments)
            .filter(sides -> isListOfNumbers(sides.get(0).sort()));
    return Stream.concat(
            denied, atoms.stream().filter(a -> isRelation(a.predicate())).map(Atom::arguments))
        .findFirst()
        .orElse(List.of());
  }

  /** Applies the lemma to the two lists, and gives the number that it names. */
  Term compare(List<Term> lists, FoldSteps steps) {
    Sort sort = lists.get(0).sort();
    if (!proved.containsKey(sort)) {
      proved.put(sort, prove(sort));
    }
    Catamorphism sorted = folds.of(FoldKind.ASCENDING, sort);
    steps.apply(
        Objects.requireNonNull(proved.get(sort)),
        lists.stream()
            .map(list -> steps.make(new FoldCall(sorted, FoldCall.NO_THRESHOLD, list)))
            .toList());
    return newestCounts(steps).get(0).atom().argument(0);
  }

  private static List<Premise> newestCounts(FoldSteps steps) {
    List<Premise> atoms = steps.goal().atoms();
    return atoms.subList(atoms.size() - 2, atoms.size());
  }

  private String prove(Sort sort) {
    Catamorphism sorted = folds.of(FoldKind.ASCENDING, sort);
    Catamorphism count = folds.of(FoldKind.COUNT, sort);
    Var xs = new Var("xs", sort);
    Var ys = new Var("ys", sort);
    Var p = new Var("p", Sort.BOOL);
    Var q = new Var("q", Sort.BOOL);
    Var k = new Var("k", Sort.INT);
    Var i = new Var("i", Sort.INT);
    Var j = new Var("j", Sort.INT);
    Claim claim =
        new Claim(
            lemmas.name(count, "decides"),
            List.of(sorted.of(k, xs, p), sorted.of(k, ys, q)),
            Terms.TRUE,
            new Head(
                List.of(k, i, j),
                List.of(count.of(k, xs, i), count.of(k, ys, j)),
                Terms.or(Terms.not(p), Terms.not(q), Terms.not(Terms.eq(i, j)), Terms.eq(xs, ys))));
    FoldSteps opening = lemmas.from(Judgment.of(claim));
    opening.take(new Step.Induct("a1"));
    Plan cases =
        lemmas.unfolding(
            opening.goal(),
            "a1",
            first -> lemmas.unfolding(first, "a2", both -> new Heads(count, both, xs, ys).plan()));
    library.add(claim, opening.then(cases));
    return claim.name();
  }

  /** A case in which both lists are taken apart. The lesser head tells them apart, if one is. */
  private final class Heads {
    private final Catamorphism count;
    private final Judgment goal;
    private final List<Term> lists;

    /** For each list that is not empty, the atom that its head is a lower bound of its tail. */
    private final List<Premise> bounds;

    Heads(Catamorphism count, Judgment goal, Var xs, Var ys) {
      this.count = count;
      this.goal = goal;
      SolvedFormula solved = new SolvedFormula();
      goal.formula().forEach(solved::assume);
      lists = List.of(solved.normal(xs), solved.normal(ys));
      bounds = below(FoldKind.ALL_AT_LEAST);
    }

    private List<Premise> below(FoldKind kind) {
      return goal.atoms().stream()
          .skip(2)
          .filter(atom -> folds.call(atom.atom()).fold().kind() == kind)
          .toList();
    }

    Plan plan() {
      List<Term> heads = bounds.stream().map(bound -> bound.atom().argument(0)).toList();
      if (heads.size() < 2) {
        return atHead(goal, heads.isEmpty() ? Terms.integer(0) : heads.get(0));
      }
      Step split = new Step.Cases(Terms.eq(heads.get(0), heads.get(1)));
      List<Judgment> cases = library.rehearse(goal, split);
      Term lesser =
          Terms.app(
              Op.ITE, Terms.app(Op.LE, heads.get(0), heads.get(1)), heads.get(0), heads.get(1));
      return new Plan(split, List.of(inTails(cases.get(0)), atHead(cases.get(1), lesser)));
    }

    private FoldSteps from(Judgment start) {
      FoldSteps steps = lemmas.from(start);
      below(FoldKind.VALUE).forEach(value -> steps.adopt(folds.call(value.atom()), value));
      return steps;
    }

    private Plan atHead(Judgment start, Term head) {
      FoldSteps steps = from(start);
      for (Premise bound : bounds) {
        FoldCall call = folds.call(bound.atom());
        Premise rest = steps.make(new FoldCall(count, head, call.data()));
        steps.apply(lemmas.law(FoldLaw.NATURAL, count), List.of(rest));
        steps.apply(lemmas.law(FoldLaw.ABSENT, call.fold()), List.of(bound, rest));
      }
      return counted(steps, head);
    }

    private Plan inTails(Judgment start) {
      FoldSteps steps = from(start);
      List<Premise> values = below(FoldKind.VALUE);
      if (!values.isEmpty()) {
        steps.apply(lemmas.law(FoldLaw.INJECTIVE, folds.call(values.get(0).atom()).fold()), values);
      }
      steps.apply("IH1", below(FoldKind.ASCENDING));
      List<Premise> counts = newestCounts(steps);
      counts.forEach(atom -> steps.adopt(folds.call(atom.atom()), atom));
      return counted(steps, counts.get(0).atom().argument(0));
    }

    private Plan counted(FoldSteps steps, Term number) {
      List<Premise> counts =
          lists.stream().map(list -> steps.make(new FoldCall(count, number, list))).toList();
      return steps.then(new Plan(new Step.Valid(FoldSteps.names(counts), Map.of()), List.of()));
    }
  }
}

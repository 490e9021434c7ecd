package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;

/**
 * Proves, when first asked, that a fold is total and obeys its laws. Each proof follows the
 * constructors, so it needs no search.
 */
final class FoldLemmas {
  static final Var THRESHOLD = new Var("k", Sort.INT);
  static final String DATA = "t";

  private final Library library;
  private final Catamorphisms folds;
  private final Map<Catamorphism, String> totality = new HashMap<>();
  private final Map<List<Object>, String> laws = new HashMap<>();

  FoldLemmas(Library library, Catamorphisms folds) {
    this.library = library;
    this.folds = folds;
  }

  FoldSteps from(Judgment goal) {
    return new FoldSteps(library, folds, this, goal);
  }

  String totality(Catamorphism fold) {
    if (!totality.containsKey(fold)) {
      totality.put(fold, proveTotal(fold));
    }
    return Objects.requireNonNull(totality.get(fold));
  }

  String law(FoldLaw law, Catamorphism fold) {
    List<Object> key = List.of(law, fold);
    if (!laws.containsKey(key)) {
      laws.put(key, prove(law, fold));
    }
    return Objects.requireNonNull(laws.get(key));
  }

  private String proveTotal(Catamorphism fold) {
    Var data = new Var(DATA, fold.dataSort());
    Var result = new Var("r", fold.resultSort());
    Head head = new Head(List.of(result), List.of(fold.of(THRESHOLD, data, result)), Terms.TRUE);
    Claim claim = new Claim(name(fold, "total"), List.of(), Terms.TRUE, head);
    FoldSteps opening = from(Judgment.of(claim));
    opening.take(new Step.AddDomain(data));
    opening.take(new Step.Induct("a1"));
    Plan cases =
        unfolding(
            opening.goal(),
            "a1",
            goal -> {
              SolvedFormula solved = new SolvedFormula();
              goal.formula().forEach(solved::assume);
              FoldSteps steps = from(goal);
              steps.inductingOn(fold);
              Premise call = steps.make(new FoldCall(fold, THRESHOLD, solved.normal(data)));
              return steps.then(
                  new Plan(new Step.Valid(List.of(call.name()), Map.of()), List.of()));
            });
    library.add(claim, opening.then(cases));
    return claim.name();
  }

  private String prove(FoldLaw law, Catamorphism fold) {
    Var data = new Var(DATA, fold.dataSort());
    Catamorphism partner = folds.of(law.partner(fold.kind()), data.sort());
    List<FoldCall> calls = new ArrayList<>(List.of(new FoldCall(fold, THRESHOLD, data)));
    if (law != FoldLaw.NATURAL) {
      calls.add(
          new FoldCall(
              partner,
              law == FoldLaw.UNIQUE ? THRESHOLD : new Var("j", Sort.INT),
              law == FoldLaw.INJECTIVE ? new Var("u", data.sort()) : data));
    }
    List<Var> results =
        List.of(new Var("r", fold.resultSort()), new Var("s", partner.resultSort()));
    Claim claim =
        Claim.implying(
            name(fold, law.name()),
            IntStream.range(0, calls.size())
                .mapToObj(i -> calls.get(i).giving(results.get(i)))
                .toList(),
            Terms.TRUE,
            law.at(calls, results));
    FoldSteps opening = from(Judgment.of(claim));
    opening.take(new Step.Induct("a1"));
    Plan cases =
        unfolding(
            opening.goal(),
            "a1",
            first ->
                law == FoldLaw.NATURAL
                    ? naturalCase(fold, first)
                    : unfolding(first, "a2", both -> pairedCase(law, fold, first, both)));
    library.add(claim, opening.then(cases));
    return claim.name();
  }

  private Plan naturalCase(Catamorphism fold, Judgment goal) {
    FoldSteps steps = from(goal);
    for (Premise below : goal.atoms().subList(1, goal.atoms().size())) {
      Catamorphism inner = folds.call(below.atom()).fold();
      if (inner.kind() == fold.kind()) {
        steps.apply(inner.equals(fold) ? "IH1" : law(FoldLaw.NATURAL, inner), List.of(below));
      }
    }
    return steps.then(Plan.VALID);
  }

  /** Both calls are unfolded. If by one clause, the calls beneath them are compared in pairs. */
  private Plan pairedCase(FoldLaw law, Catamorphism fold, Judgment first, Judgment both) {
    FoldSteps steps = from(both);
    List<Premise> atoms = both.atoms();
    if (law == FoldLaw.INJECTIVE) {
      atoms.stream().skip(2).forEach(a -> steps.apply(law(FoldLaw.NATURAL, fold), List.of(a)));
    }
    if (both.path().get(0).equals(both.path().get(1))) {
      int width = first.atoms().size() - 2;
      for (int i = 2; i < 2 + width; i++) {
        Catamorphism inner = folds.call(atoms.get(i).atom()).fold();
        steps.apply(
            inner.equals(fold)
                ? "IH1"
                : law(inner.kind() == fold.kind() ? law : FoldLaw.UNIQUE, inner),
            List.of(atoms.get(i), atoms.get(i + width)));
      }
    }
    return steps.then(Plan.VALID);
  }

  Plan unfolding(Judgment goal, String atom, Function<Judgment, Plan> each) {
    Step step = new Step.Unfold(atom);
    return new Plan(step, library.rehearse(goal, step).stream().map(each).toList());
  }

  String name(Catamorphism fold, String suffix) {
    return library.name(List.of(fold.predicate()), suffix);
  }
}

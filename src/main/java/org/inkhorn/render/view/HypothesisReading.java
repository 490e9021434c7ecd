package org.inkhorn.render.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * A member of Γ in terms. It holds for all values of its {@code general} variables, and the others
 * are the goal's.
 *
 * @param on the atoms of the goal that stand for its annotated premises; none in the general form
 */
public record HypothesisReading(
    String name, List<Var> general, TermReading reading, List<Premise> on) {
  /** Sets the goal's variables apart from those of the hypothesis, which may have their names. */
  private static final String OF_THE_GOAL = "\0";

  /** A lemma, or any other claim. */
  public static HypothesisReading of(Claim claim, CallTerms calls) {
    return of(
        Hypothesis.of(claim),
        new Provenance.Snapshot(Provenance.denial(claim), Set.of()),
        List.of(),
        UnaryOperator.identity(),
        calls);
  }

  /** {@code shown} gives a term of the goal as the goal's own reading has it. */
  static HypothesisReading of(
      Hypothesis hypothesis,
      Provenance.Snapshot copied,
      List<Premise> on,
      UnaryOperator<Term> shown,
      CallTerms calls) {
    Nesting nesting = new Nesting(calls, variable -> !isOfTheGoal(variable));
    int met = 0;
    for (Premise premise : hypothesis.premises()) {
      boolean annotated = Nesting.isAnnotated(premise);
      if (annotated && !on.isEmpty()) {
        nesting.add(premise, false);
        List<Term> offered = on.get(met++).atom().arguments();
        for (int i = 0; i < offered.size(); i++) {
          nesting.add(
              Terms.eq(premise.atom().argument(i), apart(shown.apply(offered.get(i)))),
              Nesting.Origin.CLAIM);
        }
      } else {
        nesting.add(
            premise, annotated || !(copied.spent().contains(premise.name()) || isIdle(premise)));
      }
    }
    boolean concludesFormula = hypothesis.head().isBottom();
    Terms.conjuncts(hypothesis.constraint()).stream()
        .filter(conjunct -> !(concludesFormula && conjunct.equals(copied.denial())))
        .forEach(conjunct -> nesting.add(conjunct, Nesting.Origin.CLAIM));
    nesting.solve(hypothesis.head(), copied.denial());
    return together(hypothesis.name(), nesting.reading(), on);
  }

  /** Every value of a datatype is in its domain. */
  private static boolean isIdle(Premise premise) {
    return Domain.is(premise.atom().predicate())
        && premise.atom().argument(0).sort() instanceof Sort.Data;
  }

  private static boolean isOfTheGoal(Var variable) {
    return variable.name().startsWith(OF_THE_GOAL);
  }

  private static Term apart(Term term) {
    Map<Var, Term> renamed = new HashMap<>();
    Terms.variables(term).forEach(v -> renamed.put(v, new Var(OF_THE_GOAL + v.name(), v.sort())));
    return Terms.substitute(term, renamed);
  }

  /** Gives the goal's variables their names back, and renames what would capture one of them. */
  private static HypothesisReading together(String name, TermReading reading, List<Premise> on) {
    Set<Var> free = new LinkedHashSet<>();
    reading.premises().forEach(line -> free.addAll(Terms.variables(line.terms())));
    free.addAll(reading.conclusion().variables());
    Set<Var> all = new LinkedHashSet<>(free);
    all.addAll(reading.conclusion().witnesses());
    Map<Var, Var> renamed = new HashMap<>();
    Set<String> ofTheGoal = new HashSet<>();
    Set<String> taken = new HashSet<>();
    for (Var variable : all) {
      if (isOfTheGoal(variable)) {
        String own = variable.name().substring(OF_THE_GOAL.length());
        renamed.put(variable, new Var(own, variable.sort()));
        ofTheGoal.add(own);
      }
      taken.add(renamed.getOrDefault(variable, variable).name());
    }
    List<Var> general = new ArrayList<>();
    for (Var variable : all) {
      if (ofTheGoal.contains(variable.name())) {
        Var fresh = variable.fresh(taken);
        taken.add(fresh.name());
        renamed.put(variable, fresh);
      }
      if (free.contains(variable) && !isOfTheGoal(variable)) {
        general.add(renamed.getOrDefault(variable, variable));
      }
    }
    return new HypothesisReading(
        name, general, reading.map(term -> Terms.substitute(term, renamed)), on);
  }
}

package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;

/**
 * Derives the atoms of a goal's head by backward chaining, within a bound: an atom is in the goal,
 * or a clause or a law concludes it from atoms that can be derived in turn.
 */
final class HeadDerivation {
  /** How often on a branch the atom sought may fail to get smaller. */
  private static final int DEEPEST = 4;

  private static final int MOST_TRIES = 300;

  private final Deduction deduction;
  private final List<Law> laws;
  private final Map<Predicate, List<Law>> concluding = new HashMap<>();
  private int tries;

  /** An atom with only some of its arguments given, by position. */
  private record Sought(Predicate predicate, Map<Integer, Term> known) {
    int size() {
      return known.values().stream().mapToInt(Term::size).sum();
    }

    List<Term> among(Atom atom) {
      return known.keySet().stream().map(atom::argument).toList();
    }

    List<Term> terms() {
      return List.copyOf(known.values());
    }
  }

  HeadDerivation(Deduction deduction, List<Law> laws) {
    this.deduction = deduction;
    this.laws = laws;
  }

  /**
   * Adds what it can to the goal. The kernel then says whether that is enough. If it has an atom
   * for each of the head's, it gives the Valid that names them: a head with several calls fits the
   * goal in more ways than the kernel tries.
   */
  Optional<Step.Valid> run() {
    List<String> found = new ArrayList<>();
    Head head = deduction.goal().head();
    Instance values = Instance.EMPTY;
    for (Var variable : head.variables()) {
      values = values.binding(variable, variable);
    }
    for (Atom atom : head.atoms()) {
      if (!deduction.functions().isFunction(atom.predicate())) {
        derive(sought(atom, values), DEEPEST);
        inGoal(sought(atom, values)).ifPresent(found::add);
      } else if (values.binds(FunctionFacts.inputs(atom))) {
        NamedCall call =
            deduction
                .findOrMake(atom.predicate(), values.of(FunctionFacts.inputs(atom)))
                .orElse(null);
        if (call == null) {
          continue;
        }
        found.add(call.name());
        if (FunctionFacts.result(atom) instanceof Var result && !values.binds(result)) {
          values = values.binding(result, call.result());
        }
      }
    }
    return found.size() > 1 && found.size() == head.atoms().size()
        ? Optional.of(new Step.Valid(found, Map.of()))
        : Optional.empty();
  }

  private Sought sought(Atom pattern, Instance instance) {
    Map<Integer, Term> known = new TreeMap<>();
    for (int i = 0; i < pattern.arguments().size(); i++) {
      if (instance.binds(pattern.argument(i))) {
        known.put(i, deduction.solved().normal(instance.of(pattern.argument(i))));
      }
    }
    return new Sought(pattern.predicate(), known);
  }

  private void derive(Sought sought, int depth) {
    if (depth < 0 || inGoal(sought).isPresent()) {
      return;
    }
    for (Law law : concluding(sought.predicate())) {
      LawMatcher matcher = new LawMatcher(law, deduction, deduction.calls());
      for (Instance instance :
          matcher.matchAll(sought.among(law.concluded().get(0)), sought.terms(), Instance.EMPTY)) {
        if (!isExcluded(law, instance) && premises(law, 0, instance, sought, depth)) {
          return;
        }
      }
    }
  }

  private Optional<String> inGoal(Sought sought) {
    return deduction.goal().atoms().stream()
        .filter(each -> each.atom().predicate().equals(sought.predicate()))
        .filter(
            each ->
                SolvedEquations.same(
                    sought.among(deduction.solved().normal(each.atom())), sought.terms()))
        .map(Premise::name)
        .findFirst();
  }

  private boolean isExcluded(Law law, Instance instance) {
    return law.conditions().stream()
        .anyMatch(each -> instance.binds(each) && !deduction.implies(instance.of(each)));
  }

  /** Finds the premises from this one on, and then takes the step. */
  private boolean premises(Law law, int from, Instance instance, Sought parent, int depth) {
    if (++tries > MOST_TRIES) {
      return false;
    }
    if (from == law.anchors().size()) {
      return new LawMatcher(law, deduction, deduction.calls())
          .completed(instance).stream()
              .anyMatch(
                  some ->
                      LawMatcher.tryWithCalls(law, some, deduction)
                          .filter(whole -> deduction.tryStep(law.step(whole)))
                          .isPresent());
    }
    Premise premise = law.anchors().get(from);
    Sought sought = sought(premise.atom(), instance);
    if (!Law.isAnnotated(premise) && !sought.equals(parent)) {
      derive(sought, sought.size() < parent.size() ? depth : depth - 1);
    }
    return new LawMatcher(law, deduction, deduction.calls())
        .matchAnchor(premise, instance).stream()
            .anyMatch(more -> premises(law, from + 1, more, parent, depth));
  }

  private List<Law> concluding(Predicate predicate) {
    return concluding.computeIfAbsent(
        predicate,
        unused ->
            Stream.concat(
                    predicate.clauses().stream().map(each -> Law.of(each, deduction.functions())),
                    laws.stream().filter(law -> law.source().head().witnesses().isEmpty()))
                .filter(law -> law.concluded().size() == 1)
                .filter(law -> law.concluded().get(0).predicate().equals(predicate))
                .toList());
  }
}

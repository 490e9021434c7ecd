package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.testing.ClauseRunner;

/**
 * A hypothesis or lemma, with the ways to use it. An equation between calls is a claim with an atom
 * for each call, so rewriting means finding the atoms of one side in the goal and creating those of
 * the other. As in an SMT solver's quantifier instantiation, a set of premises to find is called a
 * trigger.
 */
final class RewriteRule {

  /** The root of a trigger that has none. */
  static final int NO_ROOT = -1;

  /**
   * The premises to find; the others are function calls whose arguments then follow.
   *
   * @param root the outermost call that this way starts from, or {@link #NO_ROOT}
   * @param eager whether using it makes the goal simpler, so that there is no reason to wait
   * @param unchanged whether variables that are left over stand for the goal's variables of the
   *     same name
   */
  record Trigger(
      List<Integer> found, List<Integer> created, int root, boolean eager, boolean unchanged) {}

  final Hypothesis hypothesis;
  final List<Atom> premises;
  final List<Term> conditions;
  final Set<Var> variables;
  final List<Trigger> triggers = new ArrayList<>();

  /** Ways that start from an inner call and create those around it, so the goal only grows. */
  final List<Trigger> innerTriggers = new ArrayList<>();

  /** What becomes of the root atom of an eager use. */
  final BranchAtom.Status effect;

  private final ClauseRunner runner;

  private final Set<Var> evident;

  /**
   * A {@code defining} lemma says all that its one atom means. Only calls of the {@code callable}
   * functions may be created; every other premise must be found.
   */
  RewriteRule(
      Hypothesis hypothesis,
      ClauseRunner runner,
      boolean defining,
      java.util.function.Predicate<Predicate> callable) {
    this.hypothesis = hypothesis;
    this.runner = runner;
    premises = hypothesis.atoms().stream().map(atom -> atom.map(NormalForm::of)).toList();
    conditions = Terms.conjuncts(NormalForm.of(hypothesis.constraint()));
    variables = hypothesis.claim().variables();
    evident = ExplicitBindings.evident(premises);
    boolean equation =
        conditions.size() == 1
            && Terms.is(conditions.get(0), Op.NOT)
            && hypothesis.head().isBottom();
    effect =
        defining
            ? BranchAtom.Status.SPENT
            : equation ? BranchAtom.Status.REWRITTEN : BranchAtom.Status.OPEN;
    Set<Integer> required = new TreeSet<>();
    IntStream.range(0, premises.size())
        .filter(i -> !callable.test(premises.get(i).predicate()) || !isCreatable(i))
        .forEach(i -> addCone(i, required));
    if (isInductive()) {
      addTriggers(required, NO_ROOT);
      if (!isSufficient(required)) {
        triggers.add(
            new Trigger(List.copyOf(required), creationOrder(required), NO_ROOT, true, true));
      }
    } else {
      if (!required.isEmpty() && roots().stream().anyMatch(required::contains)) {
        addTriggers(required, premises.size() == 1 ? 0 : NO_ROOT);
      }
      for (int root : roots()) {
        Set<Integer> cone = new TreeSet<>(required);
        addCone(root, cone);
        addTriggers(cone, root);
      }
      addInnerTriggers(required);
    }
  }

  private void addInnerTriggers(Set<Integer> required) {
    List<Integer> roots = roots();
    for (int inner = 0; inner < premises.size(); inner++) {
      Set<Integer> cone = new TreeSet<>(required);
      addCone(inner, cone);
      Trigger trigger = new Trigger(List.copyOf(cone), creationOrder(cone), NO_ROOT, false, false);
      if (Collections.disjoint(cone, roots)
          && isSufficient(cone)
          && !innerTriggers.contains(trigger)) {
        innerTriggers.add(trigger);
      }
    }
  }

  boolean isInductive() {
    return hypothesis.identifier() != Premise.NONE;
  }

  boolean isBoundOf(Predicate function) {
    return premises.size() == 1
        && premises.get(0).predicate().equals(function)
        && hypothesis.head().isBottom()
        && evident.size() == function.arity()
        && evident.containsAll(premises.get(0).arguments())
        && conditions.size() == 1
        && Terms.is(conditions.get(0), Op.LT)
        && outputs(0).containsAll(Terms.variables(conditions));
  }

  /** The part of σ that a step has to spell out. */
  Map<String, Term> with(Map<Var, Term> sigma) {
    return ExplicitBindings.of(variables, evident, sigma);
  }

  private boolean isCreatable(int index) {
    Premise premise = hypothesis.premises().get(index);
    if (!premise.marks().isEmpty() || premise.subscript() != Premise.NONE) {
      return false;
    }
    Set<Var> earlier = Terms.variables(inputs(index));
    IntStream.range(0, index).forEach(i -> earlier.addAll(Terms.variables(outputs(i))));
    return outputs(index).stream()
        .allMatch(output -> output instanceof Var result && earlier.add(result));
  }

  private List<Term> inputs(int index) {
    return runner.inputs(premises.get(index));
  }

  private List<Term> outputs(int index) {
    return runner.outputs(premises.get(index));
  }

  private boolean feeds(int producer, int consumer) {
    return producer != consumer
        && !Collections.disjoint(
            Terms.variables(outputs(producer)), Terms.variables(inputs(consumer)));
  }

  private List<Integer> roots() {
    return IntStream.range(0, premises.size())
        .filter(i -> IntStream.range(0, premises.size()).noneMatch(j -> feeds(i, j)))
        .boxed()
        .toList();
  }

  /** Adds a premise, and all those whose results flow into its inputs. */
  private void addCone(int index, Set<Integer> cone) {
    if (cone.add(index)) {
      IntStream.range(0, premises.size())
          .filter(i -> feeds(i, index))
          .forEach(i -> addCone(i, cone));
    }
  }

  /**
   * Where {@code start} leaves variables open, adds the smallest sets of more premises that do not.
   */
  private void addTriggers(Set<Integer> start, int root) {
    if (isSufficient(start)) {
      add(start, root, isInductive() || simplifies(start));
      return;
    }
    List<Set<Integer>> larger = new ArrayList<>(List.of(start));
    for (int added = 0; added < 3 && !larger.isEmpty() && larger.size() < 40; added++) {
      List<Set<Integer>> next = new ArrayList<>();
      for (Set<Integer> base : larger) {
        for (int i = 0; i < premises.size(); i++) {
          Set<Integer> more = new TreeSet<>(base);
          addCone(i, more);
          if (more.size() > base.size() && !next.contains(more)) {
            next.add(more);
          }
        }
      }
      List<Set<Integer>> sufficient = next.stream().filter(this::isSufficient).toList();
      sufficient.stream()
          .filter(
              found ->
                  sufficient.stream()
                      .noneMatch(other -> other.size() < found.size() && found.containsAll(other)))
          .forEach(found -> add(found, NO_ROOT, isInductive()));
      larger = sufficient.isEmpty() ? next : List.of();
    }
  }

  private void add(Set<Integer> found, int root, boolean eager) {
    // Outer calls first: they bind the most.
    List<Integer> order =
        found.stream()
            .sorted(
                Comparator.comparing((Integer i) -> hypothesis.premises().get(i).marks().isEmpty())
                    .thenComparing(Comparator.reverseOrder()))
            .toList();
    if (triggers.stream().noneMatch(trigger -> trigger.found().equals(order))) {
      triggers.add(new Trigger(order, creationOrder(found), root, eager, false));
    }
  }

  private List<Integer> creationOrder(Set<Integer> found) {
    List<Integer> order = new ArrayList<>();
    Graphs.components(
            IntStream.range(0, premises.size()).boxed().toList(),
            i -> IntStream.range(0, premises.size()).filter(j -> feeds(j, i)).boxed().toList())
        .forEach(order::addAll);
    order.removeAll(found);
    return order;
  }

  private boolean isSufficient(Set<Integer> found) {
    Set<Var> known = new HashSet<>();
    Set<Var> needed = hypothesis.head().variables();
    for (int i = 0; i < premises.size(); i++) {
      known.addAll(Terms.variables(found.contains(i) ? premises.get(i).arguments() : outputs(i)));
      needed.addAll(Terms.variables(inputs(i)));
    }
    if (!known.containsAll(needed) && !hypothesis.head().isBottom()) {
      Map<Var, Term> itself = new HashMap<>();
      known.forEach(variable -> itself.put(variable, variable));
      known.addAll(
          new Matcher(itself).guess(hypothesis.constraint(), List.of()).bindings().keySet());
    }
    return !found.isEmpty() && known.containsAll(needed);
  }

  /**
   * Whether the calls created are simpler than those found. The number of calls counts most, then
   * the constructors in their inputs. Last, a call nested in a later argument is simpler than one
   * in an earlier argument.
   */
  private boolean simplifies(Set<Integer> found) {
    int balance = 0;
    for (int i = 0; i < premises.size(); i++) {
      int weight = 1000;
      List<Term> inputs = inputs(i);
      for (int position = 0; position < inputs.size(); position++) {
        Term input = inputs.get(position);
        boolean nested =
            IntStream.range(0, premises.size()).anyMatch(j -> outputs(j).contains(input));
        weight +=
            (input instanceof Var ? 0 : 50 * input.size())
                + (nested ? 10 + inputs.size() - position : 0);
      }
      balance += found.contains(i) ? weight : -weight;
    }
    return balance > 0 && hypothesis.head().atoms().isEmpty();
  }
}

package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Spelling;

/**
 * Finds the instances of a law in a goal, by E-matching: a call in the law fits a term of the goal
 * if that term is the result of such a call. Instances come in the order of the goal's atoms.
 */
final class LawMatcher {
  private static final int MOST_INSTANCES = 200;

  private final Law law;
  private final Deduction deduction;
  private final List<NamedCall> offered;

  /** {@code offered} are the goal's calls that may be matched. */
  LawMatcher(Law law, Deduction deduction, List<NamedCall> offered) {
    this.law = law;
    this.deduction = deduction;
    this.offered = offered;
  }

  /** The instances in which this call of the law is one that the goal has. */
  List<Instance> triggeredBy(NamedCall trigger, Instance given) {
    return each(each(anchored(given), some -> matchCall(trigger, some)), this::completed);
  }

  /** The instances in which the goal has an atom for each premise that cannot be made. */
  List<Instance> unprompted(Instance given) {
    return each(anchored(given), this::completed);
  }

  /** The instances in which the pattern is one of these terms. */
  List<Instance> occurringIn(Term pattern, List<Term> terms, Instance given) {
    return each(
        each(anchored(given), some -> each(terms, term -> match(pattern, term, some))),
        this::completed);
  }

  private static <T> List<Instance> each(List<T> choices, Function<T, List<Instance>> next) {
    List<Instance> all = new ArrayList<>();
    for (int i = 0; i < choices.size() && all.size() < MOST_INSTANCES; i++) {
      all.addAll(next.apply(choices.get(i)));
    }
    return all;
  }

  private List<Instance> anchored(Instance given) {
    List<Instance> found = List.of(given);
    for (Premise anchor : law.anchors()) {
      found = each(found, some -> matchAnchor(anchor, some));
    }
    return found;
  }

  List<Instance> matchAnchor(Premise anchor, Instance some) {
    return each(
        deduction.goal().atoms(),
        atom ->
            atom.atom().predicate().equals(anchor.atom().predicate())
                    && atom.meets(anchor)
                    && allows(some, anchor.name(), atom.name())
                ? matchAll(
                    anchor.atom().arguments(),
                    deduction.solved().normal(atom.atom()).arguments(),
                    some.using(anchor.name(), atom.name()))
                : List.of());
  }

  private static boolean allows(Instance some, String premise, String atom) {
    return !some.hasAtomFor(premise) || some.atomFor(premise).equals(atom);
  }

  private List<Instance> matchCall(NamedCall wanted, Instance some) {
    if (!law.calls().contains(wanted)) {
      return List.of(some);
    }
    return each(offered, call -> matchCall(wanted, call, some));
  }

  private List<Instance> matchCall(NamedCall wanted, NamedCall call, Instance some) {
    if (!call.function().equals(wanted.function()) || !allows(some, wanted.name(), call.name())) {
      return List.of();
    }
    Instance using = some.using(wanted.name(), call.name());
    if (law.defines(wanted)) {
      return matchAll(
          wanted.inputs(), call.inputs(), using.binding((Var) wanted.result(), call.result()));
    }
    return each(
        matchAll(wanted.inputs(), call.inputs(), using),
        more ->
            more.binds(wanted.result())
                ? List.of(more)
                : match(wanted.result(), call.result(), more));
  }

  /** Fixes further variables by the calls that the goal has, the outer ones first. */
  List<Instance> completed(Instance start) {
    List<Instance> found = List.of(start);
    for (int i = law.calls().size() - 1; i >= 0; i--) {
      NamedCall wanted = law.calls().get(i);
      found =
          each(
              found,
              some -> {
                List<Instance> more =
                    some.binds(law.leaves(wanted.atom().arguments()))
                        ? List.of()
                        : matchCall(wanted, some);
                return more.isEmpty() ? List.of(some) : more;
              });
    }
    return law.isInductionHypothesis() ? found.stream().map(this::asInGoal).toList() : found;
  }

  /** A variable of an induction hypothesis that nothing fixes stands for itself. */
  private Instance asInGoal(Instance some) {
    Instance all = some;
    for (Var variable : law.openVariables()) {
      if (!all.binds(variable)
          && variable.equals(deduction.goal().variables().get(variable.name()))) {
        all = all.binding(variable, deduction.solved().normal(variable));
      }
    }
    return all;
  }

  List<Instance> matchAll(List<Term> patterns, List<Term> targets, Instance start) {
    List<Instance> found = List.of(start);
    // Sums come last, when the other arguments have fixed their variables.
    for (boolean sums : List.of(false, true)) {
      for (int i = 0; i < patterns.size(); i++) {
        Term pattern = patterns.get(i);
        Term target = targets.get(i);
        if (sums == (pattern instanceof App && pattern.sort().isNumeric())) {
          found = each(found, some -> match(pattern, target, some));
        }
      }
    }
    return found;
  }

  private List<Instance> match(Term pattern, Term target, Instance some) {
    if (!pattern.sort().equals(target.sort())) {
      return List.of();
    }
    if (some.binds(pattern)) {
      return SolvedEquations.same(deduction.solved().normal(some.of(pattern)), target)
          ? List.of(some)
          : List.of();
    }
    if (pattern instanceof Var variable) {
      return law.definition(variable)
          .map(wanted -> each(giving(target), call -> matchCall(wanted, call, some)))
          .orElseGet(() -> List.of(some.binding(variable, target)));
    }
    List<Instance> alike =
        pattern instanceof App app
                && Terms.is(target, app.symbol())
                && app.arguments().size() == Terms.arguments(target).size()
            ? matchAll(app.arguments(), Terms.arguments(target), some)
            : List.of();
    if (!alike.isEmpty()
        || !pattern.sort().isNumeric()
        || Terms.variables(pattern).stream()
            .anyMatch(each -> !some.binds(each) && law.definition(each).isPresent())) {
      return alike;
    }
    Instance solved = some.solving(pattern, target);
    return solved.binds(pattern) ? List.of(solved) : List.of();
  }

  private List<NamedCall> giving(Term result) {
    return offered.stream().filter(call -> SolvedEquations.same(call.result(), result)).toList();
  }

  /**
   * The instance with an atom for every call, made in the given deduction where it is missing.
   * Throws {@link IllFormed} if one cannot be made, or if nothing fixes its arguments.
   */
  static Instance withCalls(Law law, Instance start, Deduction deduction) {
    Instance instance = start;
    List<NamedCall> left = new ArrayList<>(law.calls());
    left.removeIf(call -> start.hasAtomFor(call.name()) && start.binds(call.atom().arguments()));
    while (!left.isEmpty()) {
      Instance known = instance;
      NamedCall wanted =
          left.stream()
              .filter(call -> known.binds(call.inputs()))
              .findFirst()
              .orElseThrow(() -> undetermined(law, law.leaves(left.get(0).inputs()), known));
      left.remove(wanted);
      List<Term> inputs = known.of(wanted.inputs());
      NamedCall call =
          deduction
              .findOrMake(wanted.function(), inputs)
              .orElseThrow(() -> deduction.lacking(wanted.function(), inputs));
      instance = known.using(wanted.name(), call.name());
      if (wanted.result() instanceof Var result && !instance.binds(result)) {
        instance = instance.binding(result, call.result());
      }
    }
    return instance;
  }

  static IllFormed undetermined(Law law, Set<Var> needed, Instance known) {
    String name =
        Spelling.name(
            needed.stream()
                .filter(each -> !known.binds(each))
                .findFirst()
                .map(Var::name)
                .orElse("x"));
    return new IllFormed(
        "nothing fixes the variable "
            + name
            + " of "
            + Spelling.name(law.name())
            + "; give it with `with "
            + name
            + " := ...`");
  }

  /** As {@link #withCalls}, and empty where that throws. */
  static Optional<Instance> tryWithCalls(Law law, Instance start, Deduction deduction) {
    try {
      return Optional.of(withCalls(law, start, deduction));
    } catch (IllFormed noCall) {
      return Optional.empty();
    }
  }
}

package org.inkhorn.tactic.equational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;
import org.jspecify.annotations.Nullable;

/**
 * How one equation of a function fits a call. The calls in its guards are made as they are needed,
 * and its other calls only once it is known to apply.
 */
final class EquationFit {
  enum Verdict {
    /** It applies, and the goal has an atom for each of its premises. */
    APPLIES,
    /** Its patterns and guards hold, but some premise cannot be made. */
    NEEDS_UNFOLDING,
    EXCLUDED,
    /** A call in a guard has been made, and may yet be evaluated. */
    PREPARED,
    /** φ does not decide a guard. */
    GUARDED,
    /** A pattern asks for a constructor, where the argument shows none. */
    BLOCKED
  }

  private final Law equation;
  private final Deduction deduction;
  private final List<Term> undecided = new ArrayList<>();
  private Instance instance = Instance.EMPTY;
  private Term guard = Terms.TRUE;
  private boolean clashed;
  private boolean metConstructor;
  private @Nullable Term blocker;
  private final Verdict verdict;

  EquationFit(Law equation, NamedCall call, Deduction deduction) {
    this.equation = equation;
    this.deduction = deduction;
    List<Term> patterns = FunctionFacts.inputs(equation.concluded().get(0));
    for (int i = 0; i < patterns.size(); i++) {
      align(patterns.get(i), call.inputs().get(i));
    }
    verdict = settle();
  }

  Verdict verdict() {
    return verdict;
  }

  /** For {@code GUARDED}, the formula to split on. */
  Term guard() {
    return guard;
  }

  /** Whether a pattern took an argument apart, so that the recursion is on something smaller. */
  boolean metConstructor() {
    return metConstructor;
  }

  /** For {@code APPLIES}, how the equation fits. */
  Instance instance() {
    return instance;
  }

  private void align(Term pattern, Term target) {
    Symbol.Constructor constructor = Terms.constructor(pattern);
    if (pattern instanceof Var variable && !instance.binds(variable)) {
      instance = instance.binding(variable, target);
    } else if (constructor == null) {
      if (!instance.binds(pattern) && pattern.sort().isNumeric()) {
        instance = instance.solving(pattern, target);
      }
      if (instance.binds(pattern)) {
        undecided.add(Terms.eq(target, instance.of(pattern)));
      } else {
        blocker = target;
      }
    } else if (Terms.is(target, constructor)) {
      metConstructor = true;
      for (int i = 0; i < constructor.fieldSorts().size(); i++) {
        align(Terms.arguments(pattern).get(i), Terms.arguments(target).get(i));
      }
    } else if (Terms.constructor(target) != null) {
      metConstructor = true;
      clashed = true;
    } else {
      blocker = target;
    }
  }

  private Verdict settle() {
    List<Term> conditions = new ArrayList<>(equation.conditions());
    List<NamedCall> calls = new ArrayList<>(equation.calls());
    while (true) {
      conditions.removeIf(each -> instance.binds(each) && undecided.add(instance.of(each)));
      Verdict obstacle = obstacle();
      if (obstacle != null) {
        return obstacle;
      }
      List<NamedCall> tests = tests(calls, conditions);
      NamedCall next =
          Stream.concat(tests.stream(), calls.stream())
              .filter(call -> instance.binds(call.inputs()))
              .findFirst()
              .orElse(null);
      if (next == null) {
        return calls.isEmpty()
                && equation.anchors().isEmpty()
                && instance.binds(equation.concluded().get(0).arguments())
            ? Verdict.APPLIES
            : Verdict.NEEDS_UNFOLDING;
      }
      int atoms = deduction.goal().atomsNamed();
      NamedCall made =
          deduction.findOrMake(next.function(), instance.of(next.inputs())).orElse(null);
      if (made == null) {
        return Verdict.NEEDS_UNFOLDING;
      }
      if (tests.contains(next) && deduction.goal().atomsNamed() > atoms) {
        return Verdict.PREPARED;
      }
      calls.remove(next);
      instance = instance.using(next.name(), made.name());
      align(next.result(), made.result());
    }
  }

  /** The calls on which it depends whether the equation applies. */
  private List<NamedCall> tests(List<NamedCall> calls, List<Term> conditions) {
    Set<Var> needed = Terms.variables(conditions);
    Deque<NamedCall> tests = new ArrayDeque<>();
    for (int i = calls.size() - 1; i >= 0; i--) {
      NamedCall call = calls.get(i);
      if (!(call.result() instanceof Var result) || needed.contains(result)) {
        tests.push(call);
        needed.addAll(Terms.variables(call.inputs()));
      }
    }
    return List.copyOf(tests);
  }

  private @Nullable Verdict obstacle() {
    if (clashed) {
      return Verdict.EXCLUDED;
    }
    List<Term> open = new ArrayList<>();
    for (Term condition : undecided) {
      Term normal = deduction.solved().normal(condition);
      if (deduction.excludes(normal)) {
        return Verdict.EXCLUDED;
      }
      if (blocker == null && !deduction.excludes(Terms.not(normal))) {
        open.add(normal);
      }
    }
    undecided.clear();
    if (blocker != null) {
      if (!Terms.is(blocker, Op.ITE)) {
        return Verdict.BLOCKED;
      }
      open.add(Terms.arguments(blocker).get(0));
    }
    if (open.isEmpty()) {
      return null;
    }
    guard = open.get(0);
    return Terms.subterms(open).anyMatch(EquationFit::asksForConstructor)
        ? Verdict.BLOCKED
        : Verdict.GUARDED;
  }

  /** That an earlier pattern did not fit is a matter for {@code destruct}, not for a split. */
  private static boolean asksForConstructor(Term condition) {
    return condition instanceof Term.Quantified
        || (condition instanceof App app && app.symbol() instanceof Symbol.Tester);
  }
}

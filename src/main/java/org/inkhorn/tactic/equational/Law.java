package org.inkhorn.tactic.equational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;
import org.jspecify.annotations.Nullable;

/**
 * A hypothesis, lemma or clause, read as a pattern. Its own equations are solved, and each call
 * defines the variable for its result, so that nested calls can be matched as terms are.
 */
final class Law {
  /** What a law that concludes {@code left = right} says. A Boolean call equals its truth value. */
  record Equation(Term left, Term right) {}

  private final Hypothesis source;
  private final BiFunction<List<String>, Map<String, Term>, Step> stepOf;
  private final SolvedEquations own = new SolvedEquations();
  private final List<NamedCall> calls = new ArrayList<>();
  private final List<Premise> anchors = new ArrayList<>();
  private final Map<Var, NamedCall> definitions = new LinkedHashMap<>();
  private final List<NamedCall> annotatedCalls = new ArrayList<>();
  private final @Nullable Equation equation;

  /** {@code reversed} reads its equation from right to left. */
  static Law of(Hypothesis used, boolean reversed, FunctionFacts functions) {
    return new Law(used, (to, with) -> new Step.Apply(used.name(), to, with), reversed, functions);
  }

  static Law of(Clause clause, FunctionFacts functions) {
    return new Law(
        Hypothesis.of(clause),
        (to, with) -> new Step.Fold(clause.head().predicate(), clause.label(), to, with),
        false,
        functions);
  }

  private Law(
      Hypothesis source,
      BiFunction<List<String>, Map<String, Term>, Step> stepOf,
      boolean reversed,
      FunctionFacts functions) {
    this.source = source;
    this.stepOf = stepOf;
    List<Term> conjuncts = Terms.conjuncts(source.constraint());
    Term denial = denialIn(source, functions);
    source.atoms().forEach(atom -> own.meet(atom, functions.isFunction(atom.predicate())));
    conjuncts.stream().filter(conjunct -> !conjunct.equals(denial)).forEach(own::assume);
    for (Premise premise : source.premises()) {
      Atom atom = own.normal(premise.atom());
      boolean isCall = functions.isFunction(atom.predicate());
      if (isCall && !isAnnotated(premise)) {
        add(new NamedCall(premise.name(), atom));
      } else {
        anchors.add(new Premise(premise.name(), atom, premise.subscript(), premise.marks()));
        if (isCall) {
          annotatedCalls.add(new NamedCall(premise.name(), atom));
        }
      }
    }
    Equation written = denial == null ? null : equationIn(Terms.not(denial));
    equation =
        written != null && reversed
            ? new Equation(/* left= */ written.right(), /* right= */ written.left())
            : written;
  }

  /** The conjunct that is the negated conclusion. Solving it would narrow the pattern. */
  private static @Nullable Term denialIn(Hypothesis source, FunctionFacts functions) {
    List<Term> conjuncts = Terms.conjuncts(source.constraint());
    if (!source.head().isBottom() || conjuncts.isEmpty()) {
      return null;
    }
    Term last = conjuncts.get(conjuncts.size() - 1);
    // In a hypothesis, a last equation may as well define a variable.
    boolean deniesEquation =
        Terms.is(last, Op.EQ)
            && (source.identifier() == Premise.NONE
                || (!Terms.arguments(last).stream().allMatch(Var.class::isInstance)
                    && Terms.variables(Atom.argumentsOf(source.atoms()))
                        .containsAll(Terms.variables(last))));
    return deniesEquation ? last : Deduction.denialIn(conjuncts, source.premises(), functions);
  }

  static boolean isAnnotated(Premise premise) {
    return premise.subscript() != Premise.NONE || !premise.marks().isEmpty();
  }

  private void add(NamedCall call) {
    calls.add(call);
    if (call.result() instanceof Var result
        && own.isResult(result)
        && !leaves(call.inputs()).contains(result)) {
      definitions.putIfAbsent(result, call);
    }
  }

  private @Nullable Equation equationIn(Term conclusion) {
    List<Term> parts = Terms.arguments(conclusion);
    if (Terms.is(conclusion, Op.EQ)) {
      return new Equation(own.normal(parts.get(0)), own.normal(parts.get(1)));
    }
    boolean denied = Terms.is(conclusion, Op.NOT);
    return (denied ? parts.get(0) : conclusion) instanceof Var flag
        ? new Equation(own.normal(flag), Terms.truth(!denied))
        : null;
  }

  String name() {
    return source.name();
  }

  Hypothesis source() {
    return source;
  }

  boolean isInductionHypothesis() {
    return source.identifier() != Premise.NONE;
  }

  /** The calls that may be made for it: those that need no annotation. */
  List<NamedCall> calls() {
    return calls;
  }

  /** The other premises. The goal must have an atom for each. */
  List<Premise> anchors() {
    return anchors;
  }

  List<NamedCall> allCalls() {
    return Stream.concat(annotatedCalls.stream(), calls.stream()).toList();
  }

  /** What is left of its constraint, the conclusion aside, once the equations are solved. */
  List<Term> conditions() {
    return own.conditions();
  }

  List<Atom> concluded() {
    return source.head().atoms().stream().map(own::normal).toList();
  }

  Optional<Equation> equation() {
    return Optional.ofNullable(equation);
  }

  /** The call whose result is this term, among those that may be made. */
  Optional<NamedCall> definition(Term term) {
    return Optional.ofNullable(term instanceof Var result ? definitions.get(result) : null);
  }

  /** The call on the left of its equation, if that side is one. */
  Optional<NamedCall> root() {
    return equation()
        .map(Equation::left)
        .filter(own::isResult)
        .flatMap(
            left -> allCalls().stream().filter(call -> call.result().equals(left)).findFirst());
  }

  /** The calls that stand inside no other. */
  List<NamedCall> outermostCalls() {
    Set<Var> inner = new HashSet<>();
    calls.forEach(call -> inner.addAll(Terms.variables(call.inputs())));
    return calls.stream()
        .filter(
            call ->
                !(call.result() instanceof Var result && inner.contains(result)) || !defines(call))
        .toList();
  }

  boolean defines(NamedCall call) {
    return definition(call.result()).filter(call::equals).isPresent();
  }

  /** The variables of the terms, with those of each call in place of its result. */
  Set<Var> leaves(List<Term> terms) {
    Set<Var> leaves = new LinkedHashSet<>();
    Set<Var> seen = new HashSet<>();
    Deque<Var> pending = new ArrayDeque<>(Terms.variables(terms));
    while (!pending.isEmpty()) {
      Var next = pending.poll();
      NamedCall call = definitions.get(next);
      if (call == null) {
        leaves.add(next);
      } else if (seen.add(next)) {
        pending.addAll(Terms.variables(call.inputs()));
      }
    }
    return leaves;
  }

  /** The variables that an instance has to fix: all but the results and those it defines. */
  Set<Var> openVariables() {
    return leaves(source.claim().variables().stream().map(own::normal).toList());
  }

  /** Whether its sides differ only in the order of their variables, as in commutativity. */
  boolean isPermutative() {
    return equation != null && shape(equation.left()).equals(shape(equation.right()));
  }

  private Term shape(Term side) {
    Term nested = CallText.nested(side, allCalls());
    Map<Var, Term> blanks = new HashMap<>();
    Terms.variables(nested).forEach(each -> blanks.put(each, new Var("_", each.sort())));
    return Terms.substitute(nested, blanks);
  }

  /** The values that {@code with} gives, for the variables of the solved form. */
  Map<Var, Term> given(Map<String, Term> with) {
    Map<Var, Term> values = new HashMap<>();
    for (Var variable : source.claim().variables()) {
      Term value = with.get(variable.name());
      if (value != null && own.normal(variable) instanceof Var solved) {
        values.put(solved, value);
      }
    }
    return values;
  }

  /** The kernel's step. It names the variables that the kernel would not read off the atoms. */
  Step step(Instance instance) {
    List<Term> arguments = Atom.argumentsOf(source.atoms());
    Map<String, Term> with = new LinkedHashMap<>();
    for (Var variable : source.claim().variables()) {
      Term value = own.normal(variable);
      if (!arguments.contains(variable) && instance.binds(value)) {
        with.put(variable.name(), instance.of(value));
      }
    }
    return stepOf.apply(
        source.premises().stream().map(premise -> instance.atomFor(premise.name())).toList(), with);
  }
}

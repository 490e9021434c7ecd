package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.render.view.CallTerms;
import org.inkhorn.search.failure.FailureAnalysis;
import org.inkhorn.search.failure.FailureCause;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/**
 * A counterexample in the terms of the claim as it was written: values for the user's own
 * variables, the calls with their results, and why the conclusion fails.
 */
public final class CounterexampleReading {
  private final Refutation refutation;
  private final boolean explained;
  private final CallTerms callTerms;
  private final Printer printer;
  private final Map<Var, Term> inputs;

  /** The positions of the claim's atoms that were written as calls. */
  private final List<Integer> calls = new ArrayList<>();

  public CounterexampleReading(Result.Refuted refuted, State state, Printer printer) {
    refutation = refuted.refutation();
    explained = refuted.explanation().isPresent();
    callTerms = new CallTerms(new FunctionFacts(state.lemmas()));
    this.printer = printer.withCalls(callTerms.functions());
    inputs = new LinkedHashMap<>(refutation.values());
    List<Atom> atoms = refutation.claim().atoms();
    for (int i = 0; i < refutation.derivations().size(); i++) {
      if (refuted.calls().contains(i)) {
        FunctionFacts.generatedResult(atoms.get(i)).ifPresent(inputs::remove);
        calls.add(i);
      } else if (isCall(atoms.get(i))) {
        calls.add(i);
      }
    }
  }

  /** The values of the variables that do not stand for calls. */
  public Map<Var, Term> inputs() {
    return inputs;
  }

  /** The derivations of the premises that are no calls. */
  List<Refutation.Derivation> derivations() {
    List<Refutation.Derivation> all = refutation.derivations();
    return IntStream.range(0, all.size())
        .filter(i -> !calls.contains(i))
        .mapToObj(all::get)
        .toList();
  }

  /** Such as {@code rev([1]) = [1]}, inner calls first. */
  public List<String> calls() {
    return calls.stream()
        .map(i -> equation(refutation.derivations().get(i).atom()))
        .distinct()
        .toList();
  }

  /** Empty unless the atom is a call of a function. */
  public Optional<String> asCall(Atom atom) {
    return Optional.of(atom).filter(this::isCall).map(this::equation);
  }

  /**
   * A program's run is told by its explanation, and its derivation stays as the clauses have it.
   */
  private boolean isCall(Atom atom) {
    return !explained && callTerms.occurIn(Stream.of(atom));
  }

  private String equation(Atom call) {
    return CounterexampleText.isLarge(call)
        ? CounterexampleText.atom(call, printer)
        : printer.term(Terms.app(Op.EQ, callTerms.of(call), FunctionFacts.result(call)));
  }

  /**
   * Why the conclusion fails. Empty if a variable of it has no value, or if it is a formula that
   * the values show to fail as they stand.
   */
  public Optional<String> failure() {
    Head head = refutation.claim().head();
    Map<Var, Term> values = refutation.values();
    if (head.isBottom()) {
      return calls.isEmpty() ? Optional.empty() : falseFormula();
    }
    if (!values.keySet().containsAll(head.variables())) {
      return Optional.empty();
    }
    Head instance =
        new Head(
            head.witnesses(),
            head.atoms().stream().map(atom -> atom.substitute(values)).toList(),
            Terms.substitute(head.constraint(), values));
    FailureCause cause =
        FailureAnalysis.of(
            instance, predicate -> callTerms.occurIn(Stream.of(Parameters.generalAtom(predicate))));
    return Optional.of(new FailureText(printer, callTerms).sentence(cause));
  }

  /** The last condition of a claim that concludes ⊥ is the negation of what was concluded. */
  public Optional<String> falseFormula() {
    List<Term> conditions = Terms.conjuncts(refutation.claim().constraint());
    return conditions.stream()
        .skip(Math.max(0, conditions.size() - 1))
        .map(denial -> Terms.substitute(Terms.not(denial), refutation.values()))
        .filter(App.class::isInstance)
        .filter(formula -> !CounterexampleText.isLarge(formula))
        .map(formula -> printer.term(formula) + " does not hold")
        .findFirst();
  }
}

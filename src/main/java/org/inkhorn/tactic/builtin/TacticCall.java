package org.inkhorn.tactic.builtin;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.equational.Deduction;
import org.inkhorn.tactic.instance.LemmaInstance;
import org.jspecify.annotations.Nullable;

/**
 * One use of a built-in tactic, with what most tactics need to read their arguments and take a
 * step. Reading a term may add calls to the goal, so ask for the goal and the attempt afterwards.
 */
public final class TacticCall {
  private final CommandReader arguments;
  private final TacticContext context;
  private ProofAttempt attempt;

  /** The cursor stands just after the tactic's name, and the attempt has an open goal. */
  public TacticCall(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    this.arguments = arguments;
    this.attempt = attempt;
    this.context = context;
  }

  CommandReader arguments() {
    return arguments;
  }

  ProofAttempt attempt() {
    return attempt;
  }

  TacticContext context() {
    return context;
  }

  Judgment goal() {
    return attempt.goal();
  }

  Scope scope() {
    return context.scope();
  }

  /** Reads the name of an atom of the goal, or a pattern that fits just one. */
  String atom() {
    return attempt.names().one(arguments, goal(), scope());
  }

  /** Reads a term over the goal's variables, of any sort if none is given. */
  Term term(@Nullable Sort sort) {
    return StepParts.term(arguments, scope(), goal().variables(), sort, this::resultOf);
  }

  /** Reads {@code with x := t, ...} for some of these variables; empty if it is not next. */
  Map<String, Term> with(Collection<Var> targets) {
    return StepParts.with(arguments, targets, this::term);
  }

  /** The result of the goal's call. A call that it lacks is made, if the function is total. */
  Term resultOf(Predicate function, List<Term> inputs) {
    if (!context.makesCalls()) {
      throw new IllFormed("a call cannot stand here");
    }
    Deduction deduction = new Deduction(attempt.proof(), context);
    Term result = deduction.resultOf(function, inputs);
    continueFrom(deduction.proof());
    return result;
  }

  /** Goes on after steps that prepared the goal. */
  void continueFrom(Proof prepared) {
    attempt = attempt.with(prepared);
  }

  /**
   * Takes one step of the kernel, and names its new atoms if the line ends with {@code as}. It
   * leaves the cursor where it is, since a step that is refused may be completed and taken again.
   */
  Outcome take(Step step) {
    return take(proof -> context.step(proof, step));
  }

  /** The same for a step that applies this very instance of a lemma. */
  Outcome take(Step step, LemmaInstance lemma) {
    return take(proof -> lemma.take(proof, step, context.provers().solver()));
  }

  private Outcome take(UnaryOperator<Proof> step) {
    CommandReader rest = arguments.copy();
    List<String> given = AtomNames.given(rest, scope());
    rest.end();
    Proof proof = step.apply(attempt.proof());
    AtomNames names = attempt.names();
    if (!given.isEmpty()) {
      int most = 0;
      for (Proof.Goal subgoal :
          proof.open().subList(0, proof.open().size() - attempt.proof().open().size() + 1)) {
        List<String> added = AtomNames.added(attempt.goal(), subgoal.judgment());
        names = names.naming(subgoal.judgment(), added, given);
        most = Math.max(most, added.size());
      }
      if (most < given.size()) {
        throw arguments
            .peek()
            .error(
                "there are more names than new atoms: this step adds "
                    + (most == 0 ? "none" : "at most " + most));
      }
    }
    return new Outcome(attempt.with(proof).with(names), new Outcome.AsWritten());
  }
}

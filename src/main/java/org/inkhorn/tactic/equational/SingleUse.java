package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.TacticContext;

/**
 * One use of a hypothesis or lemma, with the calls that it needs: {@code rewrite} and {@code
 * apply}.
 */
public final class SingleUse {
  /** A proof whose first goal has the calls that the step needs. */
  public record Prepared(Proof proof, Step step, String summary) {}

  private final Deduction start;
  private final Law law;
  private final Instance given;

  /** {@code with} gives terms of the first open goal for variables of the hypothesis. */
  public SingleUse(
      Proof proof, Simplification.Use use, Map<String, Term> with, TacticContext context) {
    start = new Deduction(proof, context);
    law = Law.of(use.hypothesis(), use.reversed(), start.functions());
    Map<Var, Term> values = law.given(with);
    values.replaceAll((variable, value) -> start.solved().normal(value));
    given = new Instance(values, Map.of());
  }

  /** Rewrites the first instance of the left side, and tidies the goal. */
  public Proof rewrite() {
    Law.Equation equation =
        law.equation()
            .orElseThrow(
                () -> new IllFormed(name() + " concludes no equation about a call; use `apply`"));
    start.mergeTwins();
    LawMatcher matcher = new LawMatcher(law, start, start.liveCalls());
    List<Instance> found =
        law.root()
            .map(root -> matcher.triggeredBy(root, given))
            .orElseGet(() -> matcher.occurringIn(equation.left(), termsOfGoal(), given));
    RuntimeException failure = null;
    for (Instance instance : found) {
      try {
        return rewrite(equation, instance);
      } catch (IllFormed | Refusal unfit) {
        failure = failure == null ? unfit : failure;
      }
    }
    throw failure == null ? notFound(equation, matcher) : failure;
  }

  private Proof rewrite(Law.Equation equation, Instance found) {
    Deduction deduction = start.copy();
    Instance instance = LawMatcher.withCalls(law, found, deduction);
    if (!instance.binds(equation.right())) {
      throw LawMatcher.undetermined(law, Terms.variables(equation.right()), instance);
    }
    String stated = text(Rewriting.stated(equation, instance), deduction.namingCalls());
    if (Rewriting.isKnown(equation, instance, deduction)) {
      throw new IllFormed("rewriting with " + name() + " would change nothing");
    }
    deduction.take(law.step(instance));
    if (!Rewriting.conclude(
        law, instance, deduction, new CallEvaluation(law.calls().size() * 20))) {
      throw new IllFormed(
          name()
              + " gives "
              + stated
              + " only under a condition that φ does not imply; split with `cases`, or use `apply`");
    }
    return new Tidying(deduction).proofSince(start.proof());
  }

  private IllFormed notFound(Law.Equation equation, LawMatcher matcher) {
    Map<Var, Term> values = given.values();
    String sought =
        text(
            Terms.substitute(CallText.nested(equation.left(), law.allCalls()), values),
            start.namingCalls());
    if (!law.anchors().isEmpty() && matcher.unprompted(given).isEmpty()) {
      return new IllFormed(
          "this goal has no atoms for the premises of "
              + name()
              + (law.isInductionHypothesis() ? " that are smaller for its induction" : ""));
    }
    return new IllFormed(
        "nothing in this goal has the form "
            + sought
            + (law.isInductionHypothesis() ? " at a value that is smaller for " + name() : "")
            + "; `simp` evaluates calls, which may bring it out");
  }

  /** The parts of the conclusion come first. */
  private List<Term> termsOfGoal() {
    List<Term> terms = new ArrayList<>(start.goal().head().variables());
    Optional.ofNullable(start.denial()).ifPresent(terms::add);
    start.goal().atoms().forEach(atom -> terms.addAll(atom.atom().arguments()));
    terms.addAll(start.solved().conditions());
    return Terms.subterms(terms.stream().map(start.solved()::normal).toList())
        .filter(
            term ->
                Terms.variables(term).stream()
                    .allMatch(each -> each.equals(start.goal().variables().get(each.name()))))
        .distinct()
        .toList();
  }

  /**
   * The first instance that the kernel accepts once its missing calls are made, among those that
   * use the atoms named. Empty if no instance lacks a call; an error if a call cannot be made.
   */
  public Optional<Prepared> withMissingCalls(List<String> named) {
    LawMatcher matcher = new LawMatcher(law, start, start.calls());
    List<Instance> found = new ArrayList<>();
    Stream.concat(law.outermostCalls().stream(), law.calls().stream())
        .distinct()
        .forEach(trigger -> found.addAll(matcher.triggeredBy(trigger, given)));
    found.addAll(matcher.unprompted(given));
    IllFormed failure = null;
    for (Instance some : found) {
      Deduction deduction = start.copy();
      try {
        Instance instance = LawMatcher.withCalls(law, some, deduction);
        Prepared prepared = new Prepared(deduction.proof(), law.step(instance), made(deduction));
        if (!prepared.proof().equals(start.proof())
            && instance.atoms().values().containsAll(named)
            && deduction.tryStep(prepared.step())) {
          return Optional.of(prepared);
        }
      } catch (IllFormed noCall) {
        failure = failure == null ? noCall : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return Optional.empty();
  }

  private String made(Deduction deduction) {
    List<NamedCall> calls = deduction.calls();
    List<String> made =
        calls.stream()
            .skip(start.calls().size())
            .map(
                call ->
                    CallText.of(
                        call.function(),
                        call.inputs(),
                        deduction.namingCalls(),
                        start.context().scope()))
            .toList();
    return (made.size() == 1 ? "Made the call " : "Made the calls ")
        + String.join(", ", made)
        + ".";
  }

  private String name() {
    return Spelling.name(law.name());
  }

  private String text(Term term, List<NamedCall> calls) {
    return CallText.of(term, calls, start.context().scope());
  }
}

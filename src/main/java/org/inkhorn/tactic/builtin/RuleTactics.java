package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/** The tactics that take one step of the kernel. */
final class RuleTactics {
  /** The kinds of head that a tactic takes. */
  enum Heads {
    ANY,
    BOTTOM,
    ATOMS;

    void require(Head head, String owner, String family, Place place) {
      if (this != ANY && head.isBottom() != (this == BOTTOM)) {
        throw new InputError(
            place,
            head.isBottom()
                ? "the head of " + owner + " is ⊥; use " + family + "_bot"
                : "the head of " + owner + " is not ⊥; use " + family + "_p");
      }
    }
  }

  private RuleTactics() {}

  static Outcome induct(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    List<Proof.Goal> roots = attempt.proof().roots();
    int count = Arguments.all(arguments.copy()).size();
    if (count > 1 && roots.size() == 1) {
      throw new IllFormed(
          "induct takes one atom; several are for a group `lemma a: ... and b: ...`");
    }
    List<String> atoms = new ArrayList<>();
    do {
      Judgment goal =
          count > 1
              ? roots.get(Math.min(atoms.size(), roots.size() - 1)).judgment()
              : attempt.goal();
      atoms.add(attempt.names().one(arguments, goal, context.scope()));
    } while (arguments.accept(",") || arguments.atName());
    return take(
        atoms.size() == 1 ? new Step.Induct(atoms.get(0)) : new Step.InductTogether(atoms),
        arguments,
        attempt,
        context);
  }

  static Outcome unfold(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return take(new Step.Unfold(atom(arguments, attempt, context)), arguments, attempt, context);
  }

  static Outcome apply(
      Heads heads, CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    Place place = arguments.place();
    String name = arguments.name("a hypothesis or a lemma");
    Hypothesis used =
        attempt
            .goal()
            .hypothesis(name)
            .or(
                () ->
                    Optional.ofNullable(context.lemmas().get(name))
                        .map(lemma -> Hypothesis.of(lemma.claim().named(name))))
            .orElseThrow(() -> new InputError(place, unusable(name, attempt, context)));
    heads.require(used.head(), name, "apply", place);
    return use(used, (to, with) -> new Step.Apply(name, to, with), arguments, attempt, context);
  }

  private static String unusable(String name, ProofAttempt attempt, TacticContext context) {
    if (context.takenNames().get().contains(name)) {
      return Spelling.name(name) + " is not proved, so it cannot be used";
    }
    if (name.matches("IH\\d*") && attempt.goal().hypotheses().isEmpty()) {
      return "there is no hypothesis " + name + " yet; `induct` makes one";
    }
    List<String> usable = new ArrayList<>(context.lemmas().keySet());
    attempt.goal().hypotheses().forEach(hypothesis -> usable.add(hypothesis.name()));
    return "there is no hypothesis or proved lemma "
        + Spelling.name(name)
        + Spelling.suggestion(name, usable);
  }

  static Outcome fold(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    StepParts.NamedClause named = StepParts.clause(arguments, context.scope());
    return use(
        Hypothesis.of(named.clause()),
        (to, with) -> new Step.Fold(named.predicate(), named.clause().label(), to, with),
        arguments,
        attempt,
        context);
  }

  private static Outcome use(
      Hypothesis used,
      BiFunction<List<String>, Map<String, Term>, Step> stepOf,
      CommandReader arguments,
      ProofAttempt attempt,
      TacticContext context) {
    Judgment goal = attempt.goal();
    List<String> to = atomsOrBlanks(arguments, attempt, context);
    Map<String, Term> with =
        StepParts.with(arguments, context.scope(), goal.variables(), used.claim().variables());
    if (!arguments.at("as")) {
      arguments.end();
    }
    if (to.size() == used.premises().size() && !to.contains(InstanceFinder.ANY)) {
      try {
        return take(stepOf.apply(to, with), arguments, attempt, context);
      } catch (Refusal refusal) {
        if (refusal.reason() != Refusal.Reason.UNDETERMINED) {
          throw refusal;
        }
      }
    }
    Step step = new InstanceFinder(goal, used, stepOf, context.tools().solver()).best(to, with);
    return new Outcome(
        take(step, arguments, attempt, context).attempt(), new Outcome.Completed(step));
  }

  private static List<String> atomsOrBlanks(
      CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    List<String> atoms = new ArrayList<>();
    if (arguments.accept("to")) {
      do {
        if (!arguments.atName() && !arguments.at(InstanceFinder.ANY)) {
          throw arguments.expected("the name of an atom");
        }
        atoms.add(
            arguments.accept(InstanceFinder.ANY)
                ? InstanceFinder.ANY
                : atom(arguments, attempt, context));
      } while (arguments.accept(",") || arguments.atName() || arguments.at(InstanceFinder.ANY));
    }
    return atoms;
  }

  static Outcome valid(
      Heads heads, CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    Judgment goal = attempt.goal();
    heads.require(goal.head(), "this goal", "valid", arguments.peek(-1).place());
    List<String> to = attempt.names().after("to", arguments, goal, context.scope());
    return take(
        new Step.Valid(
            to,
            StepParts.with(arguments, context.scope(), goal.variables(), goal.head().witnesses())),
        arguments,
        attempt,
        context);
  }

  static Outcome weaken(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    Judgment goal = attempt.goal();
    return take(
        new Step.Weaken(
            attempt.names().many(arguments, goal, context.scope()),
            attempt.names().after("marks", arguments, goal, context.scope()),
            arguments.accept("to")
                ? StepParts.term(arguments, context.scope(), goal.variables(), Sort.BOOL)
                : null),
        arguments,
        attempt,
        context);
  }

  static Outcome cases(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return take(
        new Step.Cases(
            StepParts.term(arguments, context.scope(), attempt.goal().variables(), Sort.BOOL)),
        arguments,
        attempt,
        context);
  }

  static Outcome domain(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return take(
        new Step.AddDomain(
            StepParts.term(arguments, context.scope(), attempt.goal().variables(), null)),
        arguments,
        attempt,
        context);
  }

  static Outcome sorry(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return take(new Step.Sorry(), arguments, attempt, context);
  }

  static Outcome focus(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return new Outcome(
        attempt.with(attempt.proof().focus(CaseNames.read(arguments, attempt.proof().open()))),
        new Outcome.AsWritten());
  }

  static Outcome name(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    String atom = atom(arguments, attempt, context);
    List<String> names = AtomNames.given(arguments, context.scope());
    if (names.size() != 1) {
      throw arguments.expected("'as' and one name");
    }
    arguments.end();
    return new Outcome(
        attempt.with(attempt.names().naming(attempt.goal(), List.of(atom), names)),
        new Outcome.AsWritten());
  }

  private static String atom(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return attempt.names().one(arguments, attempt.goal(), context.scope());
  }

  /**
   * Leaves the cursor where it is, since a step that is refused may be completed and taken again.
   */
  private static Outcome take(
      Step step, CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    CommandReader rest = arguments.copy();
    List<String> given = AtomNames.given(rest, context.scope());
    rest.end();
    Proof proof = attempt.proof().step(step, context.lemmas(), context.tools().solver());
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

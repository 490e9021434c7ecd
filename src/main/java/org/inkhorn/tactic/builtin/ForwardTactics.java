package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;
import org.inkhorn.tactic.equational.Simplification;
import org.inkhorn.tactic.equational.SingleUse;
import org.inkhorn.tactic.instance.GoalSorts;
import org.inkhorn.tactic.instance.LemmaInstance;

/** The tactics that add to the goal what a hypothesis, a lemma or a clause concludes. */
final class ForwardTactics {
  private static final String APPLY_BOT =
      """
      (A′; φ′ ⟹ ⊥) in Γ    φ ⇒ σA′ ⊆ A    Γ; A; φ ∧ ∀x̄.¬σφ′ ⊢ h
      ───────────────────────────────────────────────────────── Apply⊥
      Γ; A; φ ⊢ h""";
  private static final String APPLY_P =
      """
      (A′; φ′ ⟹ ∃ȳ. B ∧ ψ) in Γ    φ ⇒ σA′ ⊆ A    φ ⇒ ∃x̄.σφ′    Γ; A, σB; φ ∧ σψ ⊢ h
      ────────────────────────────────────────────────────────────────────────────── ApplyP
      Γ; A; φ ⊢ h""";
  private static final String INSTANCE = " NAME [to ATOM...] [with x := TERM, ...] [as NAME...]";

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "apply" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "use a hypothesis or a lemma",
                  "`to` names an atom for each premise, in order, and `with` gives terms for variables. What is left out, or written `_`, is found: first an instance that lets `valid` close the goal, then one that adds something new. The reply lists other instances, with those that help the head first. If no instance fits the atoms, the calls that it lacks are made, where their functions are total.",
                  APPLY_BOT + "\n\n" + APPLY_P,
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    induct a1
                    unfold a1
                    valid
                    apply IH1
                    valid
                  qed""",
                  "An atom is not known to be smaller where the hypothesis needs that; φ does not imply that the atoms match the premises; or the conclusion has atoms, and φ does not imply the condition (try `cases`)."),
              call -> apply(Heads.ANY, call)),
          new Tactic(
              new Usage(
                  "apply_bot" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "`apply`, for one that concludes a formula",
                  "Adds to φ what the hypothesis says of these atoms.",
                  APPLY_BOT,
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    induct a1
                    unfold a1
                    valid_bot
                    apply_bot IH1 to a2
                    valid_bot
                  qed""",
                  "As `apply`, and when the conclusion has atoms."),
              call -> apply(Heads.BOTTOM, call)),
          new Tactic(
              new Usage(
                  "apply_p" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "`apply`, for one that concludes atoms",
                  "Adds the concluded atoms to A.",
                  APPLY_P,
                  """
                  lemma one: n = 0 ==> Nat(n + 1).
                    fold Nat.zero
                    fold Nat.succ
                    valid_p
                  qed
                  lemma two: Nat(2).
                    apply_p one with n := 0
                    fold Nat.succ
                    valid_p
                  qed""",
                  "As `apply`, and when the conclusion is a formula."),
              call -> apply(Heads.ATOMS, call)),
          new Tactic(
              new Usage(
                  "fold PREDICATE.LABEL [to ATOM...] [with x := TERM, ...] [as NAME]",
                  Argument.CLAUSE,
                  "use a clause to derive a new atom",
                  "`to` and `with` are as for `apply`. A variable that the body does not fix is read off the goal's head.",
                  """
                  (P(t̄) :- A′, φ′) in D    φ ⇒ σA′ ⊆ A    φ ⇒ ∃x̄.σφ′    Γ; A, σP(t̄); φ ⊢ h
                  ──────────────────────────────────────────────────────────────────────── Fold
                  Γ; A; φ ⊢ h""",
                  """
                  lemma next: Nat(n), n >= 0 ==> Nat(n + 1).
                    fold Nat.succ to a1
                    valid
                  qed""",
                  "φ does not imply that the atoms match the body, or that the clause's condition holds (try `cases`); or nothing fixes a variable of the clause's head."),
              ForwardTactics::fold));

  private ForwardTactics() {}

  private static Outcome apply(Heads heads, TacticCall call) {
    Place place = call.arguments().place();
    String name = call.arguments().name("a hypothesis or a lemma");
    BiFunction<List<String>, Map<String, Term>, Step> stepOf =
        (to, with) -> new Step.Apply(name, to, with);
    Optional<Hypothesis> hypothesis = call.goal().hypothesis(name);
    if (hypothesis.isPresent()) {
      heads.require(hypothesis.get().head(), name, "apply", place);
      return use(hypothesis.get(), stepOf, call::take, call);
    }
    Theorem general = call.context().lemmas().get(name);
    if (general == null) {
      throw new InputError(place, unusable(name, call));
    }
    heads.require(general.claim().head(), name, "apply", place);
    return SortChoice.run(
        call,
        general.claim(),
        StepParts.types(call.arguments(), call.scope(), Instantiation.variables(general.claim())),
        new GoalSorts(call.goal()),
        (own, sorts) -> {
          LemmaInstance lemma = new LemmaInstance(name, general, sorts);
          return use(Hypothesis.of(lemma.claim()), stepOf, step -> own.take(step, lemma), own);
        });
  }

  static String unusable(String name, TacticCall call) {
    if (call.attempt().formulas().has(call.goal(), name)) {
      return Spelling.name(name) + " is part of φ already, where `valid` uses it";
    }
    if (call.context().takenNames().get().contains(name)) {
      return Spelling.name(name) + " is not proved, so it cannot be used";
    }
    if (name.matches("IH\\d*") && call.goal().hypotheses().isEmpty()) {
      return "there is no hypothesis " + name + " yet; `induct` makes one";
    }
    if (isClause(name, call)) {
      return "%1$s is a clause: `refine %1$s` uses it backwards, and `fold %1$s` forwards"
          .formatted(Spelling.name(name));
    }
    List<String> usable = new ArrayList<>(call.context().lemmas().keySet());
    call.goal().hypotheses().forEach(hypothesis -> usable.add(hypothesis.name()));
    return "there is no hypothesis or proved lemma "
        + Spelling.name(name)
        + Spelling.suggestion(name, usable);
  }

  private static boolean isClause(String name, TacticCall call) {
    int dot = name.lastIndexOf('.');
    return dot > 0
        && call.scope().predicate(name.substring(0, dot)).stream()
            .flatMap(predicate -> predicate.clauses().stream())
            .anyMatch(clause -> clause.label().equals(name.substring(dot + 1)));
  }

  private static Outcome fold(TacticCall call) {
    StepParts.NamedClause named = StepParts.clause(call.arguments(), call.scope());
    return SortChoice.run(
        call,
        Hypothesis.of(named.clause()).claim(),
        named.types(),
        new GoalSorts(call.goal()),
        (own, sorts) -> {
          Clause clause = sorts.clause(named.clause());
          return use(
              Hypothesis.of(clause),
              (to, with) -> new Step.Fold(clause.head().predicate(), clause.label(), to, with),
              own::take,
              own);
        });
  }

  private static Outcome use(
      Hypothesis used,
      BiFunction<List<String>, Map<String, Term>, Step> stepOf,
      Function<Step, Outcome> take,
      TacticCall call) {
    List<String> to = atomsOrBlanks(call);
    Map<String, Term> with = call.with(used.claim().variables());
    if (!call.arguments().at("as")) {
      call.arguments().end();
    }
    try {
      return useAtoms(used, stepOf, take, to, with, call);
    } catch (Refusal | IllFormed unfit) {
      if (!call.context().makesCalls() || !(stepOf.apply(to, with) instanceof Step.Apply)) {
        throw unfit;
      }
      SingleUse.Prepared prepared =
          new SingleUse(
                  call.attempt().proof(), new Simplification.Use(used, false), with, call.context())
              .withMissingCalls(
                  to.stream().filter(name -> !name.equals(InstanceFinder.ANY)).toList())
              .orElseThrow(() -> unfit);
      call.continueFrom(prepared.proof());
      return new Outcome(
          take.apply(prepared.step()).attempt(), new Outcome.Summarised(prepared.summary()));
    }
  }

  /** Takes the step with the atoms that the goal has. */
  private static Outcome useAtoms(
      Hypothesis used,
      BiFunction<List<String>, Map<String, Term>, Step> stepOf,
      Function<Step, Outcome> take,
      List<String> to,
      Map<String, Term> with,
      TacticCall call) {
    Judgment goal = call.goal();
    if (to.size() == used.premises().size() && !to.contains(InstanceFinder.ANY)) {
      try {
        return take.apply(stepOf.apply(to, with));
      } catch (Refusal refusal) {
        if (refusal.reason() != Refusal.Reason.UNDETERMINED) {
          throw refusal;
        }
      }
    }
    Step step =
        new InstanceFinder(goal, used, stepOf, call.context().provers().solver()).best(to, with);
    return new Outcome(
        take.apply(step).attempt(),
        new Outcome.Completed(
            step, solver -> new InstanceFinder(goal, used, stepOf, solver).others(step, to, with)));
  }

  static List<String> atomsOrBlanks(TacticCall call) {
    CommandReader arguments = call.arguments();
    List<String> atoms = new ArrayList<>();
    if (arguments.accept("to")) {
      do {
        if (!arguments.atName() && !arguments.at(InstanceFinder.ANY)) {
          throw arguments.expected("the name of an atom");
        }
        atoms.add(arguments.accept(InstanceFinder.ANY) ? InstanceFinder.ANY : call.atom());
      } while (arguments.accept(",") || arguments.atName() || arguments.at(InstanceFinder.ANY));
    }
    return atoms;
  }
}

package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.TacticContext;

/**
 * The backward steps that leave one goal. Each is a step of SLD resolution with constraints, as in
 * constraint logic programming, on the head of the first open goal.
 */
public final class Refinement {
  private static final int MOST_CALLS_MADE = 32;

  /** The proof after a step by a clause that was found. */
  public record ByClause(Proof proof, Clause clause) {}

  private final Proof proof;
  private final TacticContext context;
  private final Printer printer;
  private final GoalFacts facts;

  public Refinement(Proof proof, TacticContext context) {
    this.proof = proof;
    this.context = context;
    this.printer = new Printer(context.scope(), Printer.Style.UNICODE).withNotation();
    this.facts = new GoalFacts(proof.open().get(0).judgment(), context);
  }

  /** An atom of the head gives way to the premises of the rule. */
  public Proof by(BackwardRule rule, Map<String, Term> with) {
    List<Integer> all = IntStream.range(0, facts.goal.head().atoms().size()).boxed().toList();
    return take(known -> fit(known, rule, all, with, rule.statement().name()));
  }

  /** By the one clause that fits. */
  public ByClause byOnlyClause() {
    ClauseChoice.Chosen chosen = new ClauseChoice(facts, printer).choose();
    BackwardRule rule = BackwardRule.of(chosen.clause());
    return new ByClause(
        take(
            known -> fit(known, rule, List.of(chosen.target()), Map.of(), rule.statement().name())),
        chosen.clause());
  }

  /** By a side of the first disjunction in the head; an atom with two clauses counts as one. */
  public Proof bySide(boolean left) {
    Head head = facts.goal.head();
    List<Term> formulas = Terms.conjuncts(head.constraint());
    Optional<Term> either = formulas.stream().filter(part -> Terms.is(part, Op.OR)).findFirst();
    if (either.isPresent()) {
      List<Term> sides = Terms.arguments(either.get());
      Term side = left ? sides.get(0) : Terms.or(sides.subList(1, sides.size()));
      Term formula =
          Terms.and(formulas.stream().map(f -> f.equals(either.get()) ? side : f).toList());
      return take(known -> restricted(known, formula, "that side is false"));
    }
    int target =
        IntStream.range(0, head.atoms().size())
            .boxed()
            .filter(i -> head.atoms().get(i).predicate().clauses().size() == 2)
            .min(Comparator.comparing(i -> !Disjunction.is(head.atoms().get(i).predicate())))
            .orElseThrow(() -> new IllFormed(noDisjunction()));
    BackwardRule rule =
        BackwardRule.of(head.atoms().get(target).predicate().clauses().get(left ? 0 : 1));
    return take(
        known ->
            fit(known, rule, List.of(target), Map.of(), left ? "the left side" : "the right side"));
  }

  private String noDisjunction() {
    return facts.goal.head().atoms().isEmpty()
        ? "the head has no disjunction; `valid` needs no choice between formulas"
        : "the head has no disjunction; `refine` or `constructor` chooses a clause";
  }

  /** Gives values to witnesses of the head. */
  public Proof withWitnesses(Map<String, Term> values) {
    List<Term> formula = new ArrayList<>();
    for (Var witness : facts.goal.head().witnesses()) {
      Term value = values.get(witness.name());
      if (value != null) {
        formula.add(Terms.eq(witness, value));
      }
    }
    formula.add(facts.goal.head().constraint());
    return take(
        known ->
            restricted(
                known,
                Terms.and(formula),
                "that makes " + printer.term(facts.goal.head().constraint()) + " false"));
  }

  private Reduction fit(
      GoalFacts known,
      BackwardRule rule,
      List<Integer> targets,
      Map<String, Term> with,
      String name) {
    RuleFit fit = new RuleFit(known, rule, printer);
    return fit.best(targets, with).orElseThrow(() -> new IllFormed(name + " " + fit.obstacle()));
  }

  /** The head's atoms, with a stronger formula. */
  private static Reduction restricted(GoalFacts known, Term formula, String ifFalse) {
    Reduction reduction = Reduction.start(known, null);
    if (!reduction.unifier.assume(formula)) {
      throw new IllFormed(ifFalse);
    }
    return HeadTidier.tidied(reduction);
  }

  /** A total call that the new head needs is made first, so that its result is no witness. */
  private Proof take(Function<GoalFacts, Reduction> reduce) {
    Proof work = proof;
    Reduction reduction = reduce.apply(facts);
    for (int made = 0; made < MOST_CALLS_MADE; made++) {
      Optional<Step> call = missingCall(reduction);
      if (call.isEmpty()) {
        break;
      }
      work = context.step(work, call.get());
      reduction = reduce.apply(new GoalFacts(work.open().get(0).judgment(), context));
    }
    return new CutSteps(reduction).take(work, context);
  }

  private static Optional<Step> missingCall(Reduction reduction) {
    GoalFacts known = reduction.facts;
    return reduction.open().stream()
        .map(reduction::need)
        .filter(call -> known.functions.isFunction(call.predicate()))
        .filter(call -> HeadTidier.awaitsResult(reduction, call))
        .filter(
            call ->
                known.about(call.predicate()).stream()
                    .noneMatch(made -> known.isSameCall(call, made.atom())))
        .flatMap(
            call ->
                known.functions.total(call.predicate()).map(total -> making(call, total)).stream())
        .findFirst();
  }

  private static Step making(Atom call, FunctionFacts.Lemma total) {
    List<Term> parameters = FunctionFacts.inputs(total.claim().head().atoms().get(0));
    Map<String, Term> with = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      with.put(((Var) parameters.get(i)).name(), call.argument(i));
    }
    return new Step.Apply(total.name(), List.of(), with);
  }
}

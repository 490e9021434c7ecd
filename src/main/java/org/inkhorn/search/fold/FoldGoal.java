package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.relational.Effort;
import org.inkhorn.search.relational.RuleInduction;
import org.jspecify.annotations.Nullable;

/**
 * What the invariants have to show. A goal that concludes a formula holds its negation already. For
 * one that concludes {@code P(t)}, they show that t is in order, and a lemma leads from there to P.
 */
final class FoldGoal {
  /** Work on one case of the goal, in which the invariants have to contradict the denial. */
  interface CaseWork {
    void on(FoldCase body, Term denial, FoldSteps steps);
  }

  private record Bridge(Catamorphism order, Term data, String lemma) {}

  private final FoldedProgram program;
  private final @Nullable Bridge bridge;
  private final ListEquality equality;

  private FoldGoal(FoldedProgram program, @Nullable Bridge bridge) {
    this.program = program;
    this.bridge = bridge;
    equality = new ListEquality(program.job.library(), program.folds, program.lemmas);
  }

  static boolean isWithinReach(Head head) {
    return head.isBottom()
        || (head.witnesses().isEmpty()
            && head.constraint().equals(Terms.TRUE)
            && head.atoms().size() == 1
            && head.atoms().get(0).arguments().size() == 1
            && Catamorphisms.applies(FoldKind.ASCENDING, head.atoms().get(0).argument(0).sort()));
  }

  /** Null if the folds of the abstraction are not seen to imply the conclusion. */
  static @Nullable FoldGoal of(FoldedProgram program) {
    Job job = program.job;
    Head head = job.task().goal().head();
    if (head.isBottom()) {
      return new FoldGoal(program, null);
    }
    Atom wanted = head.atoms().get(0);
    Var data = new Var("t", wanted.argument(0).sort());
    for (FoldKind kind : program.abstraction.kinds()) {
      if (!kind.isNumeric() && !kind.isBound() && Catamorphisms.applies(kind, data.sort())) {
        Catamorphism order = program.folds.of(kind, data.sort());
        Claim unnamed =
            new Claim(
                "bridge",
                List.of(order.predicate().of(data, Terms.TRUE)),
                Terms.TRUE,
                Head.of(wanted.predicate().of(data)));
        Plan plan = new RuleInduction(job).prove(Judgment.of(unnamed), Effort.QUICK).plan();
        if (plan != null) {
          String name = program.lemmas.name(order, "enough");
          job.library().add(unnamed.named(name), plan);
          return new FoldGoal(program, new Bridge(order, wanted.argument(0), name));
        }
      }
    }
    return null;
  }

  /** The plan of the goal, which is right if the work takes steps that contradict each denial. */
  Plan plan(CaseWork work) {
    return program.ofGoal(goal -> plan(goal, work));
  }

  private Plan plan(Judgment goal, CaseWork work) {
    FoldSteps steps = program.lemmas.from(goal);
    List<Term> lists =
        program.abstraction == Abstraction.CONTENTS ? ListEquality.sides(goal) : List.of();
    Term witness = lists.isEmpty() ? null : equality.compare(lists, steps);
    List<Premise> all = steps.goal().atoms();
    FoldCase body = new FoldCase(program.folds, steps.goal().formula());
    if (body.isContradictory()) {
      return steps.then(Plan.VALID);
    }
    for (Premise call : all.subList(goal.atoms().size(), all.size())) {
      steps.adopt(body.know(call.atom()), call);
    }
    List<Term> thresholds = new ArrayList<>(Stream.ofNullable(witness).toList());
    thresholds.addAll(body.elements(goal.atoms()));
    if (program.abstraction.kinds().contains(FoldKind.SEARCH_TREE)) {
      thresholds.addAll(body.bounds(goal.atoms()));
    }
    body.assume(goal.atoms(), program.views, thresholds);
    if (bridge == null) {
      work.on(body, Terms.TRUE, steps);
    } else {
      Var ordered = body.measure(bridge.order(), bridge.data());
      work.on(body, Terms.not(ordered), steps);
      steps.apply(bridge.lemma(), List.of(steps.make(body.call(ordered))));
    }
    return steps.then(Plan.VALID);
  }
}

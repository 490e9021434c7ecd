package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Alignment;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Derives atoms on a branch from its atoms, by clauses, hypotheses and lemmas. It is SLD resolution
 * with iterative deepening, as Rocq's {@code eauto} is, with the formulas left to {@link
 * SideConditions}.
 *
 * <p>A clause that only takes a known argument apart is free, and any other use of a rule costs
 * one. An atom without unknowns is solved by itself, and the answer is remembered. An atom that
 * repeats one on the way to it fails. The branch must not change while this is in use.
 */
final class BackwardChainer {

  private static final int DEEPEST = 24;

  /** An atom to derive, and how the search has derived it for now. */
  private static final class Subgoal {
    final Atom atom;

    /** Not null if only an atom of the branch with these annotations will do. */
    final @Nullable Premise annotations;

    final @Nullable Subgoal parent;
    final int depth;

    /** What the rules on the way to it cost. */
    final int spent;

    /** Whether it is a call that waits for its inputs. */
    boolean postponed;

    Supplier<Derivation> derivation = () -> new Derivation.Present("");

    Subgoal(Atom atom, @Nullable Premise annotations, @Nullable Subgoal parent, int spent) {
      this.spent = spent;
      this.atom = atom;
      this.annotations = annotations;
      this.parent = parent;
      depth = parent == null ? 0 : parent.depth + 1;
    }
  }

  /** What is left to show, and what that may cost. */
  private record Agenda(
      List<Subgoal> goals, List<SideConditions.Condition> conditions, int allowance) {

    Agenda assuming(List<Term> formulas, boolean guard) {
      return new Agenda(goals, SideConditions.plus(conditions, formulas, guard), allowance);
    }

    Agenda without(Subgoal goal) {
      List<Subgoal> rest = new ArrayList<>(goals);
      rest.remove(goal);
      return new Agenda(rest, conditions, allowance);
    }
  }

  private final ChainingContext context;
  private final Branch branch;
  private final Obstacles obstacles;
  private final Unknowns unknowns = new Unknowns();
  private final SideConditions conditions;
  private final Map<Predicate, List<BranchAtom>> facts = new HashMap<>();
  private final Map<Predicate, List<HornRule.Conclusion>> rules = new HashMap<>();
  private final Map<Atom, Derivation> derived = new HashMap<>();

  /** The largest allowance with which each atom failed. */
  private final Map<Atom, Integer> failed = new HashMap<>();

  /** What the rules on one path may cost, in this round of deepening. */
  private int limit;

  private int stepsLeft;
  private int cutOffs;

  BackwardChainer(ChainingContext context, Branch branch, Obstacles obstacles) {
    this.context = context;
    this.branch = branch;
    this.obstacles = obstacles;
    conditions = new SideConditions(branch, context.equations().oracle(), unknowns, obstacles);
    for (BranchAtom node : branch.nodes()) {
      facts.computeIfAbsent(node.predicate(), unused -> new ArrayList<>()).add(node);
    }
  }

  List<BranchAtom> facts(Predicate predicate) {
    return facts.getOrDefault(predicate, List.of());
  }

  /** Whether the atom has the annotations that the premise asks for. */
  boolean meets(BranchAtom fact, Premise wanted) {
    return (wanted.subscript() == Premise.NONE ? fact.premise() : branch.goal().atom(fact.name()))
        .meets(wanted);
  }

  /** Derives the premises of the rule, at some values that extend those given. */
  Derivation.@Nullable ByRule enable(
      HornRule rule, Map<Var, Term> given, int mostCost, int mostSteps) {
    stepsLeft = mostSteps;
    Map<Var, Term> values = instance(rule, given);
    List<Subgoal> premises = premises(rule, values, null, 0);
    List<Term> guards = Terms.substitute(rule.conditions, values);
    for (limit = 0; limit <= mostCost && stepsLeft > 0; limit++) {
      int before = cutOffs;
      if (solve(new Agenda(premises, List.of(), limit).assuming(guards, true))) {
        return use(rule, values, premises, 0);
      }
      if (cutOffs == before) {
        break;
      }
    }
    return null;
  }

  boolean isOutOfSteps() {
    return stepsLeft <= 0;
  }

  private Map<Var, Term> instance(HornRule rule, Map<Var, Term> given) {
    Map<Var, Term> values = new HashMap<>(given);
    rule.variables.forEach(each -> values.computeIfAbsent(each, v -> unknowns.fresh(v.sort())));
    return values;
  }

  private static List<Subgoal> premises(
      HornRule rule, Map<Var, Term> values, @Nullable Subgoal parent, int spent) {
    List<Subgoal> premises = new ArrayList<>();
    for (int i = 0; i < rule.premises.size(); i++) {
      Premise annotations = rule.isAnnotated(i) ? rule.hypothesis.premises().get(i) : null;
      premises.add(
          new Subgoal(rule.premises.get(i).substitute(values), annotations, parent, spent));
    }
    return premises;
  }

  /** Reads off what was found, giving a value to each unknown that is left. */
  private Derivation.ByRule use(
      HornRule rule, Map<Var, Term> values, List<Subgoal> premises, int position) {
    Map<Var, Term> known = new HashMap<>();
    values.forEach(
        (variable, value) -> {
          for (Var left : Terms.variables(unknowns.resolve(value))) {
            if (Unknowns.isUnknown(left)) {
              unknowns.bind(left, conditions.anyValue(left.sort()));
            }
          }
          known.put(variable, unknowns.resolve(value));
        });
    return new Derivation.ByRule(
        rule, known, premises.stream().map(goal -> goal.derivation.get()).toList(), position);
  }

  /** On success the unknowns keep their values. */
  private boolean solve(Agenda agenda) {
    if (--stepsLeft < 0) {
      return false;
    }
    context.equations().fuel().tick();
    int mark = unknowns.mark();
    List<SideConditions.Condition> waiting = conditions.simplify(agenda.conditions());
    if (waiting != null && advance(new Agenda(agenda.goals(), waiting, agenda.allowance()))) {
      return true;
    }
    unknowns.undo(mark);
    return false;
  }

  /** Goes on with whatever has the fewest ways to succeed. */
  private boolean advance(Agenda agenda) {
    Subgoal next = null;
    Atom atom = null;
    int least = Integer.MAX_VALUE;
    for (Subgoal goal : agenda.goals()) {
      Atom resolved = goal.atom.map(unknowns::resolve);
      int freedom = goal.annotations == null ? freedom(resolved, goal.postponed) : -1;
      if (freedom < least) {
        next = goal;
        atom = resolved;
        least = freedom;
      }
    }
    for (SideConditions.Condition condition : agenda.conditions()) {
      if (least > 0 && SideConditions.isUninterpreted(condition.formula())) {
        return guess(conditions.matches(condition.formula()), agenda);
      }
    }
    if (next == null || atom == null) {
      return agenda.conditions().isEmpty()
          || guess(conditions.guesses(agenda.conditions().get(0).formula()), agenda);
    }
    Agenda rest = agenda.without(next);
    if (least == 0) {
      return settle(next, atom, limit - next.spent) && advance(rest);
    }
    return expand(next, atom, rest) || postpone(next, atom, agenda);
  }

  /** A call that cannot be run backwards may yet be made, once the other atoms give its inputs. */
  private boolean postpone(Subgoal goal, Atom atom, Agenda agenda) {
    if (goal.postponed
        || goal.annotations != null
        || agenda.goals().size() == 1
        || !context.isTotal(atom.predicate())
        || !Unknowns.isOpen(context.runner().inputs(atom))) {
      return false;
    }
    if (agenda.allowance() == 0) {
      cutOffs++;
      return false;
    }
    goal.postponed = true;
    boolean solved = solve(new Agenda(agenda.goals(), agenda.conditions(), agenda.allowance() - 1));
    goal.postponed = false;
    return solved;
  }

  /** A rough measure of how many answers the atom has: 0 if it has no unknown. */
  private int freedom(Atom atom, boolean postponed) {
    if (!Unknowns.isOpen(atom.arguments())) {
      return 0;
    }
    if (!Unknowns.isOpen(context.runner().inputs(atom))) {
      return 1;
    }
    int freedom = postponed ? 1000 : 100;
    for (Term argument : atom.arguments()) {
      freedom += Unknowns.isOpen(argument) ? 2 : argument instanceof Var ? -12 : -10;
    }
    return Math.max(2, freedom);
  }

  private boolean guess(List<SideConditions.Guess> guesses, Agenda agenda) {
    for (SideConditions.Guess guess : guesses) {
      int mark = unknowns.mark();
      List<Term> putOff = new ArrayList<>();
      if (unknowns.unify(guess.operands(), guess.values(), putOff)
          && unknowns.mark() > mark
          && solve(agenda.assuming(putOff, false))) {
        return true;
      }
      unknowns.undo(mark);
    }
    return false;
  }

  /** One derivation of an atom without unknowns is as good as another. */
  private boolean settle(Subgoal goal, Atom atom, int allowance) {
    if (!derived.containsKey(atom)) {
      int tried = failed.getOrDefault(atom, -1);
      if (tried >= allowance) {
        cutOffs += tried == Integer.MAX_VALUE ? 0 : 1;
        return false;
      }
      if (repeats(goal, atom)) {
        return false;
      }
      int before = cutOffs;
      if (!expand(goal, atom, new Agenda(List.of(), List.of(), allowance))) {
        if (!isOutOfSteps()) {
          failed.put(atom, cutOffs == before ? Integer.MAX_VALUE : allowance);
          if (tried < 0 && goal.parent != null) {
            obstacles.missing.add(atom);
          }
        }
        return false;
      }
      derived.put(atom, goal.derivation.get());
    }
    Derivation derivation = derived.get(atom);
    goal.derivation = () -> derivation;
    return true;
  }

  private boolean expand(Subgoal goal, Atom atom, Agenda rest) {
    if (byFact(goal, atom, rest)) {
      return true;
    }
    if (goal.annotations != null || goal.depth >= DEEPEST || repeats(goal, atom)) {
      return false;
    }
    noteCall(atom);
    for (HornRule.Conclusion conclusion :
        rules.computeIfAbsent(
            atom.predicate(), predicate -> context.rules().concluding(predicate, branch.goal()))) {
      int mark = unknowns.mark();
      if (stepsLeft > 0 && byRule(goal, atom, conclusion, rest)) {
        return true;
      }
      unknowns.undo(mark);
    }
    return false;
  }

  private boolean byFact(Subgoal goal, Atom atom, Agenda rest) {
    for (BranchAtom fact : facts(atom.predicate())) {
      int mark = unknowns.mark();
      List<Term> putOff = new ArrayList<>();
      if ((goal.annotations == null || meets(fact, goal.annotations))
          && unknowns.unify(atom.arguments(), fact.atom().arguments(), putOff)) {
        goal.derivation = () -> new Derivation.Present(fact.name());
        if (solve(rest.assuming(putOff, false))) {
          return true;
        }
      }
      unknowns.undo(mark);
    }
    return false;
  }

  private boolean byRule(Subgoal goal, Atom atom, HornRule.Conclusion conclusion, Agenda rest) {
    HornRule rule = conclusion.rule();
    if (Alignment.of(conclusion.atom().arguments(), atom.arguments()) == null) {
      return false;
    }
    Map<Var, Term> values = instance(rule, Map.of());
    if (conclusion.position() == HornRule.INDIRECT) {
      noteUse(atom, conclusion, values);
      return false;
    }
    List<Term> putOff = new ArrayList<>();
    if (!unknowns.unify(
        conclusion.atom().substitute(values).arguments(), atom.arguments(), putOff)) {
      Var blocker = unknowns.blocker();
      if (blocker != null && rule.clause != null) {
        obstacles.blockers.add(blocker);
      }
      return false;
    }
    int cost = rule.descends(atom, context.job().group(atom.predicate())) ? 0 : 1;
    if (cost > rest.allowance()) {
      cutOffs++;
      return false;
    }
    List<Subgoal> premises = premises(rule, values, goal, goal.spent + cost);
    goal.derivation = () -> use(rule, values, premises, conclusion.position());
    List<Subgoal> goals = new ArrayList<>(premises);
    goals.addAll(rest.goals());
    return solve(
        new Agenda(goals, rest.conditions(), rest.allowance() - cost)
            .assuming(putOff, rule.clause != null)
            .assuming(Terms.substitute(rule.conditions, values), true));
  }

  /** Asks for the call, or if the branch has it, for a case split on whether its result will do. */
  private void noteCall(Atom atom) {
    Mode mode = context.runner().mode(atom.predicate());
    if (mode == null || !context.isTotal(atom.predicate()) || Unknowns.isOpen(mode.inputs(atom))) {
      return;
    }
    for (BranchAtom fact : facts(atom.predicate())) {
      if (mode.inputs(fact.atom()).equals(mode.inputs(atom))) {
        Term same = NormalForm.of(Terms.allEqual(mode.outputs(fact.atom()), mode.outputs(atom)));
        if (!Unknowns.isOpen(same) && !(same instanceof Term.Truth)) {
          obstacles.guards.add(same);
        }
        return;
      }
    }
    if (!evaluates(atom, mode)) {
      obstacles.calls.add(atom);
    }
  }

  /** Whether the inputs choose a clause, so that the search itself gets on with the call. */
  private static boolean evaluates(Atom call, Mode mode) {
    for (Clause clause : call.predicate().clauses()) {
      Alignment aligned = Alignment.of(mode.inputs(clause.head()), mode.inputs(call));
      if (aligned != null) {
        return aligned.blocked().isEmpty()
            && clause.constraint().equals(Terms.TRUE)
            && aligned.leaves().stream().allMatch(Var.class::isInstance)
            && Set.copyOf(aligned.leaves()).size() == aligned.leaves().size();
      }
    }
    return false;
  }

  private void noteUse(Atom atom, HornRule.Conclusion conclusion, Map<Var, Term> values) {
    Map<Var, Term> all = new HashMap<>(values);
    for (Var witness : Terms.variables(conclusion.atom().arguments())) {
      all.computeIfAbsent(witness, unused -> unknowns.fresh(witness.sort()));
    }
    if (unknowns.unify(
        conclusion.atom().substitute(all).arguments(), atom.arguments(), new ArrayList<>())) {
      values.replaceAll((variable, value) -> unknowns.resolve(value));
      values.values().removeIf(Unknowns::isOpen);
      if (!values.isEmpty()) {
        obstacles.uses.add(new Obstacles.WantedUse(conclusion.rule(), values));
      }
    }
  }

  /** Whether an atom on the way to this one is the same, but for the names of its unknowns. */
  private boolean repeats(Subgoal goal, Atom atom) {
    for (Subgoal above = goal.parent; above != null; above = above.parent) {
      if (above.atom.predicate().equals(atom.predicate())
          && areVariants(above.atom.map(unknowns::resolve).arguments(), atom.arguments())) {
        return true;
      }
    }
    return false;
  }

  private static boolean areVariants(List<Term> left, List<Term> right) {
    boolean same = left.size() == right.size();
    for (int i = 0; same && i < left.size(); i++) {
      Term one = left.get(i);
      Term other = right.get(i);
      same =
          one.equals(other)
              || (Unknowns.isUnknown(one) && Unknowns.isUnknown(other))
              || (one instanceof App app
                  && Terms.is(other, app.symbol())
                  && areVariants(app.arguments(), Terms.arguments(other)));
    }
    return same;
  }
}

package org.inkhorn.search.branch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A goal under work. Steps change it in place and are remembered, so copy it before trying
 * something. Beside the kernel's judgment it keeps a simpler view: the formula φ in solved form,
 * and each atom with the solved variables replaced by their values. Every step brings the view up
 * to date.
 */
public final class Branch {

  /** A larger number weighs no more, so that counting down from it is not taken for progress. */
  private static final BigInteger HEAVIEST_NUMBER = BigInteger.valueOf(40);

  /** A step of which one goal is followed, while Valid closes the others. */
  private record Move(Step step, int followed, int goals) {}

  private final Job job;
  private final SolvedFormula knowledge;
  private final List<BranchAtom> nodes;
  private final Set<Object> tried;
  private final List<Move> moves = new ArrayList<>();
  private Judgment goal;

  /** The {@code older} variables are kept in preference to others, when an equation is solved. */
  public Branch(Job job, Judgment start, Collection<Var> older) {
    this(
        job,
        new SolvedFormula(),
        new ArrayList<>(),
        new HashSet<>(),
        new Judgment(
            List.of(),
            List.of(),
            List.of(),
            start.head(),
            start.atomsNamed() - start.atoms().size(),
            Map.of(),
            List.of()));
    knowledge.meet(older);
    absorb(start, atom -> 0, Set.of());
  }

  private Branch(
      Job job, SolvedFormula knowledge, List<BranchAtom> nodes, Set<Object> tried, Judgment goal) {
    this.job = job;
    this.knowledge = knowledge;
    this.nodes = nodes;
    this.tried = tried;
    this.goal = goal;
  }

  /** The same goal, with no steps behind it. */
  public Branch copy() {
    return new Branch(job, knowledge.copy(), new ArrayList<>(nodes), new HashSet<>(tried), goal);
  }

  public Judgment goal() {
    return goal;
  }

  public SolvedFormula knowledge() {
    return knowledge;
  }

  public List<BranchAtom> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  /** The node as it is now; null once it has been merged into another. */
  public @Nullable BranchAtom node(String name) {
    return find(node -> node.name().equals(name));
  }

  /** The oldest atom that passes the test. */
  public @Nullable BranchAtom find(java.util.function.Predicate<BranchAtom> test) {
    for (BranchAtom node : nodes) {
      if (test.test(node)) {
        return node;
      }
    }
    return null;
  }

  /** The arguments of the atoms that are not spent. */
  public List<Term> liveArguments() {
    return Atom.argumentsOf(
        nodes.stream().filter(BranchAtom::isLive).map(BranchAtom::atom).toList());
  }

  public BranchAtom newest() {
    return nodes.get(nodes.size() - 1);
  }

  /** Whether Valid closes the goal. */
  public boolean isClosed() {
    return knowledge.isContradictory();
  }

  /** Records that the solver found φ contradictory. */
  public void close() {
    knowledge.contradict();
  }

  /** True the first time that it sees the key on this branch. */
  public boolean firstTry(Object key) {
    return tried.add(key);
  }

  public void allowRetry(Object key) {
    tried.remove(key);
  }

  public boolean hasTried(Object key) {
    return tried.contains(key);
  }

  /** The steps taken on this branch, followed by the plan. */
  public Plan then(Plan rest) {
    Plan plan = rest;
    for (int i = moves.size() - 1; i >= 0; i--) {
      List<Plan> next = new ArrayList<>(Collections.nCopies(moves.get(i).goals(), Plan.VALID));
      next.set(moves.get(i).followed(), plan);
      plan = new Plan(moves.get(i).step(), next);
    }
    return plan;
  }

  /** Takes a step that leaves one goal. */
  public void take(Step step, int distance) {
    absorb(job.library().rehearse(goal, step).get(0), atom -> distance, Set.of());
    moves.add(new Move(step, 0, 1));
  }

  /** Takes a step that adds one atom at no distance, and returns that atom. */
  public BranchAtom add(Step step) {
    take(step, 0);
    return newest();
  }

  /** Opens an induction on the atom, and returns its hypothesis. */
  public Hypothesis induct(String atom) {
    take(new Step.Induct(atom), 0);
    return goal.hypotheses().get(goal.hypotheses().size() - 1);
  }

  /** Takes a branching step, and proves its cases in turn. Null as soon as one has no proof. */
  public @Nullable Plan proveCases(Step step, Function<Branch, @Nullable Plan> prove) {
    List<Plan> plans = new ArrayList<>();
    for (Supplier<Branch> each : split(step)) {
      Plan plan = prove.apply(each.get());
      if (plan == null) {
        return null;
      }
      plans.add(plan);
    }
    return new Plan(step, plans);
  }

  /** Unfolds an atom for which every clause but one is known to contradict φ. */
  public void unfoldOnly(BranchAtom node, int clause) {
    Step step = new Step.Unfold(node.name());
    List<Judgment> cases = job.library().rehearse(goal, step);
    moves.add(new Move(step, clause, cases.size()));
    absorbCase(node, cases.get(clause));
  }

  /** A new branch for each goal that Unfold or Cases leaves. */
  public List<Supplier<Branch>> split(Step step) {
    BranchAtom node = step instanceof Step.Unfold unfold ? node(unfold.atom()) : null;
    return job.library().rehearse(goal, step).stream()
        .<Supplier<Branch>>map(
            each ->
                () -> {
                  Branch child = copy();
                  if (node == null) {
                    child.absorb(each, atom -> 0, Set.of());
                  } else {
                    child.absorbCase(node, each);
                  }
                  return child;
                })
        .toList();
  }

  public void mark(String name, BranchAtom.Status status) {
    nodes.replaceAll(
        node ->
            node.name().equals(name) && node.status().compareTo(status) < 0
                ? node.with(status)
                : node);
  }

  /** Stops looking at an atom that another one repeats. */
  public void forget(BranchAtom node) {
    nodes.removeIf(each -> each.name().equals(node.name()));
  }

  private void absorbCase(BranchAtom parent, Judgment next) {
    boolean inducted = goal.atom(parent.name()).subscript() != Premise.NONE;
    Set<Predicate> descent = new HashSet<>(parent.descent());
    if (inducted || !descent.isEmpty()) {
      descent.add(parent.predicate());
    }
    mark(parent.name(), BranchAtom.Status.SPENT);

    absorb(
        next,
        child -> parent.distance() + (!inducted && mayGoOnForEver(parent.atom(), child) ? 1 : 0),
        descent);
  }

  /**
   * A recursive call on arguments that are no smaller, or a round through a group with nothing to
   * evaluate.
   */
  private boolean mayGoOnForEver(Atom parent, Atom child) {
    return child.predicate().equals(parent.predicate())
        ? weight(child) >= weight(parent)
        : job.group(parent.predicate()).get(0).equals(child.predicate()) && weight(child) == 0;
  }

  private static int weight(Atom atom) {
    int weight = 0;
    for (Term argument : atom.arguments()) {
      if (argument instanceof Term.Num number) {
        weight += number.value().abs().floor().min(HEAVIEST_NUMBER).intValue();
      } else if (argument.sort() instanceof Sort.Data) {
        weight += argument.size();
      }
    }
    return weight;
  }

  private void absorb(Judgment next, ToIntFunction<Atom> distance, Set<Predicate> descent) {
    List<Premise> atoms =
        next.atoms()
            .subList(
                next.atoms().size() - (next.atomsNamed() - goal.atomsNamed()), next.atoms().size());
    List<Term> facts = next.formula().subList(goal.formula().size(), next.formula().size());
    goal = next;
    atoms.forEach(premise -> knowledge.meet(Terms.variables(premise.atom().arguments())));
    knowledge.meet(Terms.variables(facts));
    facts.forEach(knowledge::assume);
    if (isClosed()) {
      return;
    }
    for (Var variable : knowledge.takeBound()) {
      Term value = knowledge.normal(variable);
      nodes.replaceAll(
          node ->
              mentions(node.atom(), variable)
                  ? node.with(node.atom().map(term -> NormalForm.replace(term, variable, value)))
                  : node);
    }
    for (Premise premise : atoms) {
      Atom atom = premise.atom().map(knowledge::normal);
      nodes.add(
          new BranchAtom(
              premise, atom, BranchAtom.Status.OPEN, distance.applyAsInt(atom), descent));
    }
  }

  private static boolean mentions(Atom atom, Var variable) {
    for (Term argument : atom.arguments()) {
      if (NormalForm.mentions(argument, variable)) {
        return true;
      }
    }
    return false;
  }
}

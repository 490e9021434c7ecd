package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.testing.resolution.OpenTerm.Ground;
import org.inkhorn.search.testing.resolution.OpenTerm.Hole;
import org.inkhorn.search.testing.values.ValueGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One try at values that meet some premises, made by deriving the premises at random (Fetscher and
 * others, "Making random judgments"). Values grow by unification as clauses are chosen, so a
 * premise such as "is well typed" gives a value rather than rejecting one.
 *
 * <p>An atom that at most one clause fits goes first, which lets each premise prune the choices of
 * the others. Each atom has a size, which its recursive premises share; at size 0 it takes a base
 * clause if it can. Numbers are guessed when a condition needs them.
 */
public final class RandomDerivation {
  private static final int LOOKAHEAD = 8;
  private static final int GUESSES = 3;
  private static final int RECURSIVE_WEIGHT = 8;
  private static final int MOST_FUEL = 1500;

  /** An atom to derive, and the latest choice for it. */
  private static final class Obligation {
    final Predicate predicate;
    final List<OpenTerm> arguments;
    final int size;
    @Nullable FlatClause clause;
    OpenTerm[] frame = new OpenTerm[0];
    List<Obligation> premises = List.of();
    @Nullable Obligation parent;

    Obligation(Predicate predicate, List<OpenTerm> arguments, int size) {
      this.predicate = predicate;
      this.arguments = arguments;
      this.size = size;
    }

    boolean isBeneath(Obligation other) {
      return parent != null && (parent.equals(other) || parent.isBeneath(other));
    }
  }

  private final LogicProgram program;
  private final ValueGenerator random;
  private final HoleUnifier unifier;
  private final int size;
  private final int numberSize;
  private final int fuel;

  /** Whether numbers are guessed as soon as a condition has them, or only at the end. */
  private final boolean eager;

  /** How far below size 0 a choice may go on recurring. A low limit cuts endless loops short. */
  private final int overdraft;

  private final List<Obligation> roots = new ArrayList<>();

  /** Whether a call on numbers takes the result of an equal one, so that Fibonacci is in reach. */
  private final boolean sharing;

  /** The uses of clauses that branch on numbers, along the current path of the search. */
  private final List<Obligation> branching = new ArrayList<>();

  private int spent;

  public RandomDerivation(
      LogicProgram program,
      Interpretation interpretation,
      ValueGenerator random,
      long seed,
      int size) {
    this.program = program;
    this.random = random;
    this.size = size;
    unifier = new HoleUnifier(interpretation);
    random.restart(seed);
    numberSize = random.oneIn(3) ? size : Math.min(size, 1 + random.below(2));
    eager = !random.oneIn(4);
    sharing = !random.oneIn(3);
    overdraft = random.oneIn(2) ? 2 : MOST_FUEL;
    fuel = Math.min(MOST_FUEL, 80 + 50 * size);
  }

  /** The steps taken. */
  public int spent() {
    return spent;
  }

  public boolean ranOutOfFuel() {
    return spent >= fuel;
  }

  /** Values for the head of the query that keep those given, by position; null if none is found. */
  public @Nullable List<Term> derive(FlatClause query, Map<Integer, Term> given) {
    try {
      return instantiate(query, given);
    } catch (Abandoned tooLarge) {
      spent = fuel;
      return null;
    }
  }

  private @Nullable List<Term> instantiate(FlatClause query, Map<Integer, Term> given) {
    List<OpenTerm> arguments = new ArrayList<>();
    for (Sort sort : query.clause.head().predicate().sorts()) {
      Term value = given.get(arguments.size());
      arguments.add(value == null ? new Hole(sort) : new Ground(value));
    }
    OpenTerm[] frame = Objects.requireNonNull(query.enter(arguments, unifier));
    for (FlatClause.BodyAtom atom : query.body) {
      int share = Math.max(random.below(size + 1), random.below(size + 1));
      roots.add(new Obligation(atom.predicate(), Template.in(atom.arguments(), frame), share));
    }
    List<Obligation> goals = new ArrayList<>(roots);
    if (goals.size() > 1 && random.oneIn(3)) {
      Collections.rotate(goals, 1 + random.below(goals.size() - 1));
    }
    if (!extend(goals, query.constraints(frame, List.of()))) {
      return null;
    }
    List<Term> values = new ArrayList<>(arguments.size());
    for (OpenTerm argument : arguments) {
      values.add(argument.toTerm(hole -> fill(hole, guess(hole))));
    }
    return values;
  }

  /**
   * After {@link #derive} has given values: the derivations of the atoms, premises first. Null if a
   * value in them is too large.
   */
  public @Nullable List<Finding.Use> uses() {
    Set<Finding.Use> uses = new LinkedHashSet<>();
    Set<Obligation> seen = new HashSet<>();
    try {
      roots.forEach(root -> collect(root, seen, uses));
    } catch (Abandoned tooLarge) {
      return null;
    }
    return List.copyOf(uses);
  }

  private void collect(Obligation goal, Set<Obligation> seen, Set<Finding.Use> uses) {
    if (!seen.add(goal)) {
      return;
    }
    goal.premises.forEach(premise -> collect(premise, seen, uses));
    FlatClause clause = Objects.requireNonNull(goal.clause);
    Map<String, Term> values = new LinkedHashMap<>();
    for (Map.Entry<Var, OpenTerm> variable : clause.variables(goal.frame).entrySet()) {
      values.put(
          variable.getKey().name(),
          variable.getValue().toTerm(hole -> fill(hole, Values.any(hole.sort))));
    }
    uses.add(new Finding.Use(goal.predicate, clause.clause.label(), values));
  }

  private static Term fill(Hole hole, Term value) {
    hole.content = new Ground(value);
    return value;
  }

  private Term guess(Hole hole) {
    return random.value(hole.sort, hole.sort instanceof Sort.Data ? size : numberSize);
  }

  private boolean extend(List<Obligation> goals, List<Constraint> constraints) {
    spent += 1 + constraints.size() / 4;
    List<Constraint> waiting = Constraint.propagate(constraints, unifier);
    if (waiting == null) {
      return false;
    }
    if (goals.isEmpty()) {
      Hole hole = Constraint.nextGuess(waiting);
      return hole == null ? waiting.isEmpty() : label(hole, goals, waiting);
    }
    for (int i = 0; i < Math.min(goals.size(), LOOKAHEAD); i++) {
      List<FlatClause> fitting = fitting(goals.get(i));
      if (fitting.size() <= 1) {
        return resolve(goals, i, fitting, waiting);
      }
    }
    if (eager && !waiting.isEmpty()) {
      for (Hole hole : Constraint.inputs(waiting)) {
        if (!(hole.sort instanceof Sort.Data) && !isResult(hole, goals)) {
          return label(hole, goals, waiting);
        }
      }
    }
    return resolve(goals, 0, fitting(goals.get(0)), waiting);
  }

  /** A last argument is most often computed from the others, so a guess at it would be wrong. */
  private static boolean isResult(Hole hole, List<Obligation> goals) {
    for (Obligation goal : goals) {
      List<OpenTerm> arguments = goal.arguments;
      if (!arguments.isEmpty() && hole.equals(arguments.get(arguments.size() - 1).resolved())) {
        return true;
      }
    }
    return false;
  }

  private List<FlatClause> fitting(Obligation goal) {
    List<FlatClause> fitting = new ArrayList<>();
    for (FlatClause clause : program.clauses(goal.predicate)) {
      if (clause.mayMatch(goal.arguments)) {
        fitting.add(clause);
      }
    }
    return fitting;
  }

  private boolean label(Hole hole, List<Obligation> goals, List<Constraint> waiting) {
    List<Term> tried = new ArrayList<>();
    for (int i = 0; i < GUESSES && spent < fuel; i++) {
      List<Term> near =
          i == 0 ? List.of() : Constraint.nearBoundaries(hole, waiting, unifier.interpretation);
      near = near.stream().filter(value -> !tried.contains(value)).toList();
      Term value = near.isEmpty() ? guess(hole) : near.get(random.below(near.size()));
      if (!tried.contains(value)) {
        tried.add(value);
        int mark = unifier.mark();
        if (unifier.unify(hole, new Ground(value)) && extend(goals, waiting)) {
          return true;
        }
        unifier.undo(mark);
      }
    }
    return false;
  }

  private boolean resolve(
      List<Obligation> goals, int position, List<FlatClause> clauses, List<Constraint> waiting) {
    Obligation goal = goals.get(position);
    Obligation twin = sharing ? finishedTwin(goal, goals) : null;
    if (twin != null && share(twin, goals, position, waiting)) {
      return true;
    }
    // A step that is forced only follows a value that is there, and makes nothing larger.
    int sizeLeft = clauses.size() > 1 ? goal.size - 1 : goal.size;
    if (clauses.size() > 1 && goal.size < -overdraft) {
      clauses.removeIf(clause -> !clause.structural);
    }
    while (!clauses.isEmpty() && spent < fuel) {
      FlatClause clause = clauses.remove(pick(clauses, goal.size));
      int mark = unifier.mark();
      OpenTerm[] frame = clause.enter(goal.arguments, unifier);
      if (frame != null) {
        goal.clause = clause;
        goal.frame = frame;
        goal.premises = premises(clause, frame, sizeLeft);
        List<Obligation> next = new ArrayList<>(goals.size() + goal.premises.size());
        next.addAll(goals.subList(0, position));
        next.addAll(goal.premises);
        next.addAll(goals.subList(position + 1, goals.size()));
        goal.premises.forEach(premise -> premise.parent = goal);
        int known = branching.size();
        if (clause.recursiveAtoms > 1 && !clause.structural) {
          branching.add(goal);
        }
        if (extend(next, clause.constraints(frame, waiting))) {
          return true;
        }
        branching.subList(known, branching.size()).clear();
      }
      unifier.undo(mark);
    }
    return false;
  }

  /** An atom with the same numbers before its last argument, of which no premise is still open. */
  private @Nullable Obligation finishedTwin(Obligation goal, List<Obligation> open) {
    for (Obligation other : branching) {
      boolean same = other.predicate.equals(goal.predicate) && goal.arguments.size() > 1;
      for (int i = 0; same && i < goal.arguments.size() - 1; i++) {
        same =
            goal.arguments.get(i).resolved() instanceof Ground value
                && value.value() instanceof Term.Num
                && value.equals(other.arguments.get(i).resolved());
      }
      if (same && open.stream().noneMatch(each -> each.isBeneath(other))) {
        return other;
      }
    }
    return null;
  }

  private boolean share(
      Obligation twin, List<Obligation> goals, int position, List<Constraint> waiting) {
    List<Obligation> rest = new ArrayList<>(goals);
    Obligation goal = rest.remove(position);
    goal.clause = twin.clause;
    goal.frame = twin.frame;
    goal.premises = twin.premises;
    int last = goal.arguments.size() - 1;
    int mark = unifier.mark();
    if (unifier.unify(goal.arguments.get(last), twin.arguments.get(last))
        && extend(rest, waiting)) {
      return true;
    }
    unifier.undo(mark);
    return false;
  }

  /** While there is size left, recursive clauses are more likely. After that they come last. */
  private int pick(List<FlatClause> clauses, int sizeLeft) {
    int chosen = 0;
    int total = 0;
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; clauses.size() > 1 && i < clauses.size(); i++) {
      int recursive = clauses.get(i).recursiveAtoms;
      if (sizeLeft <= 0 && recursive < fewest) {
        fewest = recursive;
        total = 0;
      }
      if (recursive <= fewest) {
        // A base clause with a variable stands for many facts, so it is drawn more often.
        int weight =
            recursive > 0
                ? Math.max(RECURSIVE_WEIGHT, 4 * sizeLeft)
                : clauses.get(i).hasVariables() ? 3 : 1;
        total += weight;
        chosen = random.below(total) < weight ? i : chosen;
      }
    }
    return chosen;
  }

  private List<Obligation> premises(FlatClause clause, OpenTerm[] frame, int whole) {
    List<Obligation> premises = new ArrayList<>(clause.body.size());
    int left = whole;
    int recursive = clause.recursiveAtoms;
    for (FlatClause.BodyAtom atom : clause.body) {
      int share;
      if (atom.recursive()) {
        share = --recursive == 0 || left < 0 ? left : random.below(left + 1);
        left -= Math.max(0, share);
      } else {
        int most = Math.max(0, whole + 1);
        share = clause.recursiveAtoms == 0 ? most : random.below(Math.min(most, 2) + 1);
      }
      premises.add(new Obligation(atom.predicate(), Template.in(atom.arguments(), frame), share));
    }
    return premises;
  }
}

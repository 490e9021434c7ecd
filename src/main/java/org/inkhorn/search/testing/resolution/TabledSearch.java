package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.resolution.OpenTerm.Built;
import org.inkhorn.search.testing.resolution.OpenTerm.Ground;
import org.inkhorn.search.testing.resolution.OpenTerm.Hole;
import org.jspecify.annotations.Nullable;

/**
 * Decides queries under one interpretation, by resolution with linear tabling (Zhou and Sato). Each
 * call, up to the names of its holes, has a table of answers, which later queries use too. A call
 * that meets itself takes the answers so far, and is run again until no new one comes. So a clause
 * such as transitivity does not keep the search from failing finitely.
 *
 * <p>Every answer is true. A table is {@code partial} if it may lack answers: because the search
 * was too deep, the answers too many, or a hole had more values than could be tried. A query fails
 * only if it rests on no partial table.
 */
public final class TabledSearch {
  /** Iterative deepening, so that an endless branch does not hide a short derivation. */
  private static final List<Integer> DEPTHS = List.of(10, 48, 200);

  private static final int MOST_TABLES = 60_000;
  private static final int LARGEST_VALUE = 600;
  private static final int INACTIVE = Integer.MAX_VALUE;

  /** Arguments in which the holes are variables, numbered from the left. */
  private record Tuple(List<Term> terms, boolean ground) {}

  private record Call(Predicate predicate, Tuple arguments) {}

  private record Subgoal(Predicate predicate, List<OpenTerm> arguments) {}

  /** A predicate, and a bit for each argument that has a hole. */
  private record Direction(Predicate predicate, long open) {}

  private record Option(int position, int open, boolean risky) {}

  private static final class Table {
    final List<Tuple> answers = new ArrayList<>(1);
    final Set<Tuple> known = new HashSet<>(2);
    boolean partial;

    /** The depth that was left when the answers were worked out; {@code INACTIVE} if complete. */
    int depth = -1;

    /** The place in {@code active}. */
    int place = INACTIVE;
  }

  public final Interpretation interpretation;
  private final LogicProgram program;
  private final HoleUnifier unifier;
  private final Map<Call, Table> tables = new HashMap<>();

  /** How much more often the calls in each direction were left partial than completed. */
  private final Map<Direction, Integer> risks = new HashMap<>();

  /** The tables that are being filled, or that wait for one that is, the oldest first. */
  private final List<Table> active = new ArrayList<>();

  private int oldestNeeded = INACTIVE;
  private boolean partial;

  /** Whether the depth allowed is such that a call which uses it up has probably run away. */
  private boolean deep;

  private long answersFound;
  private long spent;
  private long limit;

  public TabledSearch(LogicProgram program, Interpretation interpretation) {
    this.program = program;
    this.interpretation = interpretation;
    unifier = new HoleUnifier(interpretation);
  }

  /** The steps taken so far. */
  public long spent() {
    return spent;
  }

  /** Whether the body of the query has a solution, with these values for its head. */
  public Decision decide(FlatClause query, List<Term> values, int fuel) {
    return search(query, values.stream().<OpenTerm>map(Ground::new).toList(), fuel, () -> true);
  }

  /** All the values of the query's head, if they are at most {@code most} and can be listed. */
  public @Nullable List<List<Term>> all(FlatClause query, int most, int fuel) {
    List<OpenTerm> holes =
        query.clause.head().predicate().sorts().stream().<OpenTerm>map(Hole::new).toList();
    Set<List<Term>> found = new LinkedHashSet<>();
    Decision stopped = search(query, holes, fuel, () -> !list(holes, found, most));
    return stopped == Decision.FAILS ? List.copyOf(found) : null;
  }

  /** Adds each way to fill the holes. False if they are too many. */
  private boolean list(List<OpenTerm> terms, Set<List<Term>> found, int most) {
    for (OpenTerm term : terms) {
      Hole hole = term.firstHole();
      if (hole != null) {
        List<Term> members = interpretation.members(hole.sort);
        return members != null && !tryEach(hole, members, () -> !list(terms, found, most));
      }
    }
    found.add(freeze(terms).terms());
    return found.size() <= most;
  }

  private Decision search(
      FlatClause query, List<OpenTerm> arguments, int fuel, BooleanSupplier enough) {
    if (tables.size() > MOST_TABLES) {
      tables.clear();
    }
    limit = spent + fuel;
    try {
      for (int depth : DEPTHS) {
        deep = depth > DEPTHS.get(0);
        partial = false;
        if (resolve(query, arguments, depth, enough)) {
          return Decision.HOLDS;
        }
        if (!partial) {
          return Decision.FAILS;
        }
      }
      return Decision.UNDECIDED;
    } catch (Abandoned abandoned) {
      return Decision.UNDECIDED;
    } finally {
      release(0);
      oldestNeeded = INACTIVE;
      unifier.undo(0);
    }
  }

  /**
   * Calls {@code enough} at each solution by this clause, and says whether that ended the search.
   */
  private boolean resolve(
      FlatClause clause, List<OpenTerm> arguments, int depth, BooleanSupplier enough) {
    int mark = unifier.mark();
    OpenTerm[] frame = clause.enter(arguments, unifier);
    boolean ended = false;
    if (frame != null) {
      List<Subgoal> goals = new ArrayList<>(clause.body.size());
      for (FlatClause.BodyAtom atom : clause.body) {
        goals.add(new Subgoal(atom.predicate(), Template.in(atom.arguments(), frame)));
      }
      ended = solve(goals, clause.constraints(frame, List.of()), depth, enough);
    }
    unifier.undo(mark);
    return ended;
  }

  private boolean solve(
      List<Subgoal> goals, List<Constraint> constraints, int depth, BooleanSupplier enough) {
    spent += 1 + constraints.size() / 4;
    if (spent > limit) {
      throw new Abandoned();
    }
    List<Constraint> waiting = Constraint.propagate(constraints, unifier);
    if (waiting == null) {
      return false;
    }
    if (goals.isEmpty() && waiting.isEmpty()) {
      return enough.getAsBoolean();
    }
    List<Option> options = options(goals);
    if (!waiting.isEmpty() && (goals.isEmpty() || options.get(0).open() > 0)) {
      BooleanSupplier again = () -> solve(goals, waiting, depth, enough);
      for (Hole hole : Constraint.inputs(waiting)) {
        List<Term> range = Constraint.range(hole, waiting, interpretation);
        if (range != null) {
          return tryEach(hole, range, again);
        }
      }
      if (goals.isEmpty()) {
        return guess(waiting, again);
      }
    }
    return call(goals, options, waiting, depth, enough);
  }

  private boolean guess(List<Constraint> waiting, BooleanSupplier rest) {
    Hole hole = Constraint.nextGuess(waiting);
    List<Term> range = hole == null ? null : Constraint.range(hole, waiting, interpretation);
    if (hole != null && range != null) {
      return tryEach(hole, range, rest);
    }
    partial = true;
    if (hole == null) {
      return false;
    }
    Set<Term> values =
        new LinkedHashSet<>(Constraint.nearBoundaries(hole, waiting, interpretation));
    values.addAll(interpretation.samples(hole.sort));
    return tryEach(hole, List.copyOf(values), rest);
  }

  private boolean tryEach(Hole hole, List<Term> values, BooleanSupplier rest) {
    for (Term value : values) {
      int mark = unifier.mark();
      boolean ended = unifier.unify(hole, new Ground(value)) && rest.getAsBoolean();
      unifier.undo(mark);
      if (ended) {
        return true;
      }
    }
    return false;
  }

  /** The goals, with those first that are most likely to have a complete table. */
  private List<Option> options(List<Subgoal> goals) {
    List<Option> options = new ArrayList<>(goals.size());
    for (Subgoal goal : goals) {
      Direction direction = direction(goal);
      boolean risky =
          goals.size() > 1 && direction.open() != 0 && risks.getOrDefault(direction, 0) > 0;
      options.add(new Option(options.size(), Long.bitCount(direction.open()), risky));
    }
    options.sort(Comparator.comparingInt(option -> 2 * option.open() + (option.risky() ? 3 : 0)));
    return options;
  }

  private static Direction direction(Subgoal goal) {
    long open = 0;
    for (int i = 0; i < goal.arguments().size(); i++) {
      open |= goal.arguments().get(i).firstHole() == null ? 0 : 1L << i;
    }
    return new Direction(goal.predicate(), open);
  }

  /** Goes on from each answer to one goal: the first with a complete table, if there is one. */
  private boolean call(
      List<Subgoal> goals,
      List<Option> options,
      List<Constraint> waiting,
      int depth,
      BooleanSupplier enough) {
    int position = options.get(0).position();
    Table table = table(goals.get(position), depth - 1);
    for (int i = 1; i < options.size() && table.partial; i++) {
      Option option = options.get(i);
      Subgoal other = goals.get(option.position());
      if (!option.risky() && option.open() < other.arguments().size()) {
        Table better = table(other, depth - 1);
        if (!better.partial) {
          table = better;
          position = option.position();
        }
      }
    }
    partial |= table.partial;
    List<Subgoal> rest = new ArrayList<>(goals);
    List<OpenTerm> arguments = rest.remove(position).arguments();
    // The table may grow while it is read.
    for (int i = 0; i < table.answers.size(); i++) {
      int mark = unifier.mark();
      boolean ended = take(table.answers.get(i), arguments) && solve(rest, waiting, depth, enough);
      unifier.undo(mark);
      if (ended) {
        return true;
      }
    }
    return false;
  }

  private boolean take(Tuple answer, List<OpenTerm> arguments) {
    List<OpenTerm> terms = thaw(answer);
    for (int i = 0; i < terms.size(); i++) {
      if (!unifier.unify(arguments.get(i), terms.get(i))) {
        return false;
      }
    }
    return true;
  }

  private Table table(Subgoal goal, int depth) {
    Call call = new Call(goal.predicate(), freeze(goal.arguments()));
    Table table = tables.computeIfAbsent(call, unused -> new Table());
    if (table.place != INACTIVE) {
      oldestNeeded = Math.min(oldestNeeded, table.place);
    } else if (table.depth < depth) {
      if (depth == 0 && deep) {
        program.bounds.learn(call.predicate());
      }
      if (program.bounds.exclude(call.predicate(), call.arguments().terms())) {
        table.partial = false;
        table.depth = INACTIVE;
      } else if (depth == 0 || isLarge(call.arguments())) {
        table.partial = true;
      } else {
        fill(table, call, depth);
        if (!call.arguments().ground() && table.place == INACTIVE) {
          risks.merge(
              direction(goal), table.partial ? 1 : -1, (a, b) -> Math.max(-8, Math.min(8, a + b)));
        }
      }
    }
    return table;
  }

  /** Tables that need each other are finished together, by the oldest, as in Tarjan's algorithm. */
  private void fill(Table table, Call call, int depth) {
    boolean outerPartial = partial;
    int outerNeeded = oldestNeeded;
    int place = active.size();
    table.place = place;
    table.depth = -1;
    table.partial = false;
    active.add(table);
    long before;
    do {
      release(place + 1);
      before = answersFound;
      oldestNeeded = INACTIVE;
      partial = false;
      runClauses(table, call, depth);
    } while (oldestNeeded == place
        && answersFound != before
        && !table.known.contains(call.arguments()));
    table.partial = partial;
    if (table.known.contains(call.arguments())) {
      // The call is its own answer, so no other can add anything.
      release(place);
      table.partial = false;
      table.depth = INACTIVE;
      oldestNeeded = INACTIVE;
    } else if (oldestNeeded >= place) {
      List<Table> group = active.subList(place, active.size());
      boolean anyPartial = group.stream().anyMatch(member -> member.partial);
      for (Table member : group) {
        member.partial = anyPartial;
        member.depth = anyPartial ? depth : INACTIVE;
      }
      release(place);
      oldestNeeded = INACTIVE;
    }
    partial = outerPartial;
    oldestNeeded = Math.min(oldestNeeded, outerNeeded);
  }

  private void runClauses(Table table, Call call, int depth) {
    List<OpenTerm> arguments = thaw(call.arguments());
    BooleanSupplier record =
        () -> {
          Tuple answer = call.arguments().ground() ? call.arguments() : freeze(arguments);
          if (table.known.contains(answer)) {
            return false;
          }
          if (table.answers.size() > depth || isLarge(answer)) {
            partial = true;
            return true;
          }
          table.known.add(answer);
          table.answers.add(answer);
          answersFound++;
          return answer.equals(call.arguments());
        };
    for (FlatClause clause : program.clauses(call.predicate())) {
      if (clause.mayMatch(arguments) && resolve(clause, arguments, depth, record)) {
        return;
      }
    }
  }

  /** Takes the tables from that place on off the stack. They keep their answers. */
  private void release(int place) {
    while (active.size() > place) {
      active.remove(active.size() - 1).place = INACTIVE;
    }
  }

  private static boolean isLarge(Tuple tuple) {
    for (Term term : tuple.terms()) {
      if (term.size() > LARGEST_VALUE) {
        return true;
      }
    }
    return false;
  }

  private static Tuple freeze(List<OpenTerm> arguments) {
    List<Hole> holes = new ArrayList<>(0);
    List<Term> terms = new ArrayList<>(arguments.size());
    for (OpenTerm argument : arguments) {
      terms.add(
          argument.toTerm(
              hole -> {
                if (!holes.contains(hole)) {
                  holes.add(hole);
                }
                return new Var(Integer.toString(holes.indexOf(hole)), hole.sort);
              }));
    }
    return new Tuple(terms, holes.isEmpty());
  }

  private static List<OpenTerm> thaw(Tuple tuple) {
    Map<Var, Hole> holes = new HashMap<>();
    List<OpenTerm> terms = new ArrayList<>(tuple.terms().size());
    for (Term term : tuple.terms()) {
      terms.add(tuple.ground() ? new Ground(term) : thaw(term, holes));
    }
    return terms;
  }

  private static OpenTerm thaw(Term term, Map<Var, Hole> holes) {
    if (term instanceof Var variable) {
      return holes.computeIfAbsent(variable, key -> new Hole(key.sort()));
    }
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null) {
      List<OpenTerm> fields = new ArrayList<>(constructor.fieldSorts().size());
      boolean ground = true;
      for (Term argument : Terms.arguments(term)) {
        OpenTerm field = thaw(argument, holes);
        ground &= field instanceof Ground;
        fields.add(field);
      }
      if (!ground) {
        return new Built(constructor, fields);
      }
    }
    return new Ground(term);
  }
}

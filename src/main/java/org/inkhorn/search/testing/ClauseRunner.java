package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.values.ValueCache;
import org.inkhorn.search.testing.values.ValueGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Runs compiled clauses as a logic program: depth first and with backtracking, as Prolog does, but
 * on ground values only. A variable that nothing determines gets a random value. Results of
 * functions are remembered, and each run has fuel, so that it ends.
 *
 * <p>Every {@link Fact} that it gives has a derivation. Giving none says nothing, since the guesses
 * may have been unlucky.
 */
public final class ClauseRunner {
  private static final int MOST_REMEMBERED = 200_000;

  private static final int LARGEST_NUMBER_BITS = 512;

  /** Takes a derived fact, and says whether the search may stop. */
  interface Taker {
    boolean take(Fact fact);
  }

  /** The run used up its fuel, or a value grew too large. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Exhausted() {
      super(null, null, false, false);
    }
  }

  /**
   * The limits of one run: the size of guesses, how many values a guess tries, and the instructions
   * allowed.
   */
  record Limits(int size, int width, int fuel) {}

  private final Budget budget;
  private final ValueCache cache = new ValueCache();
  private final ValueGenerator generator;
  private final Map<Predicate, Mode> modes = new HashMap<>();
  private final Map<Predicate, Map<BitSet, List<CompiledClause>>> routines = new HashMap<>();
  private final Map<Predicate, Map<List<Term>, Optional<Fact>>> results = new HashMap<>();
  private Map<Predicate, List<Fact>> pool = Map.of();
  private Limits limits = new Limits(0, 1, 0);
  private int remembered;
  private int fuel;
  private long spent;
  private int depth;

  /** Finds out which predicates of the job behave as functions. */
  public ClauseRunner(Job job) {
    budget = job.budget();
    generator = new ValueGenerator(cache, Constants.of(job));
    job.groups().forEach(group -> ModeFinder.find(this, group));
    StatedModes.fill(this, job.task().lemmas());
  }

  public ValueGenerator generator() {
    return generator;
  }

  public @Nullable Mode mode(Predicate predicate) {
    return modes.get(predicate);
  }

  /** The arguments of a function's atom but its results; all those of a relation's. */
  public List<Term> inputs(Atom atom) {
    Mode mode = mode(atom.predicate());
    return mode == null ? atom.arguments() : mode.inputs(atom);
  }

  /** The results in a function's atom; none for a relation's. */
  public List<Term> outputs(Atom atom) {
    Mode mode = mode(atom.predicate());
    return mode == null ? List.of() : mode.outputs(atom);
  }

  /** The instructions run so far. */
  long spent() {
    return spent;
  }

  /** The outputs of a function, or null if it gives none within the fuel. */
  public @Nullable List<Term> apply(Predicate function, List<Term> inputs, int mostWork) {
    Mode mode = Objects.requireNonNull(modes.get(function));
    begin(new Limits(2, 1, mostWork));
    try {
      Fact fact = call(function, mode.inputPositions(), inputs);
      return fact == null ? null : mode.outputs(fact.arguments);
    } catch (Exhausted exhausted) {
      return null;
    }
  }

  /** With {@code forward}, a premise that is no function is drawn from the facts found so far. */
  CompiledClause compile(Clause clause, boolean forward) {
    return ClauseCompiler.compile(clause, new BitSet(), modes, cache, forward);
  }

  /**
   * One try at deriving a fact by the routine. Relations are drawn from {@code facts}, where that
   * has them.
   */
  @Nullable Fact attempt(
      CompiledClause routine, Limits runLimits, Map<Predicate, List<Fact>> facts) {
    begin(runLimits);
    generator.forget();
    pool = facts;
    List<Fact> found = new ArrayList<>(1);
    try {
      enter(routine, List.of(), found::add, true);
    } catch (Exhausted exhausted) {
      return null;
    } finally {
      pool = Map.of();
    }
    return found.isEmpty() ? null : found.get(0);
  }

  void setMode(Predicate predicate, @Nullable Mode mode) {
    if (mode == null) {
      modes.remove(predicate);
    } else {
      modes.put(predicate, mode);
    }
    routines.remove(predicate);
    results.remove(predicate);
  }

  void begin(Limits runLimits) {
    budget.check();
    limits = runLimits;
    fuel = runLimits.fuel();
    depth = 0;
    if (remembered > MOST_REMEMBERED) {
      results.clear();
      remembered = 0;
    }
  }

  List<CompiledClause> routines(Predicate predicate, BitSet known) {
    return routines
        .computeIfAbsent(predicate, unused -> new HashMap<>())
        .computeIfAbsent(
            known,
            unused ->
                predicate.clauses().stream()
                    .map(clause -> ClauseCompiler.compile(clause, known, modes, cache, false))
                    .toList());
  }

  private @Nullable Fact call(Predicate function, BitSet known, List<Term> inputs) {
    Map<List<Term>, Optional<Fact>> memory =
        results.computeIfAbsent(function, unused -> new HashMap<>());
    Optional<Fact> result = memory.get(inputs);
    if (result == null) {
      for (Term input : inputs) {
        requireSmall(input);
      }
      List<Fact> found = new ArrayList<>(1);
      Taker first = found::add;
      for (CompiledClause routine : routines(function, known)) {
        if (enter(routine, inputs, first, false)) {
          break;
        }
      }
      result = found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
      memory.put(inputs, result);
      remembered++;
    }
    return result.orElse(null);
  }

  private void requireSmall(Term value) {
    if (value.size() > limits.fuel()
        || (value instanceof Term.Num n
            && n.value().numerator().bitLength() + n.value().denominator().bitLength()
                > LARGEST_NUMBER_BITS)) {
      throw new Exhausted();
    }
  }

  /** Offers the facts of a relation, from a random clause on, until one is taken. */
  boolean solve(Predicate predicate, BitSet known, List<Term> given, Taker taker) {
    List<Fact> facts = known.isEmpty() ? pool.get(predicate) : null;
    if (facts != null) {
      return draw(facts, taker);
    }
    // Without a bound, a clause that recurs on unknown arguments would never return.
    boolean open = known.cardinality() < predicate.arity();
    if (open && depth > 10 + 6 * limits.size()) {
      return false;
    }
    List<CompiledClause> choices = routines(predicate, known);
    int start = choices.isEmpty() ? 0 : generator.below(choices.size());
    int outer = depth;
    Taker atOuterDepth =
        fact -> {
          depth = outer;
          return taker.take(fact);
        };
    for (int i = 0; i < choices.size(); i++) {
      depth = open ? outer + 1 : outer;
      if (enter(choices.get((start + i) % choices.size()), given, atOuterDepth, true)) {
        return true;
      }
    }
    return false;
  }

  /** Offers known facts, most often the newest, so that a loop is followed far. */
  private boolean draw(List<Fact> facts, Taker taker) {
    for (int i = 0; i < limits.width() && !facts.isEmpty(); i++) {
      boolean newest = i == 0 && !generator.oneIn(64);
      if (taker.take(facts.get(newest ? facts.size() - 1 : generator.below(facts.size())))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A {@code resumable} run may go on after it has given a fact, so the fact gets its own copies.
   */
  private boolean enter(CompiledClause routine, List<Term> given, Taker taker, boolean resumable) {
    Term[] slots = new Term[routine.slotCount];
    for (int i = 0; i < given.size(); i++) {
      if (!routine.parameters.get(i).match(given.get(i), slots)) {
        return false;
      }
    }
    return run(routine, 0, slots, new Fact[routine.clause.body().size()], taker, resumable);
  }

  private boolean run(
      CompiledClause routine,
      int from,
      Term[] slots,
      Fact[] premises,
      Taker taker,
      boolean resumable) {
    for (int at = from; at < routine.instructions.size(); at++) {
      spent++;
      if (--fuel < 0) {
        throw new Exhausted();
      }
      CompiledClause.Instruction instruction = routine.instructions.get(at);
      int next = at + 1;
      if (instruction instanceof CompiledClause.Match match) {
        Term value = match.value().value(slots);
        if (value == null || !match.pattern().match(value, slots)) {
          return false;
        }
      } else if (instruction instanceof CompiledClause.Guess guess) {
        for (int i = 0; i < limits.width(); i++) {
          slots[guess.slot()] = generator.value(guess.sort(), limits.size());
          if (run(routine, next, slots, premises, taker, resumable)) {
            return true;
          }
        }
        return false;
      } else if (instruction instanceof CompiledClause.Call call) {
        List<Term> given = values(call.given(), slots);
        if (given == null) {
          return false;
        }
        if (!call.function()) {
          return solve(
              call.predicate(),
              call.known(),
              given,
              fact ->
                  receive(call, fact, slots, premises)
                      && run(routine, next, slots, premises, taker, resumable));
        }
        Fact fact = call(call.predicate(), call.known(), given);
        if (fact == null || !receive(call, fact, slots, premises)) {
          return false;
        }
      }
    }
    List<Term> arguments = values(routine.head, slots);
    if (arguments == null) {
      return false;
    }
    for (Term argument : arguments) {
      requireSmall(argument);
    }
    return taker.take(
        new Fact(
            routine,
            arguments,
            resumable ? slots.clone() : slots,
            resumable ? premises.clone() : premises));
  }

  private static boolean receive(
      CompiledClause.Call call, Fact fact, Term[] slots, Fact[] premises) {
    premises[call.premise()] = fact;
    for (int i = 0; i < fact.arguments.size(); i++) {
      if (!call.results().get(i).match(fact.arguments.get(i), slots)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable List<Term> values(
      List<CompiledClause.Expression> expressions, Term[] slots) {
    Term[] values = new Term[expressions.size()];
    for (int i = 0; i < values.length; i++) {
      Term value = expressions.get(i).value(slots);
      if (value == null) {
        return null;
      }
      values[i] = value;
    }
    return List.of(values);
  }
}

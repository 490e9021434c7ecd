package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;

/**
 * Collects true ground atoms. A function is called on random inputs. A relation is evaluated
 * bottom-up: its clauses are run forwards from the facts found so far.
 */
public final class Sampler {
  private static final int MOST_FACTS = 20_000;

  private final ClauseRunner runner;
  private final Map<Predicate, List<CompiledClause>> routines = new LinkedHashMap<>();
  private final Map<Predicate, List<Fact>> facts = new HashMap<>();
  private final Set<Atom> seen = new HashSet<>();

  /** The predicates come in dependency order. */
  public Sampler(ClauseRunner runner, List<Predicate> predicates) {
    this.runner = runner;
    for (Predicate predicate : predicates) {
      if (runner.mode(predicate) == null) {
        routines.put(
            predicate,
            predicate.clauses().stream().map(clause -> runner.compile(clause, true)).toList());
        facts.put(predicate, new ArrayList<>());
      }
    }
  }

  boolean hasRelations() {
    return routines.keySet().stream().anyMatch(predicate -> predicate.arity() > 0);
  }

  Map<Predicate, List<Fact>> facts() {
    return facts;
  }

  /**
   * Tries each clause of each relation once. A relation that is advancing starts afresh only now
   * and then.
   */
  public void round(int size) {
    routines.forEach(
        (predicate, clauses) -> {
          List<Fact> known = Objects.requireNonNull(facts.get(predicate));
          int before = known.size();
          for (boolean recursive : List.of(true, false)) {
            for (CompiledClause routine : clauses) {
              boolean recurs =
                  routine.clause.body().stream()
                      .anyMatch(atom -> atom.predicate().equals(predicate));
              if (recurs == recursive
                  && known.size() < MOST_FACTS
                  && (recurs
                      || known.size() == before
                      || runner.generator().oneIn(1 + size * size))) {
                Fact fact = runner.attempt(routine, new ClauseRunner.Limits(size, 2, 500), facts);
                if (fact != null && seen.add(new Atom(predicate, fact.arguments))) {
                  known.add(fact);
                }
              }
            }
          }
        });
  }

  /**
   * The arguments of up to {@code count} different true atoms: for a relation, of those that rounds
   * have found.
   */
  public List<List<Term>> samples(Predicate predicate, int count) {
    Mode mode = runner.mode(predicate);
    if (mode == null) {
      List<Fact> all = facts.getOrDefault(predicate, List.of());
      int taken = Math.min(count, all.size());
      return IntStream.range(0, taken)
          .mapToObj(i -> all.get((int) ((long) i * all.size() / taken)).arguments)
          .toList();
    }
    Set<List<Term>> found = new LinkedHashSet<>();
    for (int test = 0; test < 2 * count && found.size() < count; test++) {
      int size =
          mode.inputs(predicate.sorts()).stream().allMatch(Sort::isNumeric)
              ? 2 + test % 17
              : 2 + test % 7;
      List<Term> inputs = runner.generator().values(mode.inputs(predicate.sorts()), size);
      List<Term> outputs = runner.apply(predicate, inputs, 400);
      if (outputs != null) {
        found.add(mode.arguments(inputs, outputs));
      }
    }
    return List.copyOf(found);
  }
}

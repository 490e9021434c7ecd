package org.inkhorn.search.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;

/**
 * The clauses and the goal with some non-recursive predicates unfolded, so that these need no
 * invariant. Each also has what the lemmas say of its premises.
 */
public final class Inlining {
  private static final int MOST_PATHS = 8;
  private static final int MOST_PATHS_OF_A_CLAUSE = 64;

  private final Job job;
  private final Set<Predicate> inlined;
  private final Map<Predicate, List<Clause>> clauses = new HashMap<>();
  private final List<Clause> goals;
  private int renamed;

  Inlining(Job job, Set<Predicate> inlined) {
    this.job = job;
    this.inlined = inlined;
    Claim goal = job.goalAsClaim();
    Term known = job.facts().strengthened(job.task().goal());
    goals = expand(new Claim(goal.name(), goal.atoms(), known, goal.head()).asQuery(), 0);
  }

  /** Inlines what can be without multiplying the clauses much. */
  public static Inlining modest(Job job) {
    Map<Predicate, Long> paths = new HashMap<>();
    for (Predicate predicate : job.predicates()) {
      for (Clause clause : predicate.clauses()) {
        if (paths(clause.body(), paths) > MOST_PATHS_OF_A_CLAUSE) {
          return new Inlining(job, Set.of());
        }
      }
      long own =
          predicate.clauses().stream().mapToLong(clause -> paths(clause.body(), paths)).sum();
      if (!job.isRecursive(predicate) && (own <= MOST_PATHS || job.isWrapper(predicate))) {
        paths.put(predicate, own);
      }
    }
    return new Inlining(
        job,
        job.goalAsClaim().atoms().size() > 1
                && paths(job.goalAsClaim().atoms(), paths) > MOST_PATHS_OF_A_CLAUSE
            ? Set.of()
            : paths.keySet());
  }

  private static long paths(List<Atom> atoms, Map<Predicate, Long> paths) {
    return atoms.stream()
        .mapToLong(atom -> paths.getOrDefault(atom.predicate(), 1L))
        .reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
  }

  /** The predicates that need an invariant, in recursive groups. */
  public List<List<Predicate>> groups() {
    return job.groups().stream().filter(group -> !inlined.contains(group.get(0))).toList();
  }

  public List<Predicate> predicates() {
    return groups().stream().flatMap(List::stream).toList();
  }

  /** The cases of the goal, as clauses whose heads do not matter. */
  public List<Clause> goals() {
    return goals;
  }

  public List<Clause> clauses(Predicate predicate) {
    if (!clauses.containsKey(predicate)) {
      clauses.put(
          predicate,
          predicate.clauses().stream()
              .flatMap(clause -> expand(withFacts(clause), 0).stream())
              .toList());
    }
    return Objects.requireNonNull(clauses.get(predicate));
  }

  private Clause withFacts(Clause clause) {
    return new Clause(
        clause.label(), clause.head(), clause.body(), job.facts().strengthened(clause));
  }

  private List<Clause> expand(Clause clause, int from) {
    job.budget().check();
    int position =
        IntStream.range(from, clause.body().size())
            .filter(i -> inlined.contains(clause.body().get(i).predicate()))
            .findFirst()
            .orElse(-1);
    if (position < 0) {
      return List.of(clause);
    }
    Atom atom = clause.body().get(position);
    List<Clause> expanded = new ArrayList<>();
    for (Clause inner : clauses(atom.predicate())) {
      Map<Var, Term> sigma = Matcher.forced(inner.head().arguments(), atom.arguments());
      for (Var variable : inner.variables()) {
        sigma.computeIfAbsent(variable, unused -> new Var("|" + renamed++, variable.sort()));
      }
      List<Atom> body = new ArrayList<>(clause.body());
      body.remove(position);
      body.addAll(
          position, inner.body().stream().map(premise -> premise.substitute(sigma)).toList());
      Term added =
          Simplifier.simplify(
              Terms.and(
                  Terms.allEqual(atom.arguments(), inner.head().substitute(sigma).arguments()),
                  Terms.substitute(inner.constraint(), sigma)));
      if (!added.equals(Terms.FALSE)) {
        Term constraint = Terms.and(clause.constraint(), added);
        expanded.addAll(
            expand(new Clause(clause.label(), clause.head(), body, constraint), position));
      }
    }
    return expanded;
  }
}

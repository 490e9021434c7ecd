package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;

/**
 * The Houdini algorithm on facts with free indices. It drops each fact that some path does not
 * preserve, given the {@link IndexInstances} of the facts before that path, until all that are left
 * are preserved. A fact that the solver cannot decide is dropped too.
 */
final class QuantifiedHoudini {
  private static final Map<Var, Term> SAME_INDICES =
      CellFact.INDICES.stream().collect(Collectors.toMap(index -> index, index -> index));

  private final Job job;
  private final Solver solver;
  private final Map<Predicate, Set<CellFact>> facts = new LinkedHashMap<>();

  QuantifiedHoudini(Job job) {
    this.job = job;
    solver = job.budget().solver(Job.QUICK);
  }

  Set<CellFact> facts(Predicate predicate) {
    return facts.computeIfAbsent(predicate, unused -> new LinkedHashSet<>());
  }

  /** These are all the paths into one recursive group. The groups before it are settled. */
  void settle(List<ClausePath> paths) {
    Set<ClausePath> pending = new LinkedHashSet<>();
    paths.stream().filter(path -> !path.target().equals(path.source())).forEach(pending::add);
    pending.addAll(paths);
    while (!pending.isEmpty()) {
      ClausePath path = pending.iterator().next();
      pending.remove(path);
      if (weakenFor(path)) {
        paths.stream().filter(next -> path.target().equals(next.source())).forEach(pending::add);
      }
    }
  }

  /** Whether the facts rule out a path of the goal. */
  boolean blocks(ClausePath goal) {
    Solver.Answer answer = job.budget().solver(Job.PATIENT).check(List.of(known(goal, List.of())));
    job.budget().check();
    return answer == Solver.Answer.UNSAT;
  }

  /** Whether the facts before the path give those after it. */
  boolean preserves(ClausePath path) {
    List<Term> breaches = facts(path.target()).stream().map(path::breach).toList();
    return breaches.isEmpty()
        || check(known(path, breaches), Terms.or(breaches)) == Solver.Answer.UNSAT;
  }

  private Term known(ClausePath path, List<Term> wanted) {
    List<Term> known = CellFact.both(path.guard(), assumptions(path, wanted).keySet());
    return Terms.and(CellFact.both(known, PrefixSums.definitions(CellFact.both(known, wanted))));
  }

  /** What may be assumed before the path to show these formulas, and the fact that each is of. */
  Map<Term, CellFact> assumptions(ClausePath path, Collection<Term> wanted) {
    Map<Term, CellFact> assumed = new LinkedHashMap<>();
    if (path.source() != null) {
      List<App> reads = Cells.in(CellFact.both(wanted, List.copyOf(path.reads())));
      Map<Var, Term> own = wanted.isEmpty() ? Map.of() : SAME_INDICES;
      for (CellFact fact : facts(path.source())) {
        for (Map<Var, Term> instance : IndexInstances.of(fact, reads, own)) {
          assumed.putIfAbsent(Terms.substitute(fact.formula(), instance), fact);
        }
      }
    }
    return assumed;
  }

  private boolean weakenFor(ClausePath path) {
    Map<Var, CellFact> flags = new LinkedHashMap<>();
    List<Term> wanted = new ArrayList<>();
    List<Term> given = new ArrayList<>();
    for (CellFact fact : facts(path.target())) {
      Var broken = new Var("|broken" + flags.size(), Sort.BOOL);
      Term breach = path.breach(fact);
      flags.put(broken, fact);
      wanted.add(breach);
      given.add(Terms.eq(broken, breach));
    }
    given.add(known(path, wanted));
    Term known = Terms.and(given);
    boolean changed = false;
    while (!flags.isEmpty()) {
      Solver.Answer answer = check(known, Terms.or(flags.keySet()));
      if (answer == Solver.Answer.UNSAT) {
        break;
      }
      Map<Var, Term> model = answer == Solver.Answer.SAT ? solver.values(flags.keySet()) : Map.of();
      List<Var> broken =
          flags.keySet().stream().filter(flag -> Terms.TRUE.equals(model.get(flag))).toList();
      if (broken.isEmpty()) {
        return weakenOneByOne(path) || changed;
      }
      broken.forEach(flag -> facts(path.target()).remove(flags.remove(flag)));
      changed = true;
    }
    return changed;
  }

  private boolean weakenOneByOne(ClausePath path) {
    List<CellFact> broken = new ArrayList<>();
    for (CellFact fact : facts(path.target())) {
      Term breach = path.breach(fact);
      if (check(known(path, List.of(breach)), breach) != Solver.Answer.UNSAT) {
        broken.add(fact);
      }
    }
    broken.forEach(facts(path.target())::remove);
    return !broken.isEmpty();
  }

  private Solver.Answer check(Term known, Term breach) {
    Solver.Answer answer = solver.check(List.of(known, breach));
    job.budget().check();
    return answer;
  }
}

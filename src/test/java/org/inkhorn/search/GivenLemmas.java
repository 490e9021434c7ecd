package org.inkhorn.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.relevance.RelevanceFilter;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.scope.Scope;

/** A text of definitions and statements. The last statement is the goal; the others are given. */
public record GivenLemmas(List<Claim> given, Claim goal) {
  private static final Duration UNLIMITED = Duration.ofDays(365);

  /** How often a search may look at its budget. */
  private static final int FUEL = 300_000;

  public static final String LISTS =
      """
      type List = Nil | Cons(Int, List).
      inductive Append(List, List, List)
        | nil: Append(Nil, ys, ys)
        | cons: Append(Cons(x, xs), ys, Cons(x, zs)) :- Append(xs, ys, zs).
      inductive Rev(List, List)
        | nil: Rev(Nil, Nil)
        | cons: Rev(Cons(x, xs), Append(Rev(xs), Cons(x, Nil))).
      """;

  public static GivenLemmas of(String text) {
    Scope scope = Scope.EMPTY;
    List<Claim> claims = new ArrayList<>();
    for (CommandSplitter commands = new CommandSplitter(Sources.of("exercise.ih", text));
        commands.hasNext(); ) {
      Declaration read = Declaration.read(commands.next(), scope);
      if (read instanceof Declaration.Definition definition) {
        scope = definition.scope();
      } else {
        claims.addAll(((Declaration.Statement) read).claims());
      }
    }
    return new GivenLemmas(claims.subList(0, claims.size() - 1), claims.get(claims.size() - 1));
  }

  public RelevanceFilter.Selection selection() {
    return new RelevanceFilter(given, List.of(Judgment.of(goal))).select(lemma -> false);
  }

  public Task task() {
    return Problems.task(goal, UNLIMITED).with(selection().likely(), UNLIMITED);
  }

  public Finding attempt(Technique technique) {
    return attempt(technique, task(), job -> {});
  }

  public static Finding attempt(Technique technique, Task task, Consumer<Job> prepare) {
    Thread searching = Thread.currentThread();
    AtomicInteger left = new AtomicInteger(FUEL);
    try (Budget budget =
        new Budget(
            UNLIMITED,
            () -> left.addAndGet(Thread.currentThread().equals(searching) ? -1 : 0) < 0)) {
      Job job = new Job(task, budget, line -> {}, () -> {});
      prepare.accept(job);
      return Portfolio.attempt(technique, job);
    }
  }

  /** Has the kernel check the proof. Returns the names of the given lemmas that it rests on. */
  public Set<String> assertProof(Finding finding) {
    assertThat(finding).isInstanceOf(Finding.Proved.class);
    Map<String, Theorem> lemmas = new HashMap<>();
    given.forEach(lemma -> lemmas.put(lemma.name(), Theorem.assume(lemma)));
    Set<String> used = new TreeSet<>();
    Problems.check(Proof.of(List.of(goal)), (Finding.Proved) finding, lemmas)
        .assumptions()
        .forEach(lemma -> used.add(lemma.claim().name()));
    return used;
  }
}

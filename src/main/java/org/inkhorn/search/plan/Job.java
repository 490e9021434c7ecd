package org.inkhorn.search.plan;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/** One attempt's view of a task: its clock, its lemmas, and the predicates that matter. */
public final class Job {
  /** For the many small questions of a search, where no answer is better than a late one. */
  public static final Z3Solver.Effort QUICK =
      new Z3Solver.Effort(150_000, 0, Duration.ofMillis(400));

  /** For questions on whole clauses. */
  public static final Z3Solver.Effort PATIENT =
      new Z3Solver.Effort(3_000_000, 5_000_000, Duration.ofSeconds(2));

  private static final Duration FOR_REPORT = Duration.ofMillis(250);

  /** The last attempt ends a little before the task does, to leave time for its report. */
  private static final Duration OVERTIME = Duration.ofMillis(70);

  private final Task task;
  private final Budget budget;
  private final Library library;
  private final LemmaFacts facts;
  private final Parameters parameters = new Parameters();
  private final Runnable promising;
  private final long end;
  private boolean finishing;
  private @Nullable Long endOfReport;
  private final Consumer<String> progress;
  private final List<List<Predicate>> groups;
  private final Map<Predicate, List<Predicate>> groupOf = new HashMap<>();
  private final Set<Predicate> recursive = new HashSet<>();

  public Job(Task task, Budget budget, Consumer<String> progress, Runnable promising) {
    this(task, task.predicateGroups(), budget, progress, promising);
  }

  /** For work that looks no further than these groups of predicates. */
  public Job(
      Task task,
      List<List<Predicate>> groups,
      Budget budget,
      Consumer<String> progress,
      Runnable promising) {
    this.promising = promising;
    end = System.nanoTime() + task.timeout().toNanos();
    this.task = task;
    this.budget = budget;
    this.progress = progress;
    library = new Library(task);
    facts = new LemmaFacts(task.lemmas());
    this.groups = groups;
    for (List<Predicate> group : groups) {
      group.forEach(predicate -> groupOf.put(predicate, group));
      if (group.size() > 1 || group.get(0).callees().contains(group.get(0))) {
        recursive.addAll(group);
      }
    }
  }

  public Task task() {
    return task;
  }

  public Budget budget() {
    return budget;
  }

  public Library library() {
    return library;
  }

  /** The task's lemmas, for techniques that work on formulas. */
  public LemmaFacts facts() {
    return facts;
  }

  public Parameters parameters() {
    return parameters;
  }

  public void report(String line) {
    progress.accept(line);
  }

  /** Mutually recursive groups, each after those that it uses. */
  public List<List<Predicate>> groups() {
    return groups;
  }

  public List<Predicate> predicates() {
    return groups.stream().flatMap(List::stream).toList();
  }

  public List<Predicate> group(Predicate predicate) {
    return groupOf.getOrDefault(predicate, List.of(predicate));
  }

  /** Whether the predicate only stands for the real goals, as in many generated files. */
  public boolean isWrapper(Predicate predicate) {
    return predicate.arity() == 0
        && predicates().stream().noneMatch(other -> other.callees().contains(predicate));
  }

  /**
   * The step that opens one lemma for each predicate, about its atom a1; null if none is needed.
   */
  public @Nullable Step inductionOn(List<Predicate> group) {
    if (group.size() > 1) {
      return new Step.InductTogether(Collections.nCopies(group.size(), "a1"));
    }
    return isRecursive(group.get(0)) ? new Step.Induct("a1") : null;
  }

  public boolean isRecursive(Predicate predicate) {
    return recursive.contains(predicate) || !groupOf.containsKey(predicate);
  }

  /**
   * The task's goal without its hypotheses and its head. Proving this is enough, though not always
   * possible.
   */
  public Claim goalAsClaim() {
    return new Claim(
        task.name(),
        task.goal().atoms().stream().map(Premise::atom).toList(),
        Terms.and(task.goal().formula()),
        Head.BOTTOM);
  }

  /** The answer for a plan of the task's goal, as it stands. */
  public Finding.Proved proved(Plan plan, String technique) {
    return assemble(plan, technique, (claim, whole) -> whole);
  }

  /** The answer for a plan of the task's goal, trimmed if there is time. */
  public Finding.Proved provedAfterTrimming(Plan plan, String technique) {
    Finding.Proved trimmed =
        finishing(
            () ->
                budget.share(
                    TimeShare.TRIMMING,
                    () -> {
                      budget.releaseSolvers();
                      Trimmer trimmer = new Trimmer(library, budget);
                      return assemble(
                          inlined(trimmer.trim(task.goal(), plan), trimmer),
                          technique,
                          (claim, whole) -> trimmer.trim(Judgment.of(claim), whole));
                    }));
    return trimmed == null ? proved(plan, technique) : trimmed;
  }

  /** Runs the last stage of an attempt that has an answer in sight, with all the task's time. */
  public <T> @Nullable T finishing(Supplier<@Nullable T> work) {
    if (finishing) {
      return work.get();
    }
    promising.run();
    finishing = true;
    try {
      return budget.until(end, work);
    } finally {
      finishing = false;
    }
  }

  /**
   * Runs a small piece of work for the report of an attempt, whose time may be over. All the late
   * pieces have one more moment between them. Null once that has passed.
   */
  public <T> @Nullable T forReport(Supplier<@Nullable T> work) {
    if (endOfReport == null) {
      T inTime = budget.until(System.nanoTime() + budget.left().toNanos(), work);
      if (inTime != null) {
        return inTime;
      }
      endOfReport = Math.min(System.nanoTime() + FOR_REPORT.toNanos(), end + OVERTIME.toNanos());
    }
    return budget.until(endOfReport, work);
  }

  /** A plan that only applies a lemma which restates the goal gives way to that lemma's plan. */
  private Plan inlined(Plan plan, Trimmer trimmer) {
    if (plan.step() instanceof Step.Apply apply
        && plan.next().equals(List.of(Plan.VALID))
        && library
            .lemma(apply.hypothesis())
            .map(Judgment::of)
            .filter(task.goal()::equals)
            .isPresent()) {
      return library
          .plan(apply.hypothesis())
          .map(own -> trimmer.trim(task.goal(), own))
          .orElse(plan);
    }
    return plan;
  }

  private Finding.Proved assemble(Plan plan, String technique, BiFunction<Claim, Plan, Plan> tidy) {
    List<Step> steps = plan.steps();
    return new Finding.Proved(library.neededBy(Library.applied(steps), tidy), steps, technique);
  }
}

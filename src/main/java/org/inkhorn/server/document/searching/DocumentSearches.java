package org.inkhorn.server.document.searching;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.tactic.BackgroundSearch;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Provers;

/**
 * The searches that one document has asked for. A step that needs one is given up, and the check
 * goes on below its proof. When the search has ended the step is run again, and then finds its
 * answer among the kept steps, or its failure here.
 */
public final class DocumentSearches {
  private static final int MOST_SPARE_FAILURES = 100;
  private static final Duration POLL = Duration.ofMillis(20);

  /** Leaves a command whose search is not over, or was stopped. No tactic catches it. */
  public static final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Unanswered() {
      super(null, null, false, false);
    }
  }

  private final SearchThread thread;
  private final RecentAnswers answers;
  private final Runnable changed;
  private final Map<BackgroundSearch.Question, SearchJob> jobs = new LinkedHashMap<>();

  /** {@code changed} hears of the news of each search, and of its end. */
  public DocumentSearches(SearchThread thread, RecentAnswers answers, Runnable changed) {
    this.thread = thread;
    this.answers = answers;
    this.changed = changed;
  }

  /**
   * For one command. {@code asked} hears of each job that it depends on. An import is run as a
   * whole, and nothing below it can be checked without it, so there it {@code waits}.
   */
  public BackgroundSearch forCommand(Provers checking, boolean waits, Consumer<SearchJob> asked) {
    return new BackgroundSearch() {
      @Override
      public KeptSteps answers(KeptSteps beside) {
        return new DocumentSteps(beside, answers);
      }

      @Override
      public Outcome answer(Question question, Request request) {
        SearchJob job = waits ? null : jobFor(question, request);
        // Lemmas without an answer are not kept as steps, so they are found anew for this state.
        if (job == null || (job.isFruitful() && !job.isFor(request))) {
          job = new SearchJob(request);
          asked.accept(job);
          await(job, checking);
        } else {
          asked.accept(job);
          if (!job.isFruitless() && !(job.isFruitful() && job.isFor(request))) {
            throw new Unanswered();
          }
        }
        return job.outcomeFor(request.attempt());
      }
    };
  }

  private synchronized SearchJob jobFor(
      BackgroundSearch.Question question, BackgroundSearch.Request request) {
    SearchJob job = jobs.computeIfAbsent(question, unused -> new SearchJob(request));
    job.renew(request);
    return job;
  }

  private void await(SearchJob job, Provers checking) {
    thread.submit(job, changed);
    try {
      while (!job.awaitOver(POLL)) {
        checking.checkpoint();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new Stopped(true);
    } finally {
      thread.stop(job);
    }
  }

  /** Starts this search, unless the document has one under way. */
  public synchronized void offer(SearchJob job) {
    if (job.stage() == SearchJob.Stage.ASKED
        && jobs.values().stream().noneMatch(other -> other.stage() == SearchJob.Stage.SUBMITTED)) {
      thread.submit(job, changed);
    }
  }

  public synchronized void stopAll() {
    jobs.values().forEach(thread::stop);
  }

  /** Forgets the searches that gave nothing, so that they are run when next asked for. */
  public synchronized void forgetFruitless() {
    jobs.values().removeIf(job -> job.isFruitless() || job.stage() == SearchJob.Stage.STOPPED);
  }

  /** After a whole check: stops and forgets what it has not asked for, but for some failures. */
  public synchronized void keepOnly(Set<SearchJob> wanted) {
    long spare = jobs.values().stream().filter(j -> j.isFruitless() && !wanted.contains(j)).count();
    for (Iterator<SearchJob> each = jobs.values().iterator(); each.hasNext(); ) {
      SearchJob job = each.next();
      if (!wanted.contains(job) && (!job.isFruitless() || spare-- > MOST_SPARE_FAILURES)) {
        thread.stop(job);
        each.remove();
      }
    }
  }
}

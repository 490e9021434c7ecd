package org.inkhorn.server.document.searching;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.tactic.BackgroundSearch;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.jspecify.annotations.Nullable;

/** One search of an {@code auto}, from when a command asks for it until it has ended. */
public final class SearchJob {
  public enum Stage {
    ASKED,
    SUBMITTED,
    /** It has an outcome or a failure. */
    ENDED,
    STOPPED
  }

  private ProofAttempt attempt;
  private Map<String, Theorem> lemmas;
  private final CountDownLatch over = new CountDownLatch(1);
  private @Nullable Function<Provers, Outcome> search;
  private volatile Stage stage = Stage.ASKED;
  private volatile String news = "waiting for another search";
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable RuntimeException failure;

  SearchJob(BackgroundSearch.Request request) {
    this.attempt = request.attempt();
    this.lemmas = request.lemmas();
    this.search = request.search();
  }

  /** A search that has not started takes the latest state, in which more may be proved. */
  synchronized void renew(BackgroundSearch.Request request) {
    if (stage == Stage.ASKED) {
      attempt = request.attempt();
      lemmas = request.lemmas();
      search = request.search();
    }
  }

  /** Whether it was made for this very proof, with these very theorems. */
  synchronized boolean isFor(BackgroundSearch.Request request) {
    return attempt.equals(request.attempt()) && lemmas.equals(request.lemmas());
  }

  public Stage stage() {
    return stage;
  }

  public boolean isOver() {
    return stage == Stage.ENDED || stage == Stage.STOPPED;
  }

  /** Whether it is over within this time. */
  boolean awaitOver(Duration time) throws InterruptedException {
    return over.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  public String news() {
    return news;
  }

  void tell(String line) {
    news = line;
  }

  /** The search to run, unless it has been handed out or stopped. */
  synchronized Optional<Function<Provers, Outcome>> submit() {
    if (stage != Stage.ASKED) {
      return Optional.empty();
    }
    stage = Stage.SUBMITTED;
    return Optional.ofNullable(search);
  }

  synchronized void end(@Nullable Outcome found, @Nullable RuntimeException thrown) {
    if (!isOver()) {
      outcome = found;
      failure = thrown;
      finish(Stage.ENDED);
    }
  }

  synchronized void stop() {
    if (!isOver()) {
      finish(Stage.STOPPED);
    }
  }

  private void finish(Stage last) {
    // The search holds the whole text that it was asked in.
    search = null;
    stage = last;
    over.countDown();
  }

  /** Whether it has ended with neither an answer nor a lemma. */
  public boolean isFruitless() {
    Outcome found = outcome;
    return stage == Stage.ENDED
        && (found == null
            || (found.remark() instanceof Outcome.NoAnswer && found.lemmas().isEmpty()));
  }

  boolean isFruitful() {
    return stage == Stage.ENDED && !isFruitless();
  }

  /** What the ended search gives. Unless it was fruitless, it must be for this attempt. */
  synchronized Outcome outcomeFor(ProofAttempt asking) {
    Outcome found = outcome;
    if (found == null) {
      throw Objects.requireNonNull(failure);
    }
    return asking.equals(attempt) ? found : new Outcome(asking, found.remark());
  }
}

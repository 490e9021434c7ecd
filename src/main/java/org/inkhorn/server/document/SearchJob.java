package org.inkhorn.server.document;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.jspecify.annotations.Nullable;

/** One search of an {@code auto}, from when a command asks for it until it has ended. */
final class SearchJob {
  enum Stage {
    ASKED,
    SUBMITTED,
    /** It has an outcome or a failure. */
    ENDED,
    STOPPED
  }

  private final ProofAttempt attempt;
  private final CountDownLatch over = new CountDownLatch(1);
  private @Nullable Function<Provers, Outcome> search;
  private volatile Stage stage = Stage.ASKED;
  private volatile String news = "waiting for another search";
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable RuntimeException failure;

  SearchJob(ProofAttempt attempt, Function<Provers, Outcome> search) {
    this.attempt = attempt;
    this.search = search;
  }

  Stage stage() {
    return stage;
  }

  boolean isOver() {
    return stage == Stage.ENDED || stage == Stage.STOPPED;
  }

  /** Whether it is over within this time. */
  boolean awaitOver(Duration time) throws InterruptedException {
    return over.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  String news() {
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
    // The search holds the whole state that it was asked in.
    search = null;
    stage = last;
    over.countDown();
  }

  /** Whether it has ended with neither an answer nor a lemma. */
  boolean isFruitless() {
    Outcome found = outcome;
    return stage == Stage.ENDED
        && (found == null
            || (found.remark() instanceof Outcome.NoAnswer && found.lemmas().isEmpty()));
  }

  /** What the ended search gives. Unless it was fruitless, the attempt must be its own. */
  Outcome outcomeFor(ProofAttempt asking) {
    Outcome found = outcome;
    if (found == null) {
      throw Objects.requireNonNull(failure);
    }
    return asking.equals(attempt) ? found : new Outcome(asking, found.remark());
  }
}

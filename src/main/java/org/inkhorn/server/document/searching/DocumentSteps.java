package org.inkhorn.server.document.searching;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.jspecify.annotations.Nullable;

/**
 * The answers that one command may replay: those in the file beside its script, and the recent
 * ones. Only the file lends lemmas, so a proof that needs a lemma which was deleted is searched for
 * again, as {@code check} would search for it.
 */
public final class DocumentSteps implements KeptSteps {
  private final KeptSteps beside;
  private final RecentAnswers recent;
  private final Supplier<Set<String>> statedNames;
  private final Consumer<KeptAnswer> used;
  private @Nullable Set<String> stated;

  /** {@code beside} is only read. */
  public DocumentSteps(
      KeptSteps beside,
      RecentAnswers recent,
      Supplier<Set<String>> statedNames,
      Consumer<KeptAnswer> used) {
    this.beside = beside;
    this.recent = recent;
    this.statedNames = statedNames;
    this.used = used;
  }

  /** For an imported file, whose own store knows what it states. */
  DocumentSteps(KeptSteps beside, RecentAnswers recent) {
    this(beside, recent, Set::of, answer -> {});
  }

  @Override
  public List<KeptAnswer> find(String goal) {
    return beside.find(goal);
  }

  @Override
  public List<KeptAnswer> find(String goal, String options) {
    return Stream.concat(find(goal).stream(), recent.find(goal, options).stream()).toList();
  }

  @Override
  public List<KeptAnswer> all() {
    return beside.all();
  }

  @Override
  public void keep(KeptAnswer answer) {
    used.accept(answer);
  }

  @Override
  public void found(KeptAnswer answer, String options) {
    recent.keep(answer, options);
    keep(answer);
  }

  /** The whole text is read for this, so it waits until an answer with a lemma is replayed. */
  @Override
  public synchronized boolean isStated(String name) {
    if (stated == null) {
      stated = statedNames.get();
    }
    return stated.contains(name) || beside.isStated(name);
  }
}

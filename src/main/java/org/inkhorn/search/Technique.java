package org.inkhorn.search;

import java.util.Objects;
import java.util.function.Function;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.jspecify.annotations.Nullable;

/** A way to attempt a task. {@link Portfolio} lists them. */
public final class Technique {
  private final String name;
  private final Function<Job, @Nullable Finding> method;
  private final boolean gentle;

  private Technique(String name, Function<Job, @Nullable Finding> method, boolean gentle) {
    this.name = name;
    this.method = method;
    this.gentle = gentle;
  }

  /** The name is shown while it runs, and tells it from the others. */
  static Technique of(String name, Function<Job, @Nullable Finding> method) {
    return new Technique(name, method, false);
  }

  /** One that never asks Spacer, and whose search asks Z3 only small questions. */
  static Technique gentle(String name, Function<Job, @Nullable Finding> method) {
    return new Technique(name, method, true);
  }

  public String name() {
    return name;
  }

  public boolean isGentle() {
    return gentle;
  }

  /** Runs in the calling process. A counterexample that the kernel would refuse is no answer. */
  public Finding attempt(Job job) {
    Finding none = Finding.Unknown.because(name + " found nothing");
    try {
      Finding finding = method.apply(job);
      return finding == null
              || (finding instanceof Finding.Refuted refuted && !isAccepted(refuted, job.task()))
          ? none
          : finding;
    } catch (Budget.Spent | StackOverflowError stopped) {
      return none;
    }
  }

  private static boolean isAccepted(Finding.Refuted refuted, Task task) {
    try {
      Refutation.Builder builder = new Refutation.Builder();
      refuted.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
      builder.refute(Objects.requireNonNull(task.refutable()), refuted.values());
      return true;
    } catch (Refusal refused) {
      return false;
    }
  }
}

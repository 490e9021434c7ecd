package org.inkhorn.tactic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Finding;
import org.jspecify.annotations.Nullable;

/** The ground derivations made so far, as a value that undo can go back to. */
public final class Derivations {
  /**
   * A kernel builder that holds exactly the uses of {@code tip}, which spares replaying them. A
   * state may be read on several threads, so it is used under its lock.
   */
  private static final class Cache {
    final Refutation.Builder builder = new Refutation.Builder();
    @Nullable Derivations tip;
  }

  public static final Derivations NONE = new Derivations(null, new Cache());

  private record Latest(Finding.Use use, Atom atom, Derivations earlier) {}

  private final @Nullable Latest latest;
  private final Cache cache;

  private Derivations(@Nullable Latest latest, Cache cache) {
    this.latest = latest;
    this.cache = cache;
  }

  /** These derivations and one more, and the atom that it derives. */
  public record Extended(Derivations all, Atom atom) {}

  public Extended with(Finding.Use use) {
    synchronized (cache) {
      Cache filled = filled();
      Atom atom = derive(filled, use);
      Derivations more = new Derivations(new Latest(use, atom, this), filled);
      filled.tip = more;
      return new Extended(more, atom);
    }
  }

  public Refutation refute(Claim claim, Map<String, Term> values) {
    synchronized (cache) {
      return filled().builder.refute(claim, values);
    }
  }

  public Disproof disprove(Claim claim, Map<String, Term> values) {
    synchronized (cache) {
      return new Disproof(claim, values, filled().builder);
    }
  }

  boolean isEmpty() {
    return latest == null;
  }

  /** The derived atoms, oldest first. */
  public List<Atom> atoms() {
    return all().stream().map(Latest::atom).toList();
  }

  private Deque<Latest> all() {
    Deque<Latest> all = new ArrayDeque<>();
    for (Latest step = latest; step != null; step = step.earlier().latest) {
      all.push(step);
    }
    return all;
  }

  private Cache filled() {
    if (equals(cache.tip)) {
      return cache;
    }
    Cache fresh = new Cache();
    all().forEach(step -> derive(fresh, step.use()));
    return fresh;
  }

  private static Atom derive(Cache cache, Finding.Use use) {
    return cache.builder.derive(use.predicate(), use.label(), use.values()).atom();
  }
}

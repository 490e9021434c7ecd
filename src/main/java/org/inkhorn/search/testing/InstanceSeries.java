package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Term;
import org.inkhorn.search.testing.resolution.FlatClause;
import org.inkhorn.search.testing.resolution.RandomDerivation;
import org.jspecify.annotations.Nullable;

/**
 * The tries at instances of some premises, small ones first. They depend on nothing but the
 * premises, so conjectures with the same premises share them.
 */
final class InstanceSeries {
  private static final int MOST_GROWTH = 24;

  /** One try. It has no values if it found none, or only those of an earlier try. */
  record Attempt(int number, int size, int model, int cost, @Nullable List<Term> values) {}

  private record Seen(int model, List<Term> values) {}

  final FlatClause premises;
  private final TestModels models;
  private final boolean open;
  private final List<Attempt> attempts = new ArrayList<>();
  private final Set<Seen> seen = new HashSet<>();

  /** Rises while tries repeat themselves, as they do where each size has only a few instances. */
  private int growth;

  /** If {@code open}, the tries take turns among several interpretations. */
  InstanceSeries(FlatClause premises, TestModels models, boolean open) {
    this.premises = premises;
    this.models = models;
    this.open = open;
  }

  Attempt get(int number) {
    while (attempts.size() <= number) {
      attempts.add(attempt(attempts.size()));
    }
    return attempts.get(number);
  }

  private Attempt attempt(int number) {
    int ceiling = Integer.SIZE - Integer.numberOfLeadingZeros(1 + number / 5);
    int size =
        (ceiling > 4 && number % 2 == 0 ? 2 + number / 2 % (ceiling - 2) : ceiling) + growth / 2;
    int model = open ? TestModels.forAttempt(number) : 0;
    RandomDerivation derivation = models.derivation(model, number, size);
    List<Term> values = derivation.derive(premises, Map.of());
    boolean fresh = values != null && seen.add(new Seen(model, values));
    int change = fresh ? -1 : values != null ? 1 : derivation.ranOutOfFuel() ? -3 : 0;
    growth = Math.max(0, Math.min(2 * MOST_GROWTH, growth + change));
    return new Attempt(number, size, model, derivation.spent(), fresh ? values : null);
  }
}

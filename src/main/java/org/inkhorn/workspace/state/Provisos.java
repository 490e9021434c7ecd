package org.inkhorn.workspace.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.collections.Chunked;

/**
 * What a state must know to qualify its verdicts.
 *
 * @param assumed the assumptions, under the names that they go by
 * @param refutations those of the settled claims
 * @param doubts for each refutation checked against all of {@code assumed}: why it does not count
 * @param hidden names for the theorems of imports that gave way to an equal claim of their name
 * @param polymorphic the names of the assumptions that say more than their instances in {@code
 *     assumed}
 * @param postponed the proofs with a {@code sorry}, which may be reopened
 */
public record Provisos(
    List<Claim> assumed,
    List<Refutation> refutations,
    Map<Refutation, Optional<String>> doubts,
    Map<Theorem, String> hidden,
    List<String> polymorphic,
    Postponed postponed) {
  static final Provisos NONE =
      new Provisos(List.of(), List.of(), Map.of(), Map.of(), List.of(), Postponed.NONE);

  /** A new assumption outdates every check. */
  Provisos knowing(List<? extends Result> more) {
    List<Claim> claims =
        more.stream().filter(r -> r.origin() == Result.Origin.ASSUMED).map(Result::claim).toList();
    List<Refutation> refuted =
        more.stream()
            .filter(Result.Refuted.class::isInstance)
            .map(result -> ((Result.Refuted) result).refutation())
            .toList();
    return claims.isEmpty() && refuted.isEmpty()
        ? this
        : new Provisos(
            Chunked.concat(assumed, claims),
            Chunked.concat(refutations, refuted),
            claims.isEmpty() ? doubts : Map.of(),
            hidden,
            Chunked.concat(
                polymorphic,
                claims.stream()
                    .filter(claim -> !Instantiation.variables(claim).isEmpty())
                    .map(Claim::name)
                    .toList()),
            postponed);
  }

  Provisos checking(Refutation refutation, Optional<String> doubt) {
    Map<Refutation, Optional<String>> all = new HashMap<>(doubts);
    all.put(refutation, doubt);
    return new Provisos(assumed, refutations, all, hidden, polymorphic, postponed);
  }

  Provisos hiding(Map<Theorem, String> names) {
    Map<Theorem, String> all = new HashMap<>(names);
    all.putAll(hidden);
    return new Provisos(assumed, refutations, doubts, all, polymorphic, postponed);
  }

  Provisos assumingAtAllSorts(List<String> names) {
    return new Provisos(
        assumed, refutations, doubts, hidden, Chunked.concat(polymorphic, names), postponed);
  }

  Provisos with(Postponed other) {
    return new Provisos(assumed, refutations, doubts, hidden, polymorphic, other);
  }
}

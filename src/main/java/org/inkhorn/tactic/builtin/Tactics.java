package org.inkhorn.tactic.builtin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.tactic.Usage;

/**
 * The one table behind dispatch, completion, help and the reference of tactics. A new built-in
 * tactic is one more row in a group, and a new group is one more line here.
 */
public final class Tactics {
  /** What the examples are about. */
  public static final String EXAMPLE_THEORY =
      """
      inductive Nat(Int)
        | zero: Nat(0)
        | succ: Nat(n) :- Nat(n - 1), n > 0.""";

  /** In the order in which help lists them. */
  private static final List<Tactic> TABLE =
      Stream.of(
              InductionTactics.ROWS,
              FunctionTactics.ROWS,
              ForwardTactics.ROWS,
              BackwardTactics.ROWS,
              ValidTactics.ROWS,
              StructuralTactics.ROWS,
              ShortcutTactics.ROWS,
              GroundTactics.ROWS)
          .flatMap(List::stream)
          .toList();

  private static final Map<String, Tactic> BY_NAME =
      TABLE.stream().collect(Collectors.toMap(tactic -> tactic.usage().name(), tactic -> tactic));

  private Tactics() {}

  public static List<Usage> usages() {
    return TABLE.stream().map(Tactic::usage).toList();
  }

  public static Optional<Tactic> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }
}

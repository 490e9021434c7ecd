package org.inkhorn.workspace.state;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;

/** A claim that is settled, under the name that it goes by in a state. */
public sealed interface Result {
  String name();

  /** What the search used; empty for work by hand. */
  List<String> techniques();

  Claim claim();

  Origin origin();

  Result named(String other);

  /** Where a theorem comes from. Only a stated one is a goal. */
  enum Origin {
    STATED,
    FOUND,
    /** That the function of a {@code def} is unique, or total. */
    DEFINED,
    /**
     * The same of an OCaml or TIP function. A script may be older than such a lemma, so a statement
     * of its name hides it, and an export has it only if a proof uses it.
     */
    IMPORTED,
    ASSUMED
  }

  /**
   * A claim that steps may use. It is proved only if its theorem has no sorries.
   *
   * @param termination whether its calls return, if it stands for a conjecture about functions
   */
  record Established(
      String name,
      Theorem theorem,
      Origin origin,
      List<String> techniques,
      Optional<Termination> termination)
      implements Result {
    public Established(String name, Theorem theorem, Origin origin, List<String> techniques) {
      this(name, theorem, origin, techniques, Optional.empty());
    }

    public static Established of(Theorem theorem, Origin origin, List<String> techniques) {
      return new Established(theorem.claim().name(), theorem, origin, techniques);
    }

    /** What the proof that its calls return takes for granted. */
    public Set<Theorem> assumedForTermination() {
      return termination.orElse(null) instanceof Termination.Shown shown
          ? shown.theorem().assumptions()
          : Set.of();
    }

    @Override
    public Claim claim() {
      return theorem.claim().named(name);
    }

    @Override
    public Result named(String other) {
      return new Established(other, theorem, origin, techniques, termination);
    }
  }

  /**
   * A false claim. The explanation is in the terms of the file that stated it.
   *
   * @param calls the positions of the claim's atoms that were written as calls
   */
  record Refuted(
      String name,
      Refutation refutation,
      Optional<String> explanation,
      List<String> techniques,
      List<Integer> calls)
      implements Result {
    @Override
    public Origin origin() {
      return Origin.STATED;
    }

    @Override
    public Claim claim() {
      return refutation.claim().named(name);
    }

    @Override
    public Result named(String other) {
      return new Refuted(other, refutation, explanation, techniques, calls);
    }
  }
}

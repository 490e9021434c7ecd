package org.inkhorn.frontend;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Place;

/**
 * What a file declares and asks.
 *
 * @param notes what the user should read beside the verdict
 * @param polymorphic the names of the assumptions that hold at all sorts, of which {@code
 *     assumptions} has only some instances
 * @param functions the predicates whose last argument is the result of a function of the file.
 *     Whether it is unique is for the kernel to show.
 */
public record Problem(
    Theory theory,
    List<Claim> assumptions,
    List<Goal> goals,
    List<String> notes,
    List<String> polymorphic,
    List<Predicate> functions) {
  public Problem(Theory theory, List<Claim> assumptions, List<Goal> goals, List<String> notes) {
    this(theory, assumptions, goals, notes, List.of(), List.of());
  }

  /**
   * A claim to prove. {@code explain} puts a counterexample in the terms of the file, where they
   * differ from the claim's. The claim means what the file says only if {@code termination} holds:
   * that the calls among its premises return. {@code check} holds a verdict against the file's
   * text.
   */
  public record Goal(
      Claim claim,
      Place place,
      Function<Refutation, Optional<String>> explain,
      Optional<Claim> termination,
      TextCheck check,
      List<Integer> calls) {
    public Goal(Claim claim, Place place, Function<Refutation, Optional<String>> explain) {
      this(claim, place, explain, Optional.empty(), TextCheck.NONE, List.of());
    }

    public Goal(Claim claim, Place place) {
      this(claim, place, refutation -> Optional.empty());
    }

    /** The goal of a place that plainly cannot fail. It has no name yet. */
    public static Goal trivial(Place place) {
      return new Goal(new Claim("", List.of(), Terms.FALSE, Head.BOTTOM), place);
    }

    /** This goal with a termination claim, unless that has no call. */
    public Goal provided(Claim returns) {
      return new Goal(
          claim,
          place,
          explain,
          Optional.of(returns).filter(c -> !c.head().atoms().isEmpty()),
          check,
          calls);
    }

    public Goal named(String name) {
      return new Goal(claim.named(name), place, explain, termination, check, calls);
    }

    public Goal checkedBy(TextCheck other) {
      return new Goal(claim, place, explain, termination, other, calls);
    }

    /** This goal, where the atoms at these positions were written as calls. */
    public Goal withCalls(List<Integer> positions) {
      return new Goal(claim, place, explain, termination, check, positions);
    }
  }
}

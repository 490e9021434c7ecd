package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Which predicates the lemmas of Γ show to be functions. The result of a function is its last
 * argument. A lemma counts by its shape, whatever it is called. Of several, the one named {@code
 * f.unique} or {@code f.total} is taken, or else the first in the alphabet.
 */
public final class FunctionFacts {
  /** A theorem, with the name that it goes by in Γ. */
  public record Lemma(String name, Theorem theorem) {
    public Claim claim() {
      return theorem.claim();
    }
  }

  private final Map<String, Theorem> lemmas;

  /** Made when a look-up by name first fails. */
  private @Nullable Map<Predicate, List<Lemma>> byPredicate;

  public FunctionFacts(Map<String, Theorem> lemmas) {
    this.lemmas = lemmas;
  }

  /** The lemma {@code f(x̄, r1), f(x̄, r2) ==> r1 = r2}, which makes the predicate a function. */
  public Optional<Lemma> unique(Predicate predicate) {
    return find(predicate, ".unique", FunctionFacts::statesUniqueness);
  }

  /** The lemma {@code exists r. f(x̄, r)}. */
  public Optional<Lemma> total(Predicate predicate) {
    return find(
        predicate,
        ".total",
        claim -> statesExistence(claim) && claim.constraint().equals(Terms.TRUE));
  }

  /** The lemmas {@code φ ==> exists r. f(x̄, r)}, of which totality is the case without a φ. */
  public List<Lemma> existence(Predicate predicate) {
    return total(predicate)
        .map(List::of)
        .orElseGet(
            () -> about(predicate).stream().filter(each -> statesExistence(each.claim())).toList());
  }

  public boolean isFunction(Predicate predicate) {
    return unique(predicate).isPresent();
  }

  /** The arguments of a call: all of the atom's but the last. */
  public static List<Term> inputs(Atom call) {
    return call.arguments().subList(0, call.arguments().size() - 1);
  }

  public static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }

  private Optional<Lemma> find(
      Predicate predicate, String suffix, java.util.function.Predicate<Claim> shape) {
    String usual = predicate.name() + suffix;
    Theorem named = lemmas.get(usual);
    if (named != null && predicate.equals(subject(named.claim())) && shape.test(named.claim())) {
      return Optional.of(new Lemma(usual, named));
    }
    return about(predicate).stream().filter(each -> shape.test(each.claim())).findFirst();
  }

  private List<Lemma> about(Predicate predicate) {
    if (byPredicate == null) {
      Map<Predicate, List<Lemma>> index = new HashMap<>();
      lemmas.forEach(
          (name, theorem) -> {
            Predicate subject = subject(theorem.claim());
            if (subject != null) {
              index.computeIfAbsent(subject, p -> new ArrayList<>()).add(new Lemma(name, theorem));
            }
          });
      byPredicate = index;
    }
    return byPredicate.getOrDefault(predicate, List.of()).stream()
        .sorted((one, other) -> one.name().compareTo(other.name()))
        .toList();
  }

  /** The predicate that the claim would be about, if its atoms stand as in one of the shapes. */
  private static @Nullable Predicate subject(Claim claim) {
    List<Atom> concluded = claim.head().atoms();
    if (claim.atoms().isEmpty() && concluded.size() == 1) {
      return concluded.get(0).predicate();
    }
    return claim.atoms().size() == 2 && concluded.isEmpty()
        ? claim.atoms().get(0).predicate()
        : null;
  }

  private static boolean statesUniqueness(Claim claim) {
    if (claim.atoms().size() != 2 || !claim.head().isBottom()) {
      return false;
    }
    Atom first = claim.atoms().get(0);
    Atom second = claim.atoms().get(1);
    return first.predicate().equals(second.predicate())
        && isGeneral(first)
        && isGeneral(second)
        && inputs(first).equals(inputs(second))
        && !result(first).equals(result(second))
        && (claim.constraint().equals(Terms.not(Terms.eq(result(first), result(second))))
            || claim.constraint().equals(Terms.not(Terms.eq(result(second), result(first)))));
  }

  private static boolean statesExistence(Claim claim) {
    Head head = claim.head();
    if (!claim.atoms().isEmpty() || head.atoms().size() != 1) {
      return false;
    }
    Atom call = head.atoms().get(0);
    return isGeneral(call)
        && head.constraint().equals(Terms.TRUE)
        && head.witnesses().equals(List.of(result(call)));
  }

  /** Whether the arguments are distinct variables, and there is one for the result. */
  private static boolean isGeneral(Atom atom) {
    Set<Term> seen = new HashSet<>();
    return !atom.arguments().isEmpty()
        && atom.arguments().stream().allMatch(term -> term instanceof Var && seen.add(term));
  }
}

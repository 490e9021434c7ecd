package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.instance.LemmaInstance;
import org.jspecify.annotations.Nullable;

/**
 * Which predicates the lemmas of Γ show to be functions. The result of a function is its last
 * argument. A lemma counts by its shape, whatever it is called. Of several, the one named {@code
 * f.unique} or {@code f.total} is taken, or else the first in the alphabet.
 */
public final class FunctionFacts {
  /**
   * A theorem of Γ, with the name that it goes by there. If it is polymorphic, {@code sorts} give
   * the instance that is about the predicate asked for.
   */
  public record Lemma(String name, Theorem theorem, Instantiation sorts) {
    public Claim claim() {
      return sorts.claim(theorem.claim());
    }

    public LemmaInstance instance() {
      return new LemmaInstance(name, theorem, sorts);
    }
  }

  private final Map<String, Theorem> lemmas;

  /** Made when a look-up by name first fails. */
  private @Nullable Map<Predicate, List<String>> byPredicate;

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

  /** Whether a lemma with this claim would show that some calls return, or have one result. */
  public static boolean isFact(Claim claim) {
    return statesUniqueness(claim) || statesExistence(claim);
  }

  /** The arguments of a call: all of the atom's but the last. */
  public static List<Term> inputs(Atom call) {
    return call.arguments().subList(0, call.arguments().size() - 1);
  }

  public static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }

  /** The last argument, if it is a variable with a name such as the results of calls are given. */
  public static Optional<Var> generatedResult(Atom atom) {
    return !atom.arguments().isEmpty()
            && result(atom) instanceof Var result
            && result.name().matches("r\\d+")
        ? Optional.of(result)
        : Optional.empty();
  }

  private Optional<Lemma> find(
      Predicate predicate, String suffix, java.util.function.Predicate<Claim> shape) {
    String usual = predicate.name() + suffix;
    Theorem named = lemmas.get(usual);
    return (named != null && shape.test(named.claim())
            ? at(usual, predicate)
            : Optional.<Lemma>empty())
        .or(
            () ->
                about(predicate).stream()
                    .filter(each -> shape.test(each.theorem().claim()))
                    .findFirst());
  }

  /** The lemma of this name, if it or one of its instances is about the predicate. */
  private Optional<Lemma> at(String name, Predicate predicate) {
    Theorem theorem = Objects.requireNonNull(lemmas.get(name));
    Predicate subject = subject(theorem.claim());
    if (subject == null || !subject.general().equals(predicate.general())) {
      return Optional.empty();
    }
    return Instantiation.NONE
        .matching(subject.typeArguments(), predicate.typeArguments())
        .map(sorts -> new Lemma(name, theorem, sorts));
  }

  private List<Lemma> about(Predicate predicate) {
    if (byPredicate == null) {
      Map<Predicate, List<String>> index = new HashMap<>();
      lemmas.forEach(
          (name, theorem) -> {
            Predicate subject = subject(theorem.claim());
            if (subject != null) {
              index.computeIfAbsent(subject.general(), p -> new ArrayList<>()).add(name);
            }
          });
      byPredicate = index;
    }
    return byPredicate.getOrDefault(predicate.general(), List.of()).stream()
        .sorted()
        .flatMap(name -> at(name, predicate).stream())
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

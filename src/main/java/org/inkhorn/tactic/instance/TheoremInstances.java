package org.inkhorn.tactic.instance;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.InstanceTable;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Sort;
import org.inkhorn.smt.Solver;

/**
 * The theorems that polymorphic ones give at particular sorts. Each is made once, by {@link
 * ProofReplay}, and kept for as long as the general theorem and the sorts are. An instance of an
 * assumption is an assumption, and a {@code sorry} is replayed like any step, so an instance rests
 * on the instances of whatever its theorem rests on.
 */
public final class TheoremInstances {
  /** Weak, since the general theorem and the sorts are what keeps the instance. */
  private record Source(WeakReference<Theorem> general, WeakReference<List<Sort>> sorts) {}

  /** Keeps each list of a {@link Source} while its sorts are in use, as in the instance's claim. */
  private static final InstanceTable<List<Sort>, List<Sort>> SORT_LISTS = new InstanceTable<>();

  private static final Map<Theorem, InstanceTable<List<Sort>, Theorem>> INSTANCES = weakMap();
  private static final Map<Theorem, Source> SOURCES = weakMap();

  /** So that the theorems of a group share one replay. */
  private static final Map<Proof, InstanceTable<Instantiation, List<Theorem>>> GROUPS = weakMap();

  private TheoremInstances() {}

  /** The theorem that this one is an instance of, or else itself. */
  public static Theorem general(Theorem theorem) {
    Source source = SOURCES.get(theorem);
    Theorem general = source == null ? null : source.general().get();
    return general == null ? theorem : general;
  }

  /** What an instance has for the type variables of its general theorem; otherwise nothing. */
  public static List<Sort> typeArguments(Theorem theorem) {
    Source source = SOURCES.get(theorem);
    return source == null ? List.of() : Objects.requireNonNull(source.sorts().get());
  }

  /** Another proof of the same general claim, at the sorts of this instance. */
  public static Theorem atSortsOf(Theorem instance, Theorem general, Solver solver) {
    List<Sort> variables = Instantiation.variables(general.claim());
    return at(general, Instantiation.of(variables, typeArguments(instance)), solver);
  }

  static Theorem at(Theorem theorem, Instantiation sorts, Solver solver) {
    if (sorts.sorts().isEmpty()) {
      return theorem;
    }
    Theorem general = general(theorem);
    List<Sort> variables = Instantiation.variables(general.claim());
    List<Sort> wanted = sorts.sorts(general.equals(theorem) ? variables : typeArguments(theorem));
    if (wanted.equals(variables)) {
      return general;
    }
    Map<List<Sort>, Theorem> known =
        INSTANCES.computeIfAbsent(general, unused -> new InstanceTable<>()).at(wanted);
    Theorem instance = known.get(wanted);
    if (instance == null) {
      instance = make(general, Instantiation.of(variables, wanted), solver);
      known.put(wanted, instance);
    }
    return instance;
  }

  private static Theorem make(Theorem general, Instantiation sorts, Solver solver) {
    Proof proof = general.proof().orElse(null);
    if (proof == null) {
      return noting(Theorem.assume(sorts.claim(general.claim())), general, sorts);
    }
    Map<Instantiation, List<Theorem>> groups =
        GROUPS
            .computeIfAbsent(proof, unused -> new InstanceTable<>())
            .at(List.copyOf(sorts.sorts().values()));
    List<Theorem> group = groups.get(sorts);
    if (group == null) {
      group = replay(general, proof, sorts, solver);
      groups.put(sorts, group);
    }
    // A sorry in a group is charged to all its theorems, which must be known by their names.
    List<Theorem> members = new ArrayList<>(general.sorries());
    members.removeIf(other -> !proof.equals(other.proof().orElse(null)));
    for (Theorem member : members) {
      noting(group.get(proof.claims().indexOf(member.claim())), member, sorts);
    }
    return noting(group.get(proof.claims().indexOf(general.claim())), general, sorts);
  }

  private static List<Theorem> replay(
      Theorem general, Proof proof, Instantiation sorts, Solver solver) {
    try {
      return new ProofReplay(sorts, solver, lemma -> at(lemma, sorts, solver)).of(proof).qed();
    } catch (Refusal refusal) {
      throw new IllFormed(
          "the proof of "
              + general.claim().name()
              + " could not be repeated at the types needed here: "
              + (refusal.undecided() ? "Z3 could not confirm a step" : refusal.getMessage()));
    }
  }

  private static Theorem noting(Theorem instance, Theorem general, Instantiation sorts) {
    List<Sort> arguments = sorts.sorts(Instantiation.variables(general.claim()));
    List<Sort> kept = SORT_LISTS.at(arguments).computeIfAbsent(arguments, same -> same);
    SOURCES.put(instance, new Source(new WeakReference<>(general), new WeakReference<>(kept)));
    return instance;
  }

  private static <K, V> Map<K, V> weakMap() {
    return Collections.synchronizedMap(new WeakHashMap<>());
  }
}

package org.inkhorn.search.worker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.FunctionShapes;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.plan.Variants;

/**
 * The lemmas that earlier attempts proved, with their steps, which the kernel has not checked.
 *
 * <p>A lemma is known by what it says, never by its name, and is offered to a task only if the task
 * has every lemma that its steps apply. A predicate is equal only to itself. So after an undo or a
 * new definition, what no longer holds is simply not offered.
 */
final class LemmaCache {
  private static final int MOST_STEPS = 100_000;
  private static final int MOST_OFFERED = 64;

  /** What some claims say, and what the lemmas beneath them say. */
  private record Key(List<Claim> claims, Set<Claim> premises) {}

  /** {@code uses} gives the statement behind each name of a lemma in the steps. */
  private record Entry(Finding.Lemma lemma, Map<String, Claim> uses) {}

  /** Oldest first, so each comes after those that it uses. */
  private final Map<Key, Entry> entries = new LinkedHashMap<>();

  private int steps;

  /** {@code named} holds the lemmas that the steps may apply. */
  void keep(Finding.Lemma lemma, Map<String, Claim> named) {
    Map<String, Claim> uses = new HashMap<>();
    for (String name : Library.applied(lemma.steps())) {
      Claim used = named.get(name);
      if (used != null) {
        uses.put(name, statement(used));
      }
    }
    List<Claim> claims = lemma.claims().stream().map(LemmaCache::statement).toList();
    Key key = new Key(claims, Set.copyOf(uses.values()));
    if (entries.putIfAbsent(key, new Entry(lemma, uses)) == null) {
      steps += lemma.steps().size();
    }
    for (Iterator<Entry> oldest = entries.values().iterator();
        steps > MOST_STEPS;
        oldest.remove()) {
      steps -= oldest.next().lemma().steps().size();
    }
  }

  void clear() {
    entries.clear();
    steps = 0;
  }

  /** The lemmas that bear on the task, under names that it leaves free, each after all it needs. */
  List<Finding.Lemma> offer(Task task) {
    return offer(task, true);
  }

  /** The same, with totality and determinacy only where another lemma needs them. */
  List<Finding.Lemma> worthStating(Task task) {
    return offer(task, false);
  }

  private List<Finding.Lemma> offer(Task task, boolean withFunctionFacts) {
    if (entries.isEmpty()) {
      return List.of();
    }
    Map<Claim, String> names = new HashMap<>();
    task.lemmas().forEach(lemma -> names.putIfAbsent(statement(lemma), lemma.name()));
    Map<Claim, Entry> sources = provable(names.keySet());
    Set<Claim> needed = new HashSet<>();
    for (Claim wanted : relevant(task, sources.keySet())) {
      if (withFunctionFacts || !FunctionShapes.isFunctionFact(wanted)) {
        require(wanted, sources, needed);
      }
    }
    Set<String> taken = new HashSet<>(task.takenNames());
    taken.add(task.name());
    task.lemmas().forEach(lemma -> taken.add(lemma.name()));
    Set<Entry> chosen = new LinkedHashSet<>();
    sources.entrySet().stream()
        .filter(source -> needed.contains(source.getKey()))
        .forEach(source -> chosen.add(source.getValue()));
    List<Finding.Lemma> offered = new ArrayList<>();
    chosen.forEach(entry -> offered.add(renamed(entry, names, taken)));
    return offered;
  }

  /**
   * The statements that follow from the given ones, in order, each with the entry that says how.
   */
  private Map<Claim, Entry> provable(Set<Claim> given) {
    Map<Claim, Entry> sources = new LinkedHashMap<>();
    Set<Claim> known = new HashSet<>(given);
    entries.forEach(
        (key, entry) -> {
          if (known.containsAll(key.premises())
              && key.claims().stream().noneMatch(known::contains)) {
            known.addAll(key.claims());
            key.claims().forEach(claim -> sources.put(claim, entry));
          }
        });
    return sources;
  }

  /** Those that speak only of the task's predicates and are news to it, the shortest first. */
  private static List<Claim> relevant(Task task, Set<Claim> statements) {
    Set<Predicate> own = new HashSet<>();
    task.predicateGroups().forEach(own::addAll);
    Set<Claim> seen = new HashSet<>();
    task.lemmas().forEach(lemma -> seen.add(Variants.key(lemma)));
    return statements.stream()
        .filter(claim -> claim.predicates().stream().anyMatch(own::contains))
        .filter(claim -> claim.predicates().stream().allMatch(p -> isWithin(p, own)))
        .filter(claim -> seen.add(Variants.key(claim)))
        .sorted(Comparator.comparing(claim -> claim.atoms().size()))
        .limit(MOST_OFFERED)
        .toList();
  }

  private static boolean isWithin(Predicate predicate, Set<Predicate> own) {
    return own.contains(predicate)
        || Domain.is(predicate)
        || (Disjunction.isGenerated(predicate)
            && predicate.callees().stream().allMatch(side -> isWithin(side, own)));
  }

  private static void require(Claim statement, Map<Claim, Entry> sources, Set<Claim> needed) {
    Entry entry = sources.get(statement);
    if (entry != null && needed.add(statement)) {
      entry.uses().values().forEach(used -> require(used, sources, needed));
    }
  }

  /** Two lanes may have given one name to two lemmas, and the user may have taken it since. */
  private static Finding.Lemma renamed(Entry entry, Map<Claim, String> names, Set<String> taken) {
    List<Step> steps = new ArrayList<>();
    for (Step step : entry.lemma().steps()) {
      steps.add(
          step instanceof Step.Apply apply && entry.uses().containsKey(apply.hypothesis())
              ? new Step.Apply(
                  Objects.requireNonNull(names.get(entry.uses().get(apply.hypothesis()))),
                  apply.to(),
                  apply.with())
              : step);
    }
    List<Claim> claims = new ArrayList<>();
    for (Claim claim : entry.lemma().claims()) {
      String name = Library.reserve(claim.name().replaceFirst("_\\d+$", ""), taken);
      names.put(statement(claim), name);
      claims.add(claim.named(name));
    }
    return new Finding.Lemma(claims, steps);
  }

  /** The names of the variables stay, since steps spell them. */
  private static Claim statement(Claim claim) {
    return claim.named("");
  }
}

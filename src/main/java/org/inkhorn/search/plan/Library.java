package org.inkhorn.search.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lemmas that a search may apply: those it was given, and those it has found, with their plans.
 */
public final class Library {
  /** One claim, or a group that opens with a simultaneous induction; a plan for each. */
  record Entry(List<Claim> claims, @Nullable Step opening, List<Plan> plans) {}

  private static final Map<Character, String> SIGNS =
      Map.of(
          '+', "plus", '*', "times", '=', "eq", '<', "lt", '>', "gt", '&', "and", '|', "or", '@',
          "at");

  private final Map<String, Claim> claims = new LinkedHashMap<>();
  private final Map<String, Entry> found = new LinkedHashMap<>();
  private final Set<String> takenNames;

  /** Found by earlier attempts. Their steps become plans only when they are needed. */
  private final Map<String, Finding.Lemma> inherited = new HashMap<>();

  private Consumer<Finding.Lemma> listener = lemma -> {};

  public Library(Task task) {
    takenNames = new HashSet<>(task.takenNames());
    takenNames.add(task.name());
    for (Claim lemma : task.lemmas()) {
      claims.put(lemma.name(), lemma);
      takenNames.add(lemma.name());
    }
  }

  /**
   * Takes the proofs of some of the task's lemmas, which earlier attempts found, so that a finding
   * that uses them carries them. The listener hears of each lemma that is found from now on.
   */
  public void share(List<Finding.Lemma> earlier, Consumer<Finding.Lemma> listener) {
    earlier.forEach(lemma -> lemma.claims().forEach(claim -> inherited.put(claim.name(), lemma)));
    this.listener = listener;
  }

  /** Whether a search found the lemma, now or earlier, so that the user has never seen it. */
  public boolean isFound(String name) {
    return found.containsKey(name) || inherited.containsKey(name);
  }

  private @Nullable Entry entry(String name) {
    Finding.Lemma lemma = inherited.get(name);
    if (lemma != null && !found.containsKey(name)) {
      Iterator<Step> steps = lemma.steps().iterator();
      Step opening = lemma.steps().get(0) instanceof Step.InductTogether ? steps.next() : null;
      List<Plan> plans = new ArrayList<>();
      goals(lemma.claims(), opening).forEach(goal -> plans.add(planFrom(goal, steps)));
      Entry entry = new Entry(lemma.claims(), opening, plans);
      lemma.claims().forEach(claim -> found.put(claim.name(), entry));
    }
    return found.get(name);
  }

  private Plan planFrom(Judgment goal, Iterator<Step> steps) {
    Step step = steps.next();
    List<Plan> next = new ArrayList<>();
    if (!(step instanceof Step.Valid)) {
      rehearse(goal, step).forEach(left -> next.add(planFrom(left, steps)));
    }
    return new Plan(step, next);
  }

  public Optional<Claim> lemma(String name) {
    return Optional.ofNullable(claims.get(name));
  }

  /** Reserves a new name made of the predicates' names and the suffix. */
  public String name(Collection<Predicate> about, String suffix) {
    String stem =
        Stream.concat(
                about.stream().limit(3).map(predicate -> inWords(predicate.name())),
                Stream.of(suffix))
            .map(
                part ->
                    part.replaceAll("[^A-Za-z0-9]+", "_")
                        .replaceAll("^_|_$", "")
                        .toLowerCase(Locale.ROOT))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("_"));
    stem = stem.isEmpty() || !Character.isLetter(stem.charAt(0)) ? "about_" + stem : stem;
    return reserve(stem, takenNames);
  }

  /** Adds the stem to the names that are taken, with a number if it is among them already. */
  public static String reserve(String stem, Set<String> takenNames) {
    String name = stem;
    for (int number = 2; !takenNames.add(name); number++) {
      name = stem + "_" + number;
    }
    return name;
  }

  private static String inWords(String name) {
    StringBuilder words = new StringBuilder();
    name.chars().forEach(c -> words.append(SIGNS.getOrDefault((char) c, Character.toString(c))));
    return words.toString();
  }

  public void add(Claim claim, Plan plan) {
    add(List.of(claim), null, List.of(plan));
  }

  public void add(List<Claim> group, @Nullable Step opening, List<Plan> plans) {
    Entry entry = new Entry(group, opening, plans);
    for (Claim claim : group) {
      claims.put(claim.name(), claim);
      found.put(claim.name(), entry);
    }
    listener.accept(written(entry, (claim, plan) -> plan));
  }

  /** The plan of a lemma that was found alone. */
  public Optional<Plan> plan(String name) {
    return Optional.ofNullable(entry(name))
        .filter(entry -> entry.opening() == null)
        .map(entry -> entry.plans().get(0));
  }

  /** The goal of each claim of a group, after the step that opens their proof, if there is one. */
  public static List<Judgment> goals(List<Claim> group, @Nullable Step opening) {
    Proof proof = Proof.of(group);
    return (opening == null ? proof : proof.step(opening, Map.of(), Plan.ON_TRUST))
        .open().stream().map(Proof.Goal::judgment).toList();
  }

  /** What the step would leave of the goal. */
  public List<Judgment> rehearse(Judgment goal, Step step) {
    return Plan.REHEARSAL.apply(goal, step, this::lemma);
  }

  /**
   * The found lemmas that the steps use, and those that these use, each after all that it needs.
   */
  public List<Finding.Lemma> neededBy(List<String> names, BiFunction<Claim, Plan, Plan> tidy) {
    List<Finding.Lemma> ordered = new ArrayList<>();
    collect(names, tidy, Collections.newSetFromMap(new IdentityHashMap<>()), ordered);
    return ordered;
  }

  public static List<String> applied(List<Step> steps) {
    return steps.stream()
        .filter(Step.Apply.class::isInstance)
        .map(step -> ((Step.Apply) step).hypothesis())
        .distinct()
        .toList();
  }

  private void collect(
      List<String> names,
      BiFunction<Claim, Plan, Plan> tidy,
      Set<Entry> seen,
      List<Finding.Lemma> ordered) {
    for (String name : names) {
      Entry entry = entry(name);
      if (entry == null || !seen.add(entry)) {
        continue;
      }
      Finding.Lemma lemma = written(entry, tidy);
      collect(applied(lemma.steps()), tidy, seen, ordered);
      ordered.add(lemma);
    }
  }

  private static Finding.Lemma written(Entry entry, BiFunction<Claim, Plan, Plan> tidy) {
    List<Step> steps = new ArrayList<>();
    if (entry.opening() == null) {
      steps.addAll(tidy.apply(entry.claims().get(0), entry.plans().get(0)).steps());
    } else {
      steps.add(entry.opening());
      entry.plans().forEach(plan -> steps.addAll(plan.steps()));
    }
    return new Finding.Lemma(entry.claims(), steps);
  }
}

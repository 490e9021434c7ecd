package org.inkhorn.syntax.print;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.syntax.scope.CopyNames;
import org.inkhorn.syntax.scope.Scope;

/**
 * Writes a stamped script that needs no other file and no search: the declarations that its
 * statements need, the assumptions and lemmas that their proofs use, and single-rule steps.
 * Distinct things that share a name get different ones.
 */
public final class ScriptWriter {
  /**
   * Deeper cases are indented no further, or a long proof's size would grow with the square of its
   * steps.
   */
  private static final int MOST_INDENTATION = 20;

  private static final String AT_ALL_TYPES =
      """
      -- The source assumes a polymorphic claim, of which this script has only instances. So that no
      -- counterexample counts here that does not count there, this truth is assumed at all types.
      assume %s: (?x : ?a) = ?y || ?x != ?y.""";

  /** One statement of the script. */
  private sealed interface Item {
    List<Claim> claims();
  }

  private record Assumed(Theorem theorem) implements Item {
    @Override
    public List<Claim> claims() {
      return List.of(theorem.claim());
    }
  }

  private record Proved(Proof proof) implements Item {
    @Override
    public List<Claim> claims() {
      return proof.claims();
    }
  }

  private record Refuted(Refutation refutation) implements Item {
    @Override
    public List<Claim> claims() {
      return List.of(refutation.claim());
    }
  }

  private record Open(List<Claim> claims) implements Item {}

  /** A goal that is still to be written. */
  private record Branch(Proof.Goal goal, int depth, boolean opensCase) {}

  private final Set<Item> wanted = new LinkedHashSet<>();
  private final IdentityHashMap<Claim, String> fullNames = new IdentityHashMap<>();
  private final NeededDeclarations needs = new NeededDeclarations();

  private Function<Theorem, List<Sort>> typeArguments = theorem -> List.of();

  private boolean assumesMore;

  public ScriptWriter() {}

  /** Says whether a claim is assumed at all types, which its instances do not show. */
  public ScriptWriter assumingAtAllTypes(boolean polymorphic) {
    assumesMore = polymorphic;
    return this;
  }

  /** Says at which types a theorem is an instance of a polymorphic one, for its name. */
  public ScriptWriter withInstances(Function<Theorem, List<Sort>> types) {
    typeArguments = types;
    return this;
  }

  /** Includes these declarations, needed or not. */
  public ScriptWriter declare(Theory theory) {
    needs.declarations(theory);
    return this;
  }

  /** Adds a theorem with its proof, its group and all that it rests on; or an assumption. */
  public ScriptWriter add(Theorem theorem) {
    wanted.add(item(theorem));
    return this;
  }

  /** Adds a claim with its refutation. */
  public ScriptWriter add(Refutation refutation) {
    wanted.add(new Refuted(refutation));
    return this;
  }

  /** Adds an open goal. */
  public ScriptWriter add(Claim open) {
    wanted.add(new Open(List.of(open)));
    return this;
  }

  /** Gives the name, with its prefix, that this very claim takes if any two share a name. */
  public ScriptWriter calling(Claim claim, String fullName) {
    fullNames.putIfAbsent(claim, fullName);
    return this;
  }

  /** The script, in ASCII, with a final line end. */
  public String write() {
    List<Item> items = PostOrder.of(List.copyOf(wanted), ScriptWriter::lemmas);
    items.sort(Comparator.comparing(item -> !(item instanceof Assumed)));
    for (Item item : items) {
      item.claims().forEach(needs::claim);
      if (item instanceof Refuted) {
        proofs(item).forEach(proof -> proof.claims().forEach(needs::claim));
      }
      inferences(item).forEach(inference -> needs.step(inference.step()));
    }
    Theory theory = needs.theory();
    Printer printer = new Printer(Scope.of(theory), Printer.Style.ASCII);
    Map<Item, List<Claim>> named = distinctlyNamed(items);
    Function<Item, List<Claim>> claims = item -> Objects.requireNonNull(named.get(item));
    List<String> blocks = new ArrayList<>(List.of(printer.theory(theory)));
    for (Item item : items) {
      List<String> lines = new ArrayList<>();
      lines.add(
          printer.statement(
              item instanceof Assumed ? "assume" : wanted.contains(item) ? "theorem" : "lemma",
              claims.apply(item)));
      if (item instanceof Refuted refuted) {
        printer.refutation(refuted.refutation()).forEach(line -> lines.add("  " + line));
      }
      proofs(item).forEach(proof -> steps(proof, printer, claims, lines));
      if (item instanceof Proved || item instanceof Refuted) {
        lines.add("qed");
      }
      blocks.add(String.join("\n", lines));
    }
    boolean warns =
        assumesMore && items.stream().anyMatch(i -> i instanceof Refuted || i instanceof Open);
    if (warns) {
      blocks.add(AT_ALL_TYPES.formatted(unusedName("at_all_types", named.values())));
    }
    String script =
        blocks.stream()
            .filter(block -> !block.isEmpty())
            .map(block -> "\n" + block + "\n")
            .collect(Collectors.joining());
    int format = warns ? 2 : ScriptFormat.neededBy(script, Set.of("cut", "disprove")::contains);
    return ScriptFormat.stamp(format) + "\n" + script;
  }

  private static String unusedName(String stem, Collection<List<Claim>> statements) {
    Set<String> taken =
        statements.stream().flatMap(List::stream).map(Claim::name).collect(Collectors.toSet());
    String name = stem;
    for (int number = 2; taken.contains(name); number++) {
      name = stem + "_" + number;
    }
    return name;
  }

  private static Item item(Theorem theorem) {
    return theorem.proof().<Item>map(Proved::new).orElseGet(() -> new Assumed(theorem));
  }

  private static List<Proof.Inference> inferences(Item item) {
    return proofs(item).stream().flatMap(proof -> proof.inferences().stream()).toList();
  }

  private static List<Proof> proofs(Item item) {
    if (item instanceof Refuted refuted) {
      return refuted.refutation().theorems().stream()
          .flatMap(theorem -> theorem.proof().stream())
          .distinct()
          .toList();
    }
    return item instanceof Proved proved ? List.of(proved.proof()) : List.of();
  }

  private static List<Item> lemmas(Item item) {
    return inferences(item).stream()
        .map(Proof.Inference::lemma)
        .filter(Objects::nonNull)
        .map(ScriptWriter::item)
        .toList();
  }

  /**
   * What was asked for keeps its name; the others that share it become {@code name_2}, {@code
   * name_3}, ….
   */
  private Map<Item, List<Claim>> distinctlyNamed(List<Item> items) {
    List<Claim> all = items.stream().flatMap(item -> item.claims().stream()).toList();
    Set<String> taken = new HashSet<>();
    IdentityHashMap<Claim, String> suffixes = new IdentityHashMap<>();
    items.stream()
        .flatMap(item -> inferences(item).stream())
        .flatMap(inference -> Stream.ofNullable(inference.lemma()))
        .forEach(
            lemma -> suffixes.put(lemma.claim(), CopyNames.suffix(typeArguments.apply(lemma))));
    Function<Claim, String> own = claim -> claim.name() + suffixes.getOrDefault(claim, "");
    boolean clash = !all.stream().map(own).allMatch(new HashSet<String>()::add);
    Function<Claim, String> stem =
        claim -> clash ? fullNames.getOrDefault(claim, own.apply(claim)) : own.apply(claim);
    all.stream().map(stem).forEach(taken::add);
    Map<String, Integer> uses = new HashMap<>();
    Map<Item, List<Claim>> named = new HashMap<>();
    for (Item item : Stream.concat(wanted.stream(), items.stream()).distinct().toList()) {
      List<Claim> claims = new ArrayList<>();
      for (Claim claim : item.claims()) {
        String name;
        int use;
        do {
          use = uses.merge(stem.apply(claim), 1, Integer::sum);
          name = use == 1 ? stem.apply(claim) : stem.apply(claim) + "_" + use;
        } while (use > 1 && taken.contains(name));
        claims.add(claim.named(name));
      }
      named.put(item, claims);
    }
    return named;
  }

  /**
   * Depth first, which is the order in which a replay meets the goals, whatever order they were
   * proved in.
   */
  private static void steps(
      Proof proof, Printer printer, Function<Item, List<Claim>> claims, List<String> lines) {
    Map<Proof.Goal, Proof.Inference> taken = new HashMap<>();
    proof.inferences().forEach(inference -> taken.put(inference.goal(), inference));
    Function<Proof.Goal, Proof.Inference> at = goal -> Objects.requireNonNull(taken.get(goal));
    List<Proof.Goal> goals = proof.roots();
    if (!goals.isEmpty() && at.apply(goals.get(0)).step() instanceof Step.InductTogether together) {
      lines.add("  " + printer.step(together));
      goals = goals.stream().flatMap(root -> at.apply(root).subgoals().stream()).toList();
    }
    Deque<Branch> waiting = new ArrayDeque<>();
    push(goals, 1, false, waiting);
    while (!waiting.isEmpty()) {
      Branch branch = waiting.pop();
      int depth = branch.depth();
      if (branch.opensCase()) {
        List<String> path = branch.goal().judgment().path();
        lines.add(indentation(depth) + "case " + printer.name(caseName(path)));
        depth++;
      }
      Proof.Inference inference = at.apply(branch.goal());
      Step step = inference.step();
      Theorem lemma = inference.lemma();
      if (lemma != null && step instanceof Step.Apply apply) {
        Item source = item(lemma);
        step =
            new Step.Apply(
                claims.apply(source).get(source.claims().indexOf(lemma.claim())).name(),
                apply.to(),
                apply.with());
      }
      lines.add(indentation(depth) + printer.step(step));
      push(inference.subgoals(), depth, step instanceof Step.Cut, waiting);
    }
  }

  private static void push(
      List<Proof.Goal> goals, int depth, boolean isCut, Deque<Branch> waiting) {
    for (int i = goals.size() - 1; i >= 0; i--) {
      Proof.Goal goal = goals.get(i);
      // The order of a Cut's cases is fixed, so a run of cuts need not become a staircase.
      boolean goesOn = i == 1 && isCut;
      waiting.push(new Branch(goal, depth, goals.size() > 1 && !goesOn));
    }
  }

  /**
   * The last label finds the case among its siblings, which are nearest. A label with a dot would
   * be read as a whole path, so it gets its own.
   */
  private static String caseName(List<String> path) {
    String label = path.get(path.size() - 1);
    return label.contains(".") ? String.join(".", path) : label;
  }

  /** The start of a line at this depth of cases. */
  public static String indentation(int depth) {
    return "  ".repeat(Math.min(depth, MOST_INDENTATION));
  }
}

package org.inkhorn.workspace.state;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.inkhorn.functions.UniquenessProof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.logic.collections.NameMap;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.inkhorn.tactic.language.TacticDefinitions;
import org.jspecify.annotations.Nullable;

/**
 * All that the commands so far have established. It never changes: each command gives a new one.
 */
public final class State {
  public static final State EMPTY =
      new State(
          new Known(Scope.EMPTY, Settled.NONE, Remarks.NONE, Map.of(), TacticDefinitions.STANDARD),
          List.of(),
          null);

  /** The part that a single step leaves alone. */
  private record Known(
      Scope scope,
      Settled settled,
      Remarks remarks,
      Map<ImportKey, State> modules,
      TacticDefinitions tactics) {}

  private record Remarks(List<String> notes, List<Diagnostic> warnings, List<String> split) {
    static final Remarks NONE = new Remarks(List.of(), List.of(), List.of());
  }

  /** The results, in order and by name. One more costs the same however many there are. */
  private record Settled(
      List<Result> results, NameMap<Result> byName, NameMap<Theorem> lemmas, Provisos provisos) {
    static final Settled NONE =
        new Settled(List.of(), NameMap.copyOf(Map.of()), NameMap.copyOf(Map.of()), Provisos.NONE);

    Settled plus(List<? extends Result> more) {
      Map<String, Result> named = new LinkedHashMap<>();
      Map<String, Theorem> theorems = new LinkedHashMap<>();
      for (Result result : more) {
        named.put(result.name(), result);
        if (result instanceof Result.Established established) {
          Theorem hidden = lemmas.get(established.name());
          if (hidden != null && DeferredTheorems.isStandIn(hidden)) {
            theorems.put(Scope.LIBRARY + established.name(), hidden);
          }
          theorems.put(established.name(), established.theorem());
        }
      }
      return new Settled(
          Chunked.concat(results, more),
          byName.plus(named),
          lemmasWithoutImported(theorems.keySet()).plus(theorems),
          provisos.knowing(more));
    }

    /** A lemma that hides an imported one must not take its place in the order of {@code pick}. */
    private NameMap<Theorem> lemmasWithoutImported(Set<String> names) {
      List<String> hidden = names.stream().filter(this::isImported).toList();
      if (hidden.isEmpty()) {
        return lemmas;
      }
      Map<String, Theorem> rest = new LinkedHashMap<>(lemmas);
      hidden.forEach(rest::remove);
      return NameMap.copyOf(rest);
    }

    private boolean isImported(String name) {
      Result result = byName.get(name);
      return result != null && result.origin() == Result.Origin.IMPORTED;
    }
  }

  private final Known known;

  /** In the order stated. The entry of the current statement may lag behind it. */
  private final List<Statement> stated;

  private final @Nullable Statement current;

  private State(Known known, List<Statement> stated, @Nullable Statement current) {
    this.known = known;
    this.stated = stated;
    this.current = current;
  }

  public Scope scope() {
    return known.scope;
  }

  public TacticDefinitions tactics() {
    return known.tactics;
  }

  /** In the order in which they were settled. */
  public List<Result> results() {
    return known.settled.results;
  }

  public List<Result> results(Result.Origin origin) {
    return known.settled.results.stream().filter(result -> result.origin() == origin).toList();
  }

  /** The theorems that steps may use, by name. */
  public Map<String, Theorem> lemmas() {
    return known.settled.lemmas;
  }

  /** The name that a theorem goes by here, where an import may have given it a prefix. */
  public String nameOf(Theorem instance) {
    Theorem theorem = TheoremInstances.general(instance);
    String own = theorem.claim().name();
    return theorem.equals(lemmas().get(own))
        ? own
        : lemmas().entrySet().stream()
            .filter(lemma -> lemma.getValue().equals(theorem))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseGet(() -> provisos().hidden().getOrDefault(theorem, own));
  }

  /** Why a counterexample does not count, given what is assumed; empty if it does. */
  public Optional<String> doubt(Refutation refutation) {
    if (!provisos().polymorphic().isEmpty()) {
      return Optional.of(
          "its counterexample cannot be checked at all sorts against the polymorphic assumption "
              + Spelling.name(provisos().polymorphic().get(0)));
    }
    return assumed().isEmpty()
        ? Optional.empty()
        : provisos()
            .doubts()
            .getOrDefault(
                refutation,
                Optional.of("its counterexample was not checked against what is assumed"));
  }

  public List<Claim> assumed() {
    return provisos().assumed();
  }

  public List<Refutation> uncheckedRefutations() {
    return assumed().isEmpty()
        ? List.of()
        : Stream.concat(
                provisos().refutations().stream(),
                open().stream().flatMap(s -> Stream.ofNullable(s.attempt().refutation())))
            .filter(refutation -> !provisos().doubts().containsKey(refutation))
            .toList();
  }

  public Provisos provisos() {
    return known.settled.provisos;
  }

  public State checking(Refutation refutation, Optional<String> doubt) {
    return with(provisos().checking(refutation, doubt));
  }

  public State assumingAtAllSorts(List<String> names) {
    return with(provisos().assumingAtAllSorts(names));
  }

  public State hiding(Map<Theorem, String> names) {
    return with(provisos().hiding(names));
  }

  State with(Provisos provisos) {
    Settled settled = new Settled(results(), known.settled.byName, known.settled.lemmas, provisos);
    return new State(
        new Known(scope(), settled, known.remarks, modules(), tactics()), stated, current);
  }

  /** What the imported files say should be read beside a verdict. */
  public List<String> notes() {
    return known.remarks.notes;
  }

  /** What was accepted but is likely a mistake, in order. It changes no verdict. */
  public List<Diagnostic> warnings() {
    return known.remarks.warnings;
  }

  /** The statement that tactics act on. */
  public Optional<Statement> current() {
    return Optional.ofNullable(current);
  }

  /** The work on the current statement, if it has a goal for tactics to act on. */
  public Optional<ProofAttempt> unfinished() {
    return current().map(Statement::attempt).filter(attempt -> !attempt.isFinished());
  }

  /** Whether it is a lemma stated inside a proof that is still open. */
  public boolean isHelper(Statement statement) {
    return statement.lemma() && open(statement.parent()).isPresent();
  }

  /** The statements without a {@code qed}, in the order stated. */
  public List<Statement> open() {
    Statement now = current;
    return stated.stream().map(s -> now != null && s.name().equals(now.name()) ? now : s).toList();
  }

  public Optional<Statement> open(@Nullable String name) {
    return name == null
        ? Optional.empty()
        : open().stream().filter(s -> s.states(name)).findFirst();
  }

  /** The names of all claims, settled or not. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    results().forEach(result -> names.add(result.name()));
    stated.forEach(statement -> statement.claims().forEach(claim -> names.add(claim.name())));
    return names;
  }

  public boolean hasName(String name) {
    Result settled = known.settled.byName.get(name);
    return (settled != null && settled.origin() != Result.Origin.IMPORTED)
        || stated.stream().anyMatch(s -> s.states(name));
  }

  /** The written names of the statements that fell into parts. */
  public List<String> splitNames() {
    return known.remarks.split;
  }

  public State splitting(List<String> names) {
    List<String> all = plus(splitNames(), names).stream().distinct().toList();
    return with(new Remarks(notes(), warnings(), all));
  }

  /**
   * Whether the name stands for several parts of a statement. A lemma that was written with a name
   * such as {@code t.left} is no part, and leaves {@code t} free.
   */
  public boolean hasParts(String name) {
    return splitNames().stream().anyMatch(whole -> (name + ".").startsWith(whole + "."))
        && !ClaimParts.of(name, names()).isEmpty();
  }

  /** This state with a {@code qed} after each proof that lacks nothing else. */
  public State concludingFinished() {

    State state = this;
    for (Statement statement : open()) {
      if (statement.attempt().isFinished()) {
        state = state.at(statement).concluding();
      }
    }
    return state;
  }

  /** The files imported so far, directly or not. */
  public Map<ImportKey, State> modules() {
    return known.modules;
  }

  public TacticContext context(Provers provers) {
    Map<String, Theorem> usable =
        current()
            .flatMap(provisos().postponed()::earlierTheorem)
            .map(reopened -> Reopening.usable(lemmas(), reopened))
            .orElse(lemmas());
    return new TacticContext(
        scope(),
        usable,
        this::isGenerated,
        claim -> current().filter(open -> open.isDisprovable(claim)).isPresent(),
        this::names,
        provers,
        true);
  }

  /** Whether this is the name of a lemma that came with its function, such as {@code f.unique}. */
  public boolean isGenerated(String name) {
    Result result = known.settled.byName.get(name);
    if (result == null) {
      // The standard library lends its lemmas without a result.
      return lemmas().containsKey(name)
          && (name.endsWith(UniquenessProof.SUFFIX) || name.endsWith(TotalityTheorems.SUFFIX));
    }
    return result.origin() == Result.Origin.DEFINED || result.origin() == Result.Origin.IMPORTED;
  }

  public State declaring(Scope scope) {
    return new State(
        new Known(scope, known.settled, known.remarks, modules(), tactics()), stated, current);
  }

  public State defining(TacticDefinitions tactics) {
    return new State(
        new Known(scope(), known.settled, known.remarks, modules(), tactics), stated, current);
  }

  public State noting(List<String> notes) {
    List<String> all = plus(notes(), notes).stream().distinct().toList();
    return with(new Remarks(all, warnings(), splitNames()));
  }

  /** This state with more warnings, after those that it has. */
  public State warning(List<Diagnostic> more) {
    return more.isEmpty()
        ? this
        : with(new Remarks(notes(), Chunked.concat(warnings(), more), splitNames()));
  }

  private State with(Remarks remarks) {
    return new State(
        new Known(scope(), known.settled, remarks, modules(), tactics()), stated, current);
  }

  public State remembering(Map<ImportKey, State> modules) {
    Map<ImportKey, State> all = new HashMap<>(modules());
    all.putAll(modules);
    return new State(
        new Known(scope(), known.settled, known.remarks, all, tactics()), stated, current);
  }

  public State knowing(List<? extends Result> more) {
    return more.isEmpty()
        ? this
        : new State(
            new Known(scope(), known.settled.plus(more), known.remarks, modules(), tactics()),
            stated,
            current);
  }

  /** With other names for some of the results. Their theorems and their order stay. */
  public State renamingResults(Map<String, String> names) {
    Settled renamed =
        Settled.NONE.plus(
            results().stream().map(r -> r.named(names.getOrDefault(r.name(), r.name()))).toList());
    Map<String, Theorem> lemmas = new LinkedHashMap<>();
    lemmas().forEach((name, theorem) -> lemmas.put(names.getOrDefault(name, name), theorem));
    Settled kept = new Settled(renamed.results, renamed.byName, NameMap.copyOf(lemmas), provisos());
    return new State(
        new Known(scope(), kept, known.remarks, modules(), tactics()), stated, current);
  }

  /** Without these results. What rests on them stays. */
  State forgetting(Set<String> names) {
    Settled rest =
        Settled.NONE.plus(results().stream().filter(r -> !names.contains(r.name())).toList());
    // The lemmas of the library are no results, so they cannot be rebuilt from those.
    Map<String, Theorem> lemmas = new LinkedHashMap<>(lemmas());
    lemmas.keySet().removeAll(names);
    Settled kept = new Settled(rest.results, rest.byName, NameMap.copyOf(lemmas), provisos());
    return new State(
        new Known(scope(), kept, known.remarks, modules(), tactics()), stated, current);
  }

  State withEachOpen(UnaryOperator<Statement> change) {
    State changed = new State(known, open().stream().map(change).toList(), null);
    return current().flatMap(now -> changed.open(now.name())).map(changed::at).orElse(changed);
  }

  /** The lemmas that come from the standard library. They are no results, and take up no name. */
  public Map<String, Theorem> borrowed() {
    Map<String, Theorem> borrowed = new LinkedHashMap<>(lemmas());
    borrowed.values().removeIf(theorem -> !DeferredTheorems.isStandIn(theorem));
    return borrowed;
  }

  /** Adds lemmas of the standard library. One whose name is in use goes by {@code std.name}. */
  public State borrowing(Map<String, Theorem> library) {
    Map<String, Theorem> more = new LinkedHashMap<>();
    library.forEach(
        (name, theorem) -> {
          String free =
              lemmas().getOrDefault(name, theorem).equals(theorem) ? name : Scope.LIBRARY + name;
          if (!lemmas().containsKey(free)) {
            more.put(free, theorem);
          }
        });
    Settled old = known.settled;
    Settled settled = new Settled(old.results, old.byName, old.lemmas.plus(more), old.provisos);
    return new State(
        new Known(scope(), settled, known.remarks, modules(), tactics()), stated, current);
  }

  /** Adds open statements. The first becomes current if none is. */
  public State asking(List<Statement> more) {
    return new State(
        known, plus(stated, more), current == null && !more.isEmpty() ? more.get(0) : current);
  }

  /** Makes one of the open statements current. */
  public State at(Statement statement) {
    return new State(known, open(), statement);
  }

  /** Throws {@link FailedStep} if this settles a goal otherwise than its text does. */
  public State after(Outcome outcome) {
    Statement advanced = Objects.requireNonNull(current).after(outcome);
    TextGuard.check(this, advanced);
    return new State(known, stated, advanced)
        .knowing(
            outcome.lemmas().stream()
                .map(t -> Result.Established.of(t, Result.Origin.FOUND, List.of()))
                .toList());
  }

  /** For a caller that has no solver. */
  State concluding() {
    return concluding(claim -> Termination.settle(claim, this));
  }

  /**
   * {@code qed}. When one claim of a group is refuted, the others stay open. {@code settle} is
   * asked about the termination claim of a proved conjecture.
   */
  public State concluding(Function<Claim, Termination> settle) {
    Statement done = Objects.requireNonNull(current);
    Optional<Result.Refuted> refuted = done.refuted();
    if (refuted.isEmpty()) {
      return without(done)
          .with(provisos().with(provisos().postponed().closing(done)))
          .knowing(done.established(settle));
    }
    Optional<Statement> others = done.only(claim -> !claim.name().equals(refuted.get().name()));
    return without(done).knowing(List.of(refuted.get())).asking(others.stream().toList());
  }

  /**
   * {@code qed}, with the results that an earlier one gave for the same claims. They are the same
   * theorems, so the proofs that use them need not be made again.
   */
  public State concludingAs(List<Result.Established> results) {
    Statement open = Objects.requireNonNull(current);
    if (!results.stream().map(result -> result.theorem().claim()).toList().equals(open.claims())) {
      throw new IllegalArgumentException("these are not the theorems of " + open.name());
    }
    Statement done =
        new Statement(
            open.goals(),
            open.premiseNames(),
            open.lemma(),
            open.parent(),
            false,
            open.attempt().with(results.get(0).theorem().proof().orElseThrow()),
            open.techniques());
    return without(done)
        .with(provisos().with(provisos().postponed().closing(done)))
        .knowing(results);
  }

  /** Keeps the current statement as an open goal, drops its steps, and moves on. */
  public State settingAside() {
    Statement aborted = Objects.requireNonNull(current).aborted();
    List<Statement> open = new State(known, stated, aborted).open();
    return new State(known, open, next(open, aborted));
  }

  public State without(Statement gone) {
    // A generated file has thousands of goals, and the one that goes is mostly the first.
    boolean isFirst =
        current != null
            && current.name().equals(gone.name())
            && stated.get(0).name().equals(gone.name());
    List<Statement> rest =
        isFirst
            ? stated.subList(1, stated.size())
            : open().stream().filter(s -> !s.name().equals(gone.name())).toList();
    return new State(
        known,
        rest,
        current == null || current.name().equals(gone.name()) ? next(rest, gone) : current);
  }

  /** Back to the proof that was interrupted, or else on to the first open statement. */
  private static @Nullable Statement next(List<Statement> open, Statement left) {
    Stream<Statement> parent =
        left.parent() == null
            ? Stream.empty()
            : open.stream().filter(s -> s.name().equals(left.parent()));
    return Stream.concat(parent, open.stream()).filter(s -> !s.setAside()).findFirst().orElse(null);
  }

  private static <T> List<T> plus(List<T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}

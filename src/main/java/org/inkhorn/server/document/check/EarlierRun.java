package org.inkhorn.server.document.check;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.inkhorn.frontend.Problem;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;

/**
 * A command that was accepted once. It can do to another state what it did to that one, without the
 * solver and with the same predicates and theorems, if nothing that it depended on is different.
 *
 * @param origins as in {@link Surroundings}
 * @param place where the command stood
 * @param answers those of {@code auto} that it used
 */
record EarlierRun(
    State before,
    List<Object> origins,
    Place place,
    Transition done,
    FileVersions.Seen reads,
    List<KeptAnswer> answers) {
  /** Empty if the command, which now starts on this line, has to be run. */
  Optional<Transition> repeatedOn(State state, int line, Supplier<SameContext> context) {
    if (state.equals(before) && line == place.line()) {
      return Optional.of(done);
    }
    if (!state.scope().equals(before.scope()) || !done.warnings().stream().allMatch(this::isOwn)) {
      return Optional.empty();
    }
    int shift = line - place.line();
    List<Diagnostic> warnings =
        done.warnings().stream()
            .map(
                w ->
                    new Diagnostic(
                        w.severity(), moved(Objects.requireNonNull(w.place()), shift), w.message()))
            .toList();
    return changed(state, shift, context)
        // A counterexample has to be held against what is assumed now.
        .filter(after -> after.uncheckedRefutations().isEmpty())
        .map(after -> new Transition(after.warning(warnings), done.event(), warnings));
  }

  boolean isImport() {
    return done.event() instanceof Transition.Imported;
  }

  private Optional<State> changed(State state, int shift, Supplier<SameContext> context) {
    Transition.Event event = done.event();
    if (event instanceof Transition.Declared || event instanceof Transition.Aliased) {
      return declaring(state);
    }
    if (event instanceof Transition.Settled && added(Result.Origin.ASSUMED).isEmpty()) {
      return concluding(state);
    }
    if (!context.get().hasSameClaims(before, state)) {
      return Optional.empty();
    }
    if (event instanceof Transition.Stepped stepped) {
      return context.get().stands(stepped.outcome())
          ? declaring(state).map(ready -> ready.after(stepped.outcome()))
          : Optional.empty();
    }
    if (event instanceof Transition.Settled assumed) {
      return declaring(state).map(ready -> splitting(ready).knowing(assumed.results()));
    }
    return event instanceof Transition.Moved
        ? declaring(state).map(ready -> stating(splitting(ready), shift))
        : Optional.empty();
  }

  /** Any command may define functions: the copies that it needs. */
  private Optional<State> declaring(State state) {
    List<Result> lemmas = added(Result.Origin.DEFINED);
    boolean fits =
        lemmas.isEmpty()
            || (SameContext.hasSameFunctionFacts(before, state)
                && lemmas.stream().noneMatch(lemma -> state.hasName(lemma.name())));
    return fits
        ? Optional.of(state.declaring(done.state().scope()).knowing(lemmas))
        : Optional.empty();
  }

  private State splitting(State state) {
    List<String> names = done.state().splitNames();
    return names.size() == state.splitNames().size() ? state : state.splitting(names);
  }

  private State stating(State state, int shift) {
    Statement old = done.state().current().orElseThrow();
    List<Problem.Goal> goals =
        old.goals().stream()
            .map(
                goal ->
                    new Problem.Goal(goal.claim(), moved(goal.place(), shift))
                        .withCalls(goal.calls()))
            .toList();
    Statement statement =
        new Statement(
            goals,
            old.premiseNames(),
            old.lemma(),
            state.current().map(Statement::name).orElse(null),
            false,
            old.attempt(),
            old.techniques());
    return state.asking(List.of(statement)).at(statement);
  }

  /** A {@code qed} that refutes, renews other proofs or asks about termination does more. */
  Optional<State> concluding(State state) {
    Statement statement = state.current().orElseThrow();
    if (SameContext.isReopening(before)
        || SameContext.isReopening(state)
        || statement.goals().stream().anyMatch(goal -> goal.termination().isPresent())) {
      return Optional.empty();
    }
    List<Result> settled = added(Result.Origin.STATED);
    return settled.stream().allMatch(Result.Established.class::isInstance)
        ? Optional.of(
            state.concludingAs(settled.stream().map(Result.Established.class::cast).toList()))
        : Optional.empty();
  }

  private List<Result> added(Result.Origin origin) {
    List<Result> all = done.state().results();
    return all.subList(Math.min(before.results().size(), all.size()), all.size()).stream()
        .filter(result -> result.origin() == origin)
        .toList();
  }

  /** Whether it is about the command itself, and so moves with it. */
  private boolean isOwn(Diagnostic warning) {
    Place about = warning.place();
    return about != null
        && about.file().equals(place.file())
        && about.line() >= place.line()
        && about.endLine() <= place.endLine();
  }

  private static Place moved(Place place, int lines) {
    return new Place(
        place.file(),
        place.line() + lines,
        place.column(),
        place.endLine() + lines,
        place.endColumn());
  }
}

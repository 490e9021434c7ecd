package org.inkhorn.tactic.language;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/** Tries the single steps that may help, and looks a little way past each. */
public final class Hints {
  private static final int MOST = 5;
  private static final Duration LISTING = Duration.ofSeconds(3);
  private static final Duration LOOKING_AHEAD = Duration.ofSeconds(3);
  private static final Duration FOR_VALID = Duration.ofSeconds(2);
  private static final Duration IN_ALL = Duration.ofSeconds(7);
  private static final int ROUNDS_AHEAD = 3;

  /** A tactic, its first step, and where it leads. */
  private record Move(String tactic, Step step, ProofAttempt after) {}

  private final ProofAttempt attempt;
  private final TacticContext context;
  private final Deadline end = Deadline.after(IN_ALL);

  private final TacticTrials trials;
  private boolean cutShort;

  private Hints(ProofAttempt attempt, TacticContext context, TacticTrials trials) {
    this.attempt = attempt;
    this.context = context;
    this.trials = trials;
  }

  /** The attempt must have an open goal. */
  public static HintList of(ProofAttempt attempt, TacticContext context) {
    return TacticTrials.during(
        context,
        TacticDefinitions.STANDARD,
        trials -> {
          Hints hints = new Hints(attempt, context, trials);
          List<Hint> best = hints.list();
          return new HintList(best, hints.cutShort);
        });
  }

  /** That much later, or when the whole has to end. */
  private Deadline after(Duration time) {
    return time.compareTo(end.remaining()) < 0 ? Deadline.after(time) : end;
  }

  private List<Hint> list() {
    if (run("valid", attempt, after(FOR_VALID)).isPresent()) {
      return List.of(new Hint("valid", Hint.Effect.CLOSES, 0));
    }
    List<Hint> onCalls = onCalls();
    if (onCalls.stream().anyMatch(hint -> hint.effect() == Hint.Effect.CLOSES)) {
      return onCalls;
    }
    List<Move> moves = moves();
    Hint[] hints = moves.stream().map(this::plain).toArray(Hint[]::new);
    Deadline patience = after(LOOKING_AHEAD);
    // Round by round, so that a step that leads nowhere does not take the time of the others.
    for (int rounds = 0;
        rounds <= ROUNDS_AHEAD
            && Stream.of(hints)
                .noneMatch(hint -> hint.effect().compareTo(Hint.Effect.LEADS_TO_PROOF) <= 0);
        rounds++) {
      for (int i = 0; i < hints.length; i++) {
        hints[i] = ahead(moves.get(i), rounds, patience).orElse(hints[i]);
      }
    }
    return Stream.concat(onCalls.stream(), Stream.of(hints))
        .sorted(Comparator.comparing(Hint::effect).thenComparing(Hint::distance))
        .limit(MOST)
        .toList();
  }

  /** What {@code simp} and {@code induction} can do. A line that closes the goal stands alone. */
  private List<Hint> onCalls() {
    FunctionFacts functions = new FunctionFacts(context.lemmas());
    List<Atom> calls =
        Stream.concat(
                attempt.goal().atoms().stream().map(Premise::atom),
                attempt.goal().head().atoms().stream())
            .filter(atom -> functions.isFunction(atom.predicate()))
            .toList();
    if (calls.isEmpty()) {
      return List.of();
    }
    Printer printer =
        new Printer(context.scope(), Printer.Style.ASCII)
            .beside(attempt.names().all(attempt.goal()));
    List<Hint> candidates = new ArrayList<>(List.of(new Hint("simp", Hint.Effect.SIMPLIFIES, 0)));
    for (Term subject : inductionSubjects(calls)) {
      candidates.add(
          new Hint(
              "induction " + printer.term(subject) + "; simp", Hint.Effect.SIMPLIFIES_CASES, 0));
    }
    Deadline patience = after(LISTING);
    List<Hint> hints = new ArrayList<>();
    for (Hint candidate : candidates) {
      Optional<ProofAttempt> after = run(candidate.tactic(), attempt, patience);
      if (after.filter(this::isClosedIn).isPresent()) {
        return List.of(new Hint(candidate.tactic(), Hint.Effect.CLOSES, 0));
      }
      after
          .filter(end -> !end.proof().equals(attempt.proof()))
          .ifPresent(end -> hints.add(candidate));
    }
    return lemmasAbout(calls)
        .takeWhile(name -> !patience.hasPassed())
        .map(name -> "simp " + printer.name(name))
        .filter(line -> run(line, attempt, patience).filter(this::isClosedIn).isPresent())
        .findFirst()
        .map(line -> List.of(new Hint(line, Hint.Effect.CLOSES, 0)))
        .orElse(hints);
  }

  /** The variables of a datatype that the calls are given, unless an induction is under way. */
  private List<Term> inductionSubjects(List<Atom> calls) {
    if (!attempt.goal().hypotheses().isEmpty()) {
      return List.of();
    }
    List<Term> results = calls.stream().map(FunctionFacts::result).toList();
    return calls.stream()
        .flatMap(call -> FunctionFacts.inputs(call).stream())
        .filter(input -> input instanceof Var && input.sort() instanceof Sort.Data)
        .filter(input -> !results.contains(input))
        .distinct()
        .toList();
  }

  /** The lemmas about these functions or those that they call, the latest first. */
  private Stream<String> lemmasAbout(List<Atom> calls) {
    Set<Predicate> called = new HashSet<>();
    for (Atom call : calls) {
      called.add(call.predicate().general());
      call.predicate().callees().forEach(callee -> called.add(callee.general()));
    }
    List<String> names = new ArrayList<>();
    context
        .lemmas()
        .forEach(
            (name, lemma) -> {
              if (!context.generated().test(name)
                  && lemma.claim().atoms().stream()
                      .anyMatch(atom -> called.contains(atom.predicate().general()))) {
                names.add(0, name);
              }
            });
    return names.stream();
  }

  private boolean isClosedIn(ProofAttempt after) {
    return after.proof().open().size() < attempt.proof().open().size();
  }

  private List<Move> moves() {
    Judgment goal = attempt.goal();
    Printer printer =
        new Printer(context.scope(), Printer.Style.ASCII)
            .withNotation()
            .beside(attempt.names().all(goal));
    List<String> lines = new ArrayList<>();
    for (Premise atom : Choices.unopened(attempt.proof())) {
      if (!atom.atom().predicate().callees().isEmpty()) {
        lines.add("induct " + atom.name());
      }
      lines.add("unfold " + atom.name());
    }
    goal.hypotheses().forEach(h -> lines.add("progress apply " + printer.name(h.name())));
    Choices.clauses(goal)
        .forEach(
            c -> lines.add("progress fold " + printer.clauseName(c.head().predicate(), c.label())));
    context.lemmas().keySet().stream()
        .filter(context.generated().negate())
        .filter(name -> !makesIdleCall(name))
        .forEach(name -> lines.add("progress apply " + printer.name(name)));
    Deadline patience = after(LISTING);
    int taken = attempt.proof().inferences().size();
    List<Move> moves = new ArrayList<>();
    for (String line : lines) {
      for (ProofAttempt after : run(line, attempt, patience).stream().toList()) {
        Step step = after.proof().inferences().get(taken).step();
        moves.add(new Move(printer.step(step), step, after));
      }
    }
    Set<Head> reached = new HashSet<>(Set.of(goal.head()));
    for (String line : backwardLines(printer)) {
      run(line, attempt, patience)
          .filter(after -> reached.add(after.goal().head()))
          .ifPresent(after -> moves.add(new Move(line, new Step.Cut(after.goal().head()), after)));
    }
    return moves;
  }

  /** A totality lemma applies to any term, but helps only where the head asks for such a call. */
  private boolean makesIdleCall(String lemma) {
    return lemma.endsWith(".total")
        && attempt.goal().head().atoms().stream()
            .noneMatch(atom -> lemma.equals(atom.predicate().general().name() + ".total"));
  }

  /** Of those that lead to the same head, the first is offered. */
  private List<String> backwardLines(Printer printer) {
    Judgment goal = attempt.goal();
    List<Predicate> wanted =
        goal.head().atoms().stream().map(atom -> atom.predicate().general()).toList();
    if (wanted.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    if (wanted.stream().anyMatch(Disjunction::is)) {
      lines.addAll(List.of("left", "right"));
    }
    goal.hypotheses().forEach(h -> lines.add("refine " + printer.name(h.name())));
    Choices.clauses(goal).stream()
        .filter(clause -> !Disjunction.is(clause.head().predicate()))
        .forEach(c -> lines.add("refine " + printer.clauseName(c.head().predicate(), c.label())));
    context
        .lemmas()
        .forEach(
            (name, lemma) -> {
              if (lemma.claim().head().atoms().stream()
                  .anyMatch(atom -> wanted.contains(atom.predicate().general()))) {
                lines.add("refine " + printer.name(name));
              }
            });
    lines.add("split");
    return lines;
  }

  private Hint plain(Move move) {
    if (move.step() instanceof Step.Induct) {
      return new Hint(
          move.tactic(),
          attempt.goal().hypotheses().isEmpty()
              ? Hint.Effect.STARTS_INDUCTION
              : Hint.Effect.NESTS_INDUCTION,
          1);
    }
    int cases = subgoals(move);
    if (move.step() instanceof Step.Cut) {
      return new Hint(
          move.tactic(), cases > 1 ? Hint.Effect.SPLITS : Hint.Effect.CHANGES_HEAD, cases);
    }
    return new Hint(
        move.tactic(),
        cases == 0
            ? Hint.Effect.CLOSES
            : move.step() instanceof Step.Unfold ? Hint.Effect.SPLITS : Hint.Effect.ADDS_FACT,
        cases);
  }

  private int subgoals(Move move) {
    return move.after().proof().open().size() - attempt.proof().open().size() + 1;
  }

  /** Empty unless some rounds of the paper's strategy close all that the step leaves. */
  private Optional<Hint> ahead(Move move, int rounds, Deadline patience) {
    String opening =
        move.step() instanceof Step.Induct induct ? "unfold " + induct.atom() + "; " : "";
    Optional<ProofAttempt> reached = Optional.of(move.after());
    for (int i = 0; i < subgoals(move); i++) {
      reached =
          reached.flatMap(
              at ->
                  run(
                      opening
                          + "saturate; solve (repeat "
                          + rounds
                          + " (try trivial; advance); trivial)",
                      at,
                      patience));
    }
    return reached
        .filter(end -> subgoals(move) > 0)
        .map(
            end ->
                new Hint(
                    move.tactic(),
                    Hint.Effect.LEADS_TO_PROOF,
                    end.proof().inferences().size() - move.after().proof().inferences().size()));
  }

  private Optional<ProofAttempt> run(String line, ProofAttempt from, Deadline patience) {
    Optional<ProofAttempt> after = trials.run(line, from, patience).map(Outcome::attempt);
    cutShort |= patience.hasPassed();
    return after;
  }
}

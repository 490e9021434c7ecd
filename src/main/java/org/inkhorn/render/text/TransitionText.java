package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.OtherInstance;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** What the REPL says after a command. */
public final class TransitionText extends StateWriter {
  private final ResultText results;

  private final boolean showsGoal;

  public TransitionText(State state, TextStyle style) {
    this(state, style, true);
  }

  private TransitionText(State state, TextStyle style, boolean showsGoal) {
    super(state, style);
    this.showsGoal = showsGoal;
    this.results = new ResultText(state, style);
  }

  /** For the event that led to this state. */
  public String of(Transition.Event event, List<OtherInstance> others) {
    if (event instanceof Transition.Declared declared) {
      return "Declared " + Words.list(names(declared.added())) + ".";
    }
    if (event instanceof Transition.Aliased aliased) {
      return "Declared " + printer.name(aliased.name()) + ".";
    }
    if (event instanceof Transition.Defined defined) {
      return "Defined the tactic " + printer.name(defined.name()) + ".";
    }
    if (event instanceof Transition.Stepped stepped) {
      return step(stepped.outcome(), others);
    }
    if (event instanceof Transition.Imported imported) {
      return Words.lines(
          "Imported " + imported.path() + ": " + contents(imported.module()) + ".",
          new ResultText(imported.module(), style).notes(),
          goal());
    }
    if (event instanceof Transition.Settled settled) {
      return Words.lines(
          settled.results().stream().map(this::settled).collect(Collectors.joining("\n")), goal());
    }
    if (event instanceof Transition.Aborted aborted) {
      return Words.lines(
          printer.name(aborted.name())
              + (aborted.withdrawn() ? " is withdrawn." : " is set aside, unproved."),
          goal());
    }
    return event instanceof Transition.Moved ? goal() : "";
  }

  /** For an editor, which has the goal in a place of its own. */
  public String withoutGoal(Transition.Event event) {
    return new TransitionText(state, style, false).of(event, List.of());
  }

  /** For a file that has just been read. */
  public String opened(String file) {
    String refuted =
        GoalStatus.of(state).stream()
            .filter(s -> s.verdict() == Verdict.REFUTED)
            .map(results::inFull)
            .collect(Collectors.joining("\n"));
    return Words.lines(
        WarningText.located(state.warnings()),
        "Loaded " + file + ": " + contents(state) + ".",
        results.notes(),
        refuted,
        goal());
  }

  private static String contents(State state) {
    List<GoalStatus> statuses = GoalStatus.of(state);
    List<String> parts =
        new ArrayList<>(
            List.of(Words.count(state.scope().theory().predicates().size(), "predicate")));
    long borrowed =
        state.borrowed().keySet().stream().filter(name -> !state.isGenerated(name)).count();
    if (borrowed > 0) {
      parts.add(Words.count(borrowed, "lemma"));
    }
    if (!state.tactics().usages().isEmpty()) {
      parts.add(Words.count(state.tactics().usages().size(), "tactic"));
    }
    for (Verdict verdict : Verdict.values()) {
      long count = statuses.stream().filter(status -> status.verdict() == verdict).count();
      if (count > 0) {
        parts.add(
            Words.count(
                count, (verdict == Verdict.UNKNOWN ? "unproved" : verdict.word()) + " goal"));
      }
    }
    return String.join(", ", parts);
  }

  private List<String> names(Theory theory) {
    return Stream.of(
            theory.opaqueSorts().stream().map(Sort.Opaque::name),
            theory.datatypes().stream().map(Datatype::name),
            theory.functions().stream().map(Symbol.Uninterpreted::name),
            theory.predicates().stream().map(Predicate::name))
        .flatMap(names -> names)
        .map(printer::name)
        .toList();
  }

  private String settled(Result result) {
    String vacuous = EmptyPremises.note(result.name());
    return result.origin() == Result.Origin.ASSUMED
        ? printer.name(result.name()) + ": assumed"
        : Words.lines(
            results.line(GoalStatus.of(result, state)),
            state.notes().contains(vacuous) ? "note: " + vacuous : "");
  }

  /** These cases are never shown as goals, so this is all that the user hears of them. */
  private static String closedCases(Outcome outcome, Outcome.Ran ran) {
    List<String> closed = new CasePaths(outcome.attempt().proof()).closedByLast(ran.steps());
    if (closed.isEmpty()) {
      return "";
    }
    return ", and closed the " + (closed.size() == 1 ? "case " : "cases ") + Words.list(closed);
  }

  private String step(Outcome outcome, List<OtherInstance> others) {
    Outcome.Remark remark = outcome.remark();
    List<Claim> lemmas = outcome.lemmas().stream().map(Theorem::claim).toList();
    Optional<Result.Refuted> refuted = state.current().flatMap(Statement::refuted);
    if (refuted.isPresent()) {
      return Words.lines(results.inFull(GoalStatus.of(refuted.get(), state)), goal());
    }
    if (remark instanceof Outcome.Derived derived) {
      return "Derived " + printer.atom(derived.atom()) + ".";
    }
    if (remark instanceof Outcome.Summarised summarised) {
      return Words.lines(style.faint(summarised.sentence()), goal());
    }
    if (remark instanceof Outcome.Completed completed) {
      return Words.lines(
          style.faint("Took: " + printer.step(completed.step())),
          new AdviceText(state, style).otherInstances(others),
          goal());
    }
    if (remark instanceof Outcome.Ran ran) {
      return Words.lines(
          style.faint(
              ran.steps() == 0
                  ? "Took no step."
                  : "Took " + Words.count(ran.steps(), "step") + closedCases(outcome, ran) + "."),
          ran.stoppedAtBound()
              ? "`saturate` stopped at its bound, so there may be more to learn."
              : "",
          results.lemmas("auto found these lemmas:", lemmas),
          goal());
    }
    if (remark instanceof Outcome.Found found) {
      return Words.lines(
          "auto closed the goal in "
              + Words.count(found.steps(), "step")
              + " ("
              + found.technique()
              + ").",
          results.lemmas("It found these lemmas:", lemmas),
          goal());
    }
    if (remark instanceof Outcome.NoAnswer noAnswer) {
      return Words.lines(
          "auto gave no answer: " + noAnswer.reason() + ".",
          results.lemmas("It proved these lemmas, which are kept:", lemmas),
          results.leads(noAnswer),
          goal());
    }
    return goal();
  }

  private String goal() {
    return showsGoal ? new GoalText(state, style).current() : "";
  }
}

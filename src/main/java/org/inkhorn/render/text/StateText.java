package org.inkhorn.render.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.logic.Claim;
import org.inkhorn.shell.Namesakes;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.scope.TypeAlias;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;

/** The answers to {@code goals} and {@code show}. */
public final class StateText extends StateWriter {

  public StateText(State state, TextStyle style) {
    super(state, style);
  }

  public String goals() {
    List<GoalStatus> statuses = GoalStatus.of(state);
    ResultText results = new ResultText(state, style);
    return statuses.isEmpty()
        ? "Nothing has been stated yet."
        : Words.lines(
            statuses.stream().map(results::line).collect(Collectors.joining("\n")),
            new GoalText(state, style).allCases());
  }

  /** D, every statement, and the current goal. */
  public String everything() {
    String statements =
        state.names().stream()
            .filter(name -> !state.isGenerated(name))
            .map(name -> statement(name).orElseThrow())
            .collect(Collectors.joining("\n"));
    String text =
        Stream.of(
                printer.theory(state.scope().ownTheory()),
                statements,
                new GoalText(state, style).current())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("\n\n"));
    return text.isEmpty() ? "Nothing has been declared yet." : text;
  }

  /** All that goes by one name. */
  public String named(Namesakes found) {
    String name = found.name();
    return Words.lines(
        printer.theory(found.declared()),
        found.alias().map(alias -> alias(name, alias)).orElse(""),
        found.predicate().flatMap(state.scope()::source).map(FunctionSource::text).orElse(""),
        found.predicate().map(predicate -> printer.inductive(List.of(predicate))).orElse(""),
        statement(name)
            .orElseGet(
                () ->
                    ClaimParts.of(name, state.names()).stream()
                        .map(part -> statement(part).orElseThrow())
                        .collect(Collectors.joining("\n"))),
        claim(name)
            .filter(claim -> !terms.claim(claim, printer).equals(printer.claim(claim)))
            .map(claim -> style.faint("  held as " + printer.claim(claim)))
            .orElse(""),
        found.hypothesis().map(h -> name + ": " + printer.claim(h.claim())).orElse(""),
        found.atom().map(a -> name + ": " + printer.atom(a.atom())).orElse(""));
  }

  private String alias(String name, TypeAlias alias) {
    String parameters =
        alias.parameters().isEmpty() ? "" : "(" + String.join(", ", alias.parameters()) + ")";
    return "alias " + printer.name(name) + parameters + " = " + printer.sort(alias.meaning()) + ".";
  }

  Optional<String> statement(String name) {
    return claim(name)
        .map(
            claim ->
                statement(
                    claim,
                    result(name)
                        .map(this::status)
                        .orElse(state.open(name).isPresent() ? "unproved" : "from the library")));
  }

  private Optional<Claim> claim(String name) {
    return result(name)
        .map(Result::claim)
        .or(() -> state.open(name).flatMap(s -> s.claim(name)))
        .or(() -> Optional.ofNullable(state.lemmas().get(name)).map(t -> t.claim().named(name)));
  }

  private Optional<Result> result(String name) {
    return state.results().stream()
        .filter(result -> result.name().equals(name))
        .reduce((hidden, later) -> later);
  }

  private String status(Result result) {
    GoalStatus status = GoalStatus.of(result, state);
    if (result.origin() == Result.Origin.ASSUMED) {
      return "assumed";
    }
    return status.reason().isEmpty()
        ? status.verdict().word()
            + Words.whenever(status.whenever(state))
            + ResultText.assuming(status.assumptions())
        : status.reason();
  }

  private String statement(Claim claim, String status) {
    return style.name(printer.name(claim.name()))
        + ": "
        + terms.claim(claim, printer)
        + style.faint("  -- " + status);
  }
}

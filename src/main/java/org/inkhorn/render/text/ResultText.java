package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.kept.HelperPredicates;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Termination;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** Verdicts, found lemmas and the leads that a search without an answer leaves. */
public final class ResultText extends StateWriter {
  private final FunctionFacts functions;

  public ResultText(State state, TextStyle style) {
    super(state, style);
    this.functions = new FunctionFacts(state.lemmas());
  }

  /** {@code name: proved}, with how and on what, or why not. */
  String line(GoalStatus status) {
    return printer.name(status.name())
        + ": "
        + style.verdict(status.verdict(), status.verdict().word())
        + (status.techniques().isEmpty() || status.verdict() == Verdict.UNKNOWN
            ? ""
            : " (" + Words.list(status.techniques()) + ")")
        + (status.reason().isEmpty() ? "" : " (" + status.reason() + ")")
        + Words.whenever(status.whenever(state))
        + assuming(status.assumptions());
  }

  public static String assuming(Collection<String> assumptions) {
    return assumptions.isEmpty()
        ? ""
        : assumptions.stream()
            .map(name -> Termination.isAssumedBy(name) ? "that " + name : name)
            .collect(Collectors.joining(", ", ", assuming ", ""));
  }

  /** The line, and below it the counterexample, if there is one. */
  public String inFull(GoalStatus status) {
    if (!(status.result().orElse(null) instanceof Result.Refuted refuted)) {
      return line(status);
    }

    return Words.lines(
        line(status),
        status.verdict() == Verdict.REFUTED
            ? ""
            : "  If nothing were assumed, this would refute it:",
        counterexample(refuted));
  }

  public String counterexample(Result.Refuted refuted) {
    return Words.indented(CounterexampleText.of(refuted, state, printer, style));
  }

  String lemmas(String heading, List<Claim> claims) {
    if (claims.isEmpty()) {
      return "";
    }
    Theory invented = HelperPredicates.of(claims, state.scope());
    Scope scope = HelperPredicates.naming(invented, state.scope());
    Printer naming = printer.in(scope);
    Set<Predicate> defined = new HashSet<>();
    List<String> definitions = new ArrayList<>();
    for (List<Predicate> group : invented.predicateGroups()) {
      Optional<String> def = group.size() == 1 ? naming.def(group.get(0)) : Optional.empty();
      def.ifPresent(text -> defined.addAll(group));
      definitions.add(Words.indented(def.orElseGet(() -> naming.inductive(group))));
    }
    List<String> lines = new ArrayList<>(List.of(heading));
    for (Claim claim : claims) {
      lines.add(
          "  "
              + style.name(printer.name(claim.name()))
              + ": "
              + naming.claimWithCalls(claim, p -> defined.contains(p) || functions.isFunction(p)));
    }
    if (!definitions.isEmpty()) {
      lines.add("They speak of these new definitions:");
      lines.addAll(definitions);
    }
    return String.join("\n", lines);
  }

  public String leads(Outcome.NoAnswer noAnswer) {
    return LeadText.of(LeadText.shown(state, noAnswer), style);
  }

  String notes() {
    return state.notes().stream().map(note -> "note: " + note).collect(Collectors.joining("\n"));
  }
}

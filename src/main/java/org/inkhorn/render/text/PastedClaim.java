package org.inkhorn.render.text;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.render.view.CallTerms;
import org.inkhorn.render.view.Differences;
import org.inkhorn.render.view.HypothesisReading;
import org.inkhorn.render.view.LeadNames;
import org.inkhorn.render.view.RecordResults;
import org.inkhorn.render.view.TermGoal;
import org.inkhorn.render.view.TermReading;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.workspace.state.State;

/** Writes a claim in terms, with its equations solved, so that it can also be typed as a lemma. */
final class PastedClaim {
  private final State state;
  private final FunctionFacts functions;
  private final CallTerms calls;
  private final Printer printer;

  PastedClaim(State state) {
    this.state = state;
    this.functions = new FunctionFacts(state.lemmas());
    this.calls = new CallTerms(functions);
    this.printer = new Printer(state.scope(), Printer.Style.ASCII).withNotation();
  }

  /** Where the terms would not read back, the claim is written as it is held. */
  String text(Claim claim, LeadNames names) {
    if (TermGoal.suits(claim)) {
      TermReading reading = names.renamed(reading(claim));
      String text = written(reading);
      if (readsBack(text, reading)) {
        return text;
      }
    }
    return printer.claimWithCalls(claim, functions::isFunction);
  }

  /** The same for claims that differ only in their names. */
  String shape(Claim claim) {
    if (!TermGoal.suits(claim)) {
      return printer.claim(claim);
    }
    TermReading reading = reading(claim);
    Map<Var, Var> numbered = new HashMap<>();
    reading.variables().forEach(v -> numbered.put(v, new Var("v" + numbered.size(), v.sort())));
    return written(reading.map(term -> Terms.substitute(term, numbered)));
  }

  private TermReading reading(Claim claim) {
    return HypothesisReading.of(RecordResults.bySelectors(Differences.asSums(claim), calls), calls)
        .reading()
        .asStatement();
  }

  private String written(TermReading reading) {
    Printer inTerms = printer.withCalls(calls.functions());
    String premises =
        reading.premises().stream()
            .map(line -> TermRows.premise(line, inTerms))
            .collect(Collectors.joining(", "));
    return (premises.isEmpty() ? "" : premises + " ==> ")
        + TermRows.conclusion(reading.conclusion(), inTerms);
  }

  /** Nothing in the text need say what sort a variable has, and another would be another claim. */
  private boolean readsBack(String text, TermReading reading) {
    Map<String, Var> meant = new HashMap<>();
    reading.variables().forEach(variable -> meant.put(variable.name(), variable));
    try {
      CommandSplitter commands = new CommandSplitter(new Source("", "lemma it: " + text + "."));
      return Declaration.read(commands.next(), state.scope()) instanceof Declaration.Statement read
          && read.claims().stream()
              .allMatch(
                  claim ->
                      claim.variables().stream()
                          .allMatch(
                              variable ->
                                  meant.getOrDefault(variable.name(), variable).equals(variable)
                                      || !Instantiation.variables(claim).isEmpty()));
    } catch (InputError | IllFormed unreadable) {
      return false;
    }
  }
}

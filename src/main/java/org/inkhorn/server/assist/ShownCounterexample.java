package org.inkhorn.server.assist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.render.text.CounterexampleReading;
import org.inkhorn.render.text.CounterexampleText;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TermRows;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;

/**
 * Values at which a claim is false, and the derivations of its premises there.
 *
 * @param why what goes wrong at these values
 * @param roots the derivations of the premises, as indices into {@code atoms}
 * @param atoms breadth first; derivations share their premises
 * @param text all of it, as the prompt prints it
 */
public record ShownCounterexample(
    String claim,
    List<Binding> values,
    String why,
    List<Integer> roots,
    List<DerivedAtom> atoms,
    String text) {
  private static final int MOST_ATOMS = 500;

  /** The value of a variable of the claim. */
  public record Binding(String name, String value) {}

  /**
   * A ground atom, or a call with its result.
   *
   * @param clause the one that derives it; it ends in "…" where the premises are left out
   * @param values those of the clause's variables
   */
  public record DerivedAtom(String atom, String clause, String values, List<Integer> premises) {}

  static ShownCounterexample of(Result.Refuted refuted, State state, TextStyle style) {
    Printer printer = style.printer(state.scope()).withNotation();
    CounterexampleReading reading = new CounterexampleReading(refuted, state, printer);
    List<Refutation.Derivation> met = new ArrayList<>();
    Map<Refutation.Derivation, Integer> numbers = new HashMap<>();
    Function<Refutation.Derivation, Integer> number =
        derivation ->
            numbers.computeIfAbsent(
                derivation,
                unseen -> {
                  met.add(unseen);
                  return met.size() - 1;
                });
    List<Integer> roots = refuted.refutation().derivations().stream().map(number).toList();
    List<DerivedAtom> atoms = new ArrayList<>();
    for (int i = 0; i < met.size(); i++) {
      Refutation.Derivation node = met.get(i);
      boolean cut = !node.premises().isEmpty() && met.size() >= MOST_ATOMS;
      atoms.add(
          new DerivedAtom(
              reading
                  .asCall(node.atom())
                  .orElseGet(() -> CounterexampleText.atom(node.atom(), printer)),
              printer.clauseName(node.atom().predicate(), node.clause().label())
                  + (cut ? " …" : ""),
              CounterexampleText.values(node.values(), printer),
              cut ? List.of() : node.premises().stream().map(number).toList()));
    }
    return new ShownCounterexample(
        new TermRows(state, style).claim(refuted.claim(), printer),
        reading.inputs().entrySet().stream()
            .map(
                input ->
                    new Binding(
                        printer.term(input.getKey()),
                        CounterexampleText.value(input.getValue(), printer)))
            .toList(),
        refuted
            .explanation()
            .or(reading::failure)
            .or(reading::falseFormula)
            .orElse("the premises hold here, and the conclusion does not"),
        roots,
        atoms,
        new ResultText(state, style).inFull(GoalStatus.of(refuted, state)));
  }
}

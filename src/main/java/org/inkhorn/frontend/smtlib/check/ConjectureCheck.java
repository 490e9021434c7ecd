package org.inkhorn.frontend.smtlib.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.frontend.TextCheck;
import org.inkhorn.frontend.smtlib.interpret.ConjectureText;
import org.inkhorn.frontend.smtlib.interpret.ScriptText;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.read.Constructors;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Tries a proved conjecture on small values, and a counterexample on the conjecture's text. */
public final class ConjectureCheck implements TextCheck {
  /** Every proof pays for these, mostly before the JVM has compiled the interpreter. */
  private static final long TRIAL_STEPS = 12_000;

  private static final long REPLAY_STEPS = 2_000_000;

  private final List<SExpr> commands;
  private final Set<SExpr> defining;
  private final SExpr statement;
  private final Constructors constructors;
  private final Function<List<String>, Map<String, Term>> inputs;

  /**
   * {@code inputs} gives, for the variables of the text and its constants, a term over the
   * variables of the claim.
   */
  public ConjectureCheck(
      List<SExpr> commands,
      Set<SExpr> defining,
      SExpr statement,
      Constructors constructors,
      Function<List<String>, Map<String, Term>> inputs) {
    this.commands = commands;
    this.defining = defining;
    this.statement = statement;
    this.constructors = constructors;
    this.inputs = inputs;
  }

  @Override
  public Optional<String> againstProof() {
    return text()
        .smallCounterexample(TRIAL_STEPS)
        .map(found -> "the clauses have a proof, but the text is false" + at(found));
  }

  @Override
  public Optional<String> against(Refutation refutation) {
    ConjectureText text = text();
    TextValues values = new TextValues(constructors.writtenNames());
    Map<String, TextValue> given = new LinkedHashMap<>();
    for (Map.Entry<String, Term> input : inputs.apply(text.variables()).entrySet()) {
      TextValue value =
          values.of(
              Evaluator.evaluate(
                  Terms.substitute(input.getValue(), refutation.values()), Map.of()));
      if (!(value instanceof TextValue.Unknown)) {
        given.put(input.getKey(), value);
      }
    }
    return text.at(given, REPLAY_STEPS) == TextValue.Bool.TRUE
        ? Optional.of("the clauses have a counterexample, but the text is true" + at(given))
        : Optional.empty();
  }

  private ConjectureText text() {
    return new ConjectureText(new ScriptText(commands, defining), statement);
  }

  private static String at(Map<String, TextValue> values) {
    return values.isEmpty()
        ? ""
        : values.entrySet().stream()
            .map(input -> input.getKey() + " = " + TextValue.show(input.getValue()))
            .collect(Collectors.joining(", ", " at ", ""));
  }
}

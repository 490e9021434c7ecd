package org.inkhorn.frontend.smtlib.interpret;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/**
 * One conjecture of a file. Its inputs are the variables of the {@code forall}s that it starts
 * with, and the declared constants.
 */
public final class ConjectureText {
  private static final int MAX_TRIALS = 200;

  private final ScriptText script;
  private final List<String> sortParameters = new ArrayList<>();
  private final List<SExpr> variables = new ArrayList<>();
  private final List<String> inputs = new ArrayList<>();
  private final List<SExpr> sorts = new ArrayList<>();

  /** The conjecture is this formula, if there is one, or else that not all the denied ones hold. */
  private @Nullable SExpr matrix;

  private final List<SExpr> denied = new ArrayList<>();

  /** In TIP the command says which conjecture is meant. Any other file has just one. */
  public ConjectureText(ScriptText script, SExpr command) {
    this.script = script;
    if (script.isTip()) {
      open(ScriptText.formula(command));
    } else {
      for (SExpr statement : script.statements) {
        SExpr formula = ScriptText.formula(statement);
        if (!formula.startsWith("forall") && !formula.startsWith("par")) {
          denied.add(formula);
        }
      }
      if (denied.size() == 1 && denied.get(0).startsWith("not") && !script.declares("not")) {
        open(ScriptText.bare(denied.get(0).get(1)));
      }
    }
    for (Map.Entry<String, ScriptText.FunctionText> entry : script.functions.entrySet()) {
      ScriptText.FunctionText function = entry.getValue();
      if (function.body() == null && function.parameters().isEmpty() && !function.polymorphic()) {
        inputs.add(entry.getKey());
        sorts.add(function.result());
      }
    }
  }

  private void open(SExpr formula) {
    if (formula.startsWith("par")) {
      sortParameters.addAll(ScriptText.names(formula.get(1).items()));
    } else if (formula.startsWith("forall")) {
      for (SExpr variable : formula.get(1).items()) {
        variables.add(variable);
        inputs.add(variable.get(0).text());
        sorts.add(variable.get(1));
      }
    } else {
      matrix = formula;
      return;
    }
    open(ScriptText.bare(formula.get(2)));
  }

  /** The names that the leading {@code forall}s bind, in order. */
  public List<String> variables() {
    return List.copyOf(inputs.subList(0, variables.size()));
  }

  /** The truth of the conjecture at these inputs. One that is missing or named twice is open. */
  public TextValue at(Map<String, TextValue> given, long steps) {
    List<TextValue> values = new ArrayList<>();
    for (String input : inputs) {
      boolean once = inputs.indexOf(input) == inputs.lastIndexOf(input);
      values.add(once ? given.getOrDefault(input, TextValue.Unknown.OPEN) : TextValue.Unknown.OPEN);
    }
    return at(values, evaluation(steps));
  }

  /** Small inputs at which the conjecture is false, if so many steps find some. */
  public Optional<Map<String, TextValue>> smallCounterexample(long steps) {
    Evaluation evaluation = evaluation(steps);
    try {
      for (List<TextValue> values : evaluation.smallValues.tuples(sorts, MAX_TRIALS).all()) {
        if (at(values, evaluation) == Bool.FALSE) {
          Map<String, TextValue> found = new LinkedHashMap<>();
          for (int i = 0; i < inputs.size(); i++) {
            found.putIfAbsent(inputs.get(i), values.get(i));
          }
          return Optional.of(found);
        }
      }
      return Optional.empty();
    } catch (Allowance.Spent | StackOverflowError givenUp) {
      return Optional.empty();
    }
  }

  private Evaluation evaluation(long steps) {
    Evaluation evaluation = new Evaluation(script, steps);
    evaluation.smallValues.admit(sortParameters);
    return evaluation;
  }

  private TextValue at(List<TextValue> values, Evaluation evaluation) {
    for (int i = variables.size(); i < inputs.size(); i++) {
      evaluation.constants.put(inputs.get(i), new Environment.Cell(values.get(i)));
    }
    if (matrix != null) {
      return evaluation.attempt(matrix, Environment.NONE.with(variables, values));
    }
    TextValue all = Bool.TRUE;
    for (int i = 0; all != Bool.FALSE && i < denied.size(); i++) {
      all = Theories.and(all, evaluation.valueOf(denied.get(i)));
    }
    return Theories.not(all);
  }
}

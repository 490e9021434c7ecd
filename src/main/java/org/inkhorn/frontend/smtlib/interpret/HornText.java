package org.inkhorn.frontend.smtlib.interpret;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/** The assertions of a Horn file, against which derivations and models are checked. */
public final class HornText {
  /** A predicate, by its name in the text, applied to values. */
  public record GroundAtom(String predicate, List<TextValue> arguments) {
    @Override
    public String toString() {
      return new TextValue.Constructed(predicate, arguments).toString();
    }
  }

  private final ScriptText script;
  private final Evaluation evaluation;

  /** All the questions together take at most so many steps. */
  public HornText(ScriptText script, long steps) {
    this.script = script;
    evaluation = new Evaluation(script, steps);
  }

  /** Whether so few steps are left that no question will get an answer. */
  public boolean isSpent() {
    return evaluation.allowance.isSpent();
  }

  /**
   * Whether some instance of an assertion leads from the premises to the conclusion, or without one
   * to a contradiction.
   *
   * @param hints values to try for the variables that the atoms do not determine
   */
  public TextValue derives(
      List<GroundAtom> premises, @Nullable GroundAtom conclusion, List<TextValue> hints) {
    TextValue none = Bool.TRUE;
    for (int i = 0; none != Bool.FALSE && i < script.statements.size(); i++) {
      SExpr statement = script.statements.get(i);
      if (conclusion == null || !statement.startsWith("query")) {
        InstanceSearch search = new InstanceSearch(evaluation, premises, conclusion, hints);
        none = Theories.and(none, Theories.not(search.violates(statement)));
      }
    }
    return Theories.not(none);
  }

  /**
   * An assertion that is false at small values when the declared symbols mean what the model's
   * {@code define-fun}s say, if so many steps find one.
   */
  public static Optional<SExpr> brokenBy(List<SExpr> model, List<SExpr> commands, long steps) {
    Set<String> defined = new HashSet<>();
    model.forEach(definition -> defined.add(definition.get(1).text()));
    List<SExpr> joined = new ArrayList<>(model);
    for (SExpr command : commands) {
      boolean replaced =
          Set.of("declare-fun", "declare-const", "declare-rel").contains(command.head())
              && defined.contains(command.get(1).text());
      // A model does not say how large a declared sort is, so none of its members is tried.
      if (!replaced && !command.startsWith("declare-sort")) {
        joined.add(command);
      }
    }
    ScriptText script = new ScriptText(joined);
    for (SExpr statement : script.statements) {
      Evaluation evaluation = new Evaluation(script, steps / script.statements.size());
      if (new InstanceSearch(evaluation, List.of(), null, List.of()).violates(statement)
          == Bool.TRUE) {
        return Optional.of(statement);
      }
    }
    return Optional.empty();
  }
}

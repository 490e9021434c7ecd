package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Changes the clauses under an exported proof. Where a claim has become false, the proof must fail.
 */
class MutatedDefinitionsTest {
  private static final Map<String, String> CHANGES =
      Map.of("0", "1", "1", "2", "+", "-", "-", "+", "!=", "=", "x", "y", "r", "x");
  private static final Pattern CHANGEABLE = Pattern.compile("\\b[01xr]\\b|(?<= )(?:[-+]|!=)(?= )");

  @ParameterizedTest
  @ValueSource(strings = {"mult-by-hand.ih", "even-odd.ih"})
  void noProofOutlivesItsClaim(String example, @TempDir Path folder) throws IOException {
    Path export = folder.resolve("export.ih");
    Invocation.typing("export " + Spelling.string(export.toString()), "examples/" + example);
    String script = Files.readString(export);
    int start = script.indexOf("\ninductive");
    int end =
        Pattern.compile("\n(lemma|theorem)")
            .matcher(script)
            .results()
            .findFirst()
            .orElseThrow()
            .start();
    int falsified = 0;
    try (Engine engine = new Engine(news -> {})) {
      for (MatchResult spot : CHANGEABLE.matcher(script).region(start, end).results().toList()) {
        String mutant =
            script.substring(0, spot.start())
                + CHANGES.get(spot.group())
                + script.substring(spot.end());
        if (isFalse(check(mutant.replaceAll("(?ms)^  [a-z].*?^qed$", ""), engine))) {
          falsified++;
          assertThat(check(mutant, engine).isRejected()).as(mutant).isTrue();
        }
      }
    }
    assertThat(falsified).isGreaterThan(1);
  }

  private static Report check(String script, Engine engine) {
    return FileRun.check(
        "m.ih", () -> Input.of(Path.of("m.ih"), Sources.of("m.ih", script)), engine);
  }

  /** Tries all small values, by evaluation alone. */
  private static boolean isFalse(Report statements) {
    assertThat(statements.failure()).isNull();
    Set<Atom> facts = new HashSet<>();
    for (int height = 0; height < 3; height++) {
      for (Predicate predicate : statements.state().scope().theory().predicates()) {
        for (Clause clause : predicate.clauses()) {
          solutions(clause.variables(), clause.body(), clause.constraint(), facts)
              .forEach(values -> facts.add(ground(clause.head(), values)));
        }
      }
    }
    return statements.state().open().stream()
        .flatMap(statement -> statement.claims().stream())
        .anyMatch(
            claim ->
                !solutions(claim.variables(), claim.atoms(), claim.constraint(), facts).isEmpty());
  }

  private static List<Map<Var, Term>> solutions(
      Set<Var> variables, List<Atom> atoms, Term constraint, Set<Atom> facts) {
    List<Map<Var, Term>> found = new ArrayList<>();
    for (int code = 0; code < (1 << (2 * variables.size())); code++) {
      Map<Var, Term> values = new HashMap<>();
      for (Var variable : variables) {
        values.put(variable, Terms.integer(((code >> (2 * values.size())) & 3) - 1));
      }
      if (Terms.TRUE.equals(Evaluator.evaluate(constraint, values))
          && atoms.stream().allMatch(atom -> facts.contains(ground(atom, values)))) {
        found.add(values);
      }
    }
    return found;
  }

  private static Atom ground(Atom atom, Map<Var, Term> values) {
    return atom.map(argument -> Evaluator.evaluate(argument, values));
  }
}

package org.inkhorn.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.functions.RandomDefs.Def;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;

/**
 * Random definitions against an interpreter of their equations, which shares nothing with the
 * translation. {@code -Dinkhorn.defs=N} tries more programs.
 */
class RandomDefTest {
  private static final List<List<Integer>> LISTS =
      List.of(
          List.of(),
          List.of(0),
          List.of(1),
          List.of(2),
          List.of(0, 0),
          List.of(1, -1),
          List.of(2, 1),
          List.of(0, 1, 2),
          List.of(1, 0, 3, 0));

  private int total;
  private int partial;
  private int unreached;

  @Test
  void theClausesComputeWhatTheEquationsDo() {
    try (Engine engine = new Engine(news -> {})) {
      for (int seed = 0; seed < Integer.getInteger("inkhorn.defs", 25); seed++) {
        RandomDefs program = new RandomDefs(new Random(seed));
        String text = program.text();
        Report report =
            FileRun.check(
                "d.ih", () -> Input.of(Path.of("d.ih"), Sources.of("d.ih", text)), engine);
        assertThat(report.failure()).as(text).isNull();
        compare(program, report.state(), text);
      }
    }
    assertThat(List.of(total, partial, unreached)).allMatch(count -> count > 5);
  }

  private void compare(RandomDefs program, State state, String text) {
    for (Def def : program.defs) {
      Predicate function = state.scope().predicate(def.name()).orElseThrow();
      boolean calledTotal = state.lemmas().containsKey(def.name() + ".total");
      boolean fails = false;
      assertThat(state.lemmas()).containsKey(def.name() + ".unique");
      for (int n = -2; n <= 3; n++) {
        for (List<Integer> list : LISTS) {
          for (boolean flag : List.of(false, true)) {
            Optional<Long> expected;
            try {
              expected = program.run(def, n, list, flag);
            } catch (RandomDefs.TooDeep endless) {
              assertThat(calledTotal).as("%s recurs without end in %s", def.name(), text).isFalse();
              continue;
            }
            fails |= expected.isEmpty();
            List<Term> arguments =
                List.of(Terms.integer(n), list(list, function.sorts().get(1)), Terms.truth(flag));
            assertThat(results(function, arguments))
                .as("%s%s in %s", def.name(), arguments, text)
                .isEqualTo(expected.stream().map(Terms::integer).toList());
          }
        }
      }
      assertThat(calledTotal && fails).as("%s is called total in %s", def.name(), text).isFalse();
      total += calledTotal ? 1 : 0;
      partial += fails ? 1 : 0;
      assertThat(
              state.warnings().stream()
                  .anyMatch(w -> w.message().startsWith(def.name() + " is partial")))
          .as(text)
          .isEqualTo(!calledTotal);
    }
    Set<Integer> warned = new HashSet<>();
    for (Diagnostic warning : state.warnings()) {
      if (warning.message().contains("never reached")) {
        warned.add(Objects.requireNonNull(warning.place()).line());
      }
    }
    unreached += warned.size();
    assertThat(program.linesTaken).as(text).noneMatch(warned::contains);
  }

  private static Term list(List<Integer> items, Sort sort) {
    Sort.Data data = (Sort.Data) sort;
    return items.isEmpty()
        ? new App(data.constructors().get(0), List.of())
        : new App(
            data.constructors().get(1),
            List.of(Terms.integer(items.get(0)), list(items.subList(1, items.size()), sort)));
  }

  /** One result for each clause that gives one. */
  private static List<Term> results(Predicate function, List<Term> arguments) {
    List<Term> results = new ArrayList<>();
    for (Clause clause : function.clauses()) {
      List<Term> patterns = inputs(clause.head());
      Map<Var, Term> values = new HashMap<>(Matcher.forced(patterns, arguments));
      boolean fits =
          Terms.isBound(patterns, values) && evaluated(patterns, values).equals(arguments);
      for (Atom call : clause.body()) {
        fits = fits && mayHold(clause, values) && returns(call, values);
      }
      if (fits && mayHold(clause, values)) {
        assertThat(values.keySet()).containsAll(clause.variables());
        results.addAll(evaluated(List.of(clause.head().argument(patterns.size())), values));
      }
    }
    return results;
  }

  private static boolean returns(Atom call, Map<Var, Term> values) {
    List<Term> found = results(call.predicate(), evaluated(inputs(call), values));
    assertThat(found).hasSizeLessThan(2);
    found.forEach(value -> values.put((Var) call.argument(call.arguments().size() - 1), value));
    return !found.isEmpty();
  }

  private static boolean mayHold(Clause clause, Map<Var, Term> values) {
    List<Term> decided =
        Terms.conjuncts(clause.constraint()).stream()
            .filter(part -> Terms.isBound(part, values))
            .collect(Collectors.toList());
    return !evaluated(decided, values).contains(Terms.FALSE);
  }

  private static List<Term> inputs(Atom atom) {
    return atom.arguments().subList(0, atom.arguments().size() - 1);
  }

  private static List<Term> evaluated(List<Term> terms, Map<Var, Term> values) {
    return terms.stream().map(t -> Objects.requireNonNull(Evaluator.evaluate(t, values))).toList();
  }
}

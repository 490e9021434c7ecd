package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.junit.jupiter.api.Test;

/** Running a random program's clauses from left to right agrees with evaluating the program. */
class RandomTipTest {
  @Test
  void clausesAndClaimsAgreeWithEvaluation() {
    int defunctionalised = 0;
    for (long seed = 0; seed < 250; seed++) {
      RandomProgram program = new RandomProgram(seed);
      RandomProgram.Expr property = program.expression(RandomProgram.Type.BOOL, 3, Map.of());
      String text = program.text() + "(prove " + property.text() + ")";
      Problem problem = Smt2.read(text);
      Claim goal = Smt2.goals(problem).get(0);
      assertThat(
              !new FunctionRunner()
                  .holds(goal.atoms(), goal.constraint(), new HashMap<>(), new ArrayList<>()))
          .as(text)
          .isEqualTo(property.in(Map.of()));
      assertThat(Smt2.interpret(text, property.text()))
          .as(text)
          .isEqualTo(TextValue.Bool.of((Boolean) property.in(Map.of())));
      Sort.Data list = problem.theory().datatypes().get(0).sort(Sort.INT);
      Random random = new Random(seed);
      for (RandomProgram.Defined function : program.functions) {
        for (int length = 0; length < 4; length++) {
          List<BigInteger> xs = random.ints(length, -1, 3).mapToObj(BigInteger::valueOf).toList();
          BigInteger n = BigInteger.valueOf(random.nextInt(4) - 1);
          assertThat(
                  new FunctionRunner()
                      .call(
                          Smt2.predicate(problem, function.name),
                          List.of(term(xs, list), term(n, list))))
              .as("%s %s %s in %s", function.name, xs, n, text)
              .isEqualTo(term(function.apply(xs, n), list));
        }
      }
      defunctionalised += problem.theory().datatypes().size() > 1 ? 1 : 0;
    }
    assertThat(defunctionalised).isPositive();
  }

  private static Term term(Object value, Sort.Data list) {
    if (value instanceof List<?> items) {
      return items.isEmpty()
          ? Terms.app(list.constructors().get(0))
          : Terms.app(
              list.constructors().get(1),
              term(items.get(0), list),
              term(items.subList(1, items.size()), list));
    }
    return value instanceof Boolean truth ? Terms.truth(truth) : Terms.integer((BigInteger) value);
  }
}

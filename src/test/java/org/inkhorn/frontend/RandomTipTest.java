package org.inkhorn.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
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
      assertThat(!holds(goal.atoms(), goal.constraint(), new HashMap<>(), new ArrayList<>()))
          .as(text)
          .isEqualTo(property.in(Map.of()));
      Sort.Data list = problem.theory().datatypes().get(0).sort(Sort.INT);
      Random random = new Random(seed);
      for (RandomProgram.Defined function : program.functions) {
        for (int length = 0; length < 4; length++) {
          List<BigInteger> xs = random.ints(length, -1, 3).mapToObj(BigInteger::valueOf).toList();
          BigInteger n = BigInteger.valueOf(random.nextInt(4) - 1);
          assertThat(
                  call(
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

  private final Map<List<Object>, Term> results = new HashMap<>();

  /** Checks that exactly one clause fits. */
  private Term call(Predicate function, List<Term> arguments) {
    Term known = results.get(List.of(function, arguments));
    if (known != null) {
      return known;
    }
    List<Term> found = new ArrayList<>();
    for (Clause clause : function.clauses()) {
      Map<Var, Term> values = new HashMap<>();
      List<Term> equations = new ArrayList<>();
      for (int i = 0; i < arguments.size(); i++) {
        equations.add(Terms.eq(clause.head().argument(i), arguments.get(i)));
      }
      if (holds(clause.body(), clause.constraint(), values, equations)) {
        found.add(Evaluator.evaluate(clause.head().argument(arguments.size()), values));
      }
    }
    assertThat(found).as("%s%s", function, arguments).hasSize(1).doesNotContainNull();
    results.put(List.of(function, arguments), found.get(0));
    return found.get(0);
  }

  private boolean holds(
      List<Atom> atoms, Term constraint, Map<Var, Term> values, List<Term> pending) {
    pending.addAll(Terms.conjuncts(constraint));
    for (Atom atom : atoms) {
      if (!settle(pending, values)) {
        return false;
      }
      int last = atom.arguments().size() - 1;
      List<Term> arguments = Evaluator.evaluate(atom.arguments().subList(0, last), values);
      assertThat(arguments).as("the arguments of %s", atom).isNotNull();
      pending.add(Terms.eq(atom.argument(last), call(atom.predicate(), arguments)));
    }
    if (!settle(pending, values)) {
      return false;
    }
    assertThat(pending).isEmpty();
    return true;
  }

  /** Checks the conditions that have a value and matches patterns, for as long as either helps. */
  private static boolean settle(List<Term> pending, Map<Var, Term> values) {
    for (int i = 0; i < pending.size(); i++) {
      Term condition = pending.get(i);
      Term truth = Evaluator.evaluate(condition, values);
      if (Terms.FALSE.equals(truth)) {
        return false;
      }
      boolean done = truth != null;
      for (int side = 0; !done && side < 2 && Terms.is(condition, Op.EQ); side++) {
        Term pattern = Terms.arguments(condition).get(side);
        Term value = Evaluator.evaluate(Terms.arguments(condition).get(1 - side), values);
        if (value != null && pattern instanceof Var variable) {
          values.put(variable, value);
          done = true;
        } else if (value != null && Terms.constructor(pattern) != null) {
          pending.addAll(Terms.conjuncts(Simplifier.equation(pattern, value)));
          done = true;
        }
      }
      if (done) {
        pending.remove(i);
        i = -1;
      }
    }
    return true;
  }
}

package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

/** The translation of programs that may not return agrees with the interpreter of their text. */
class RandomPartialTipTest {
  /** Whatever has a value in the text has that value by the clauses. */
  @Test
  void aCallThatReturnsHasADerivation() {
    List<String> faults = new ArrayList<>();
    Set<TextValue> unknowns = new HashSet<>();
    for (long seed = 0; seed < FiniteMeaningTest.FILES; seed++) {
      String text = new RandomPartialProgram(seed).text() + "(prove true)";
      Problem problem = Smt2.read(text);
      for (Predicate predicate : problem.theory().predicates()) {
        for (int n = -1; n < 3 && RandomPartialProgram.FUNCTIONS.contains(predicate.name()); n++) {
          String call = "(%s %d 1)".formatted(predicate.name(), n);
          TextValue expected = Smt2.interpret(text, call);
          if (expected instanceof TextValue.Fraction number) {
            String found = run(predicate, n);
            if (!found.equals(number.numerator().toString()) && !mayBeOpen(found, text)) {
              faults.add(
                  "seed %d: %s is %s, not %s, in%n%s".formatted(seed, call, number, found, text));
            }
          } else {
            unknowns.add(expected);
          }
        }
      }
    }
    assertThat(faults.stream().limit(2)).as("%d faults", faults.size()).isEmpty();
    assertThat(unknowns).containsExactlyInAnyOrder(TextValue.Unknown.values());
  }

  private static String run(Predicate function, int n) {
    try {
      return new FunctionRunner()
          .call(function, List.of(Terms.integer(n), Terms.integer(1)))
          .toString();
    } catch (FunctionRunner.Stuck stuck) {
      return stuck.open ? "open" : "endless";
    }
  }

  /** The runner stops at an open value even where the result does not depend on it. */
  private static boolean mayBeOpen(String found, String text) {
    return found.equals("open") && text.split("\\(match ").length > text.split("\\(nil ").length;
  }

  /** The goals all hold only if the conjecture is true, and so never for want of a derivation. */
  @Test
  void noConjectureHoldsBecauseACallDoesNotReturn() {
    List<String> faults = new ArrayList<>();
    Set<TextValue> seen = new HashSet<>();
    for (long seed = 0; seed < FiniteMeaningTest.FILES; seed++) {
      RandomPartialProgram program = new RandomPartialProgram(seed);
      RandomPartialProgram.Formula conjecture = program.conjecture();
      String text = program.text() + "(prove " + conjecture.text() + ")";
      List<TextValue> operands = new ArrayList<>();
      TextValue expected = inAnyOrder(text, conjecture, operands);
      Problem.Goal goal = Smt2.read(text).goals().get(0);
      TextValue claim = truth(goal.claim());
      TextValue found =
          claim == TextValue.Bool.TRUE
              ? goal.termination().map(RandomPartialTipTest::truth).orElse(claim)
              : claim;
      seen.add(expected);
      // A true conjecture may go unproved if one of its calls does not return, but never be false.
      boolean unproved =
          claim == TextValue.Bool.TRUE && operands.contains(TextValue.Unknown.UNFINISHED);
      boolean agree =
          expected == TextValue.Unknown.UNFINISHED
              ? found != TextValue.Bool.TRUE
              : expected == found
                  || (expected == TextValue.Bool.TRUE && unproved)
                  || expected == TextValue.Unknown.OPEN
                  || found == TextValue.Unknown.OPEN;
      if (!agree) {
        faults.add(
            "seed %d: the text is %s and the goals are %s in%n%s"
                .formatted(seed, expected, found, text));
      }
    }
    assertThat(faults.stream().limit(2)).as("%d faults", faults.size()).isEmpty();
    assertThat(seen)
        .contains(TextValue.Bool.TRUE, TextValue.Bool.FALSE, TextValue.Unknown.UNFINISHED);
  }

  /** Either operand may decide a connective, even when the other has no value. */
  private static TextValue inAnyOrder(
      String text, RandomPartialProgram.Formula formula, List<TextValue> comparisons) {
    if (formula.operands().isEmpty()) {
      comparisons.add(Smt2.interpret(text, formula.text()));
      return comparisons.get(comparisons.size() - 1);
    }
    List<TextValue> values =
        formula.operands().stream().map(part -> inAnyOrder(text, part, comparisons)).toList();
    List<String> known =
        values.stream().map(v -> v instanceof TextValue.Bool ? TextValue.show(v) : "open").toList();
    TextValue value =
        Smt2.interpret("", "(" + formula.head() + " " + String.join(" ", known) + ")");
    return value instanceof TextValue.Unknown && values.contains(TextValue.Unknown.UNFINISHED)
        ? TextValue.Unknown.UNFINISHED
        : value;
  }

  /** A call that does not end has no derivation: as a premise it is false, and as a head too. */
  private static TextValue truth(Claim goal) {
    Map<Var, Term> values = new HashMap<>();
    TextValue premises = derivable(goal.atoms(), goal.constraint(), values);
    if (premises != TextValue.Bool.TRUE) {
      return premises == TextValue.Bool.FALSE ? TextValue.Bool.TRUE : premises;
    }
    return derivable(goal.head().atoms(), goal.head().constraint(), values);
  }

  private static TextValue derivable(List<Atom> atoms, Term constraint, Map<Var, Term> values) {
    try {
      return TextValue.Bool.of(
          new FunctionRunner().holds(atoms, constraint, values, new ArrayList<>()));
    } catch (FunctionRunner.Stuck stuck) {
      return stuck.open ? TextValue.Unknown.OPEN : TextValue.Bool.FALSE;
    }
  }
}

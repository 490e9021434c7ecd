package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Finds the arguments that earlier equations leave to a later one, by pattern subtraction. Where an
 * earlier pattern has a constructor and the later one a variable, the variable is split into every
 * constructor. Where the earlier pattern then matches, its literals and its guard are tests that
 * must fail.
 */
final class FirstFit {
  /** Showing a function unique takes a step for each pair of its clauses. */
  static final int MOST_CASES = 400;

  /** The arguments that match the patterns, and fail each test in turn. */
  record Remainder(List<Term> patterns, List<Term> failed) {
    Remainder with(Var variable, Term shape) {
      Map<Var, Term> value = Map.of(variable, shape);
      return new Remainder(Terms.substitute(patterns, value), Terms.substitute(failed, value));
    }
  }

  private FirstFit() {}

  /** The parts, which do not overlap, of what the patterns match and no earlier equation takes. */
  static List<Remainder> remainders(List<Term> patterns, List<Equation> earlier) {
    List<Remainder> left = List.of(new Remainder(patterns, List.of()));
    for (Equation equation : earlier) {
      List<Remainder> next = new ArrayList<>();
      left.forEach(part -> subtract(part, equation, next));
      left = next;
    }
    return left;
  }

  static void requireFew(int cases) {
    if (cases > MOST_CASES) {
      throw new IllFormed(
          "the equations split into more than "
              + MOST_CASES
              + " cases; move some of the matching into another function");
    }
  }

  private static void subtract(Remainder part, Equation equation, List<Remainder> left) {
    Match match = new Match();
    if (!match.all(equation.patterns(), part.patterns())) {
      left.add(part);
    } else if (!match.undecided.isEmpty()) {
      Var variable = match.undecided.get(0);
      for (Term shape : shapes(match.asked.get(0), variable, part)) {
        subtract(part.with(variable, shape), equation, left);
      }
    } else {
      match.tests.add(Terms.substitute(equation.guard(), match.values));
      Term test = Terms.and(match.tests);
      if (!test.equals(Terms.TRUE)) {
        List<Term> failed = new ArrayList<>(part.failed());
        failed.add(test);
        left.add(new Remainder(part.patterns(), failed));
      }
    }
    requireFew(left.size());
  }

  /** Every form of the variable's value. Fields are named as in the pattern that asks, or blank. */
  private static List<Term> shapes(Term asking, Var variable, Remainder part) {
    if (!(variable.sort() instanceof Sort.Data data)) {
      return List.of(Terms.TRUE, Terms.FALSE);
    }
    List<Term> shapes = new ArrayList<>();
    for (Symbol.Constructor constructor : data.constructors()) {
      Set<String> taken = new HashSet<>();
      Terms.variables(part.patterns()).forEach(used -> taken.add(used.name()));
      List<Term> fields = new ArrayList<>();
      for (Sort sort : constructor.fieldSorts()) {
        String name =
            Terms.is(asking, constructor)
                    && Terms.arguments(asking).get(fields.size()) instanceof Var named
                ? named.name()
                : "v";
        Var field = new Var(name, sort).fresh(taken);
        taken.add(field.name());
        fields.add(field);
      }
      shapes.add(new App(constructor, fields));
    }
    return shapes;
  }

  /** An earlier equation's patterns against later ones. */
  private static final class Match {
    final Map<Var, Term> values = new HashMap<>();
    final List<Term> tests = new ArrayList<>();

    /** The later variables that must be split, and the earlier pattern at each. */
    final List<Var> undecided = new ArrayList<>();

    final List<Term> asked = new ArrayList<>();

    /** False if no argument matches both. */
    boolean all(List<Term> earlier, List<Term> later) {
      for (int i = 0; i < earlier.size(); i++) {
        if (!one(earlier.get(i), later.get(i))) {
          return false;
        }
      }
      return true;
    }

    private boolean one(Term earlier, Term later) {
      if (earlier instanceof Var variable) {
        values.put(variable, later);
      } else if (!(later instanceof Var variable)) {
        return earlier instanceof App app
            ? Terms.is(later, app.symbol()) && all(app.arguments(), Terms.arguments(later))
            : earlier.equals(later);
      } else if (earlier instanceof App || earlier instanceof Term.Truth) {
        undecided.add(variable);
        asked.add(earlier);
      } else {
        tests.add(Terms.eq(later, earlier));
      }
      return true;
    }
  }
}

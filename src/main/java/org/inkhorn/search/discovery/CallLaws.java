package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * Conjectures how the calls of one integer function relate. Each call has variables of its own for
 * arguments, and conditions say how those relate. So a law applies to any calls at hand, and leaves
 * it to the solver to see that {@code max(a, b)} is at least {@code a}.
 */
final class CallLaws {
  private static final int MOST_INPUTS = 2;
  private static final Term ZERO = Terms.integer(0);

  private final Job job;
  private final List<Predicate> functions;

  CallLaws(Job job, List<Predicate> functions) {
    this.job = job;
    this.functions = functions.stream().filter(f -> f.arity() <= MOST_INPUTS + 1).toList();
  }

  /** A partial function has results only for arguments that are positive, or not negative. */
  List<List<Conjecture>> domains(ClauseRunner runner) {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions) {
      Mode mode = runner.mode(function);
      Atom call = Parameters.generalAtom(function);
      for (Term input : mode == null || mode.total() ? List.<Term>of() : inputs(call)) {
        laws.add(
            Stream.of(Op.LE, Op.LT)
                .map(below -> new Conjecture(List.of(call), List.of(Terms.app(below, input, ZERO))))
                .toList());
      }
    }
    return laws;
  }

  /** Equal arguments give equal results, however the arguments are written. */
  List<List<Conjecture>> congruences() {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions) {
      Atom first = numbered(function, 1);
      Atom second = numbered(function, 2);
      List<Term> conditions =
          new ArrayList<>(Terms.conjuncts(Terms.allEqual(inputs(first), inputs(second))));
      conditions.add(Terms.not(Terms.eq(result(first), result(second))));
      laws.add(List.of(new Conjecture(List.of(first, second), conditions)));
    }
    return laws;
  }

  /**
   * The result has a sign, and grows with each argument, perhaps only where others are positive.
   */
  List<List<Conjecture>> orders() {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions) {
      for (int position = function.arity() - 2; position >= 0; position--) {
        Atom low = varied(function, position, 1);
        Atom high = varied(function, position, 2);
        Term below = Terms.app(Op.LE, low.argument(position), high.argument(position));
        List<Term> others = new ArrayList<>(inputs(low));
        others.remove(position);
        Term positive = Terms.and(others.stream().map(x -> Terms.app(Op.GT, x, ZERO)).toList());
        Term natural = Terms.app(Op.GE, low.argument(position), ZERO);
        List<Term> ranges = List.of(Terms.TRUE, positive, natural, Terms.and(positive, natural));
        laws.add(forms(List.of(low), ranges, Terms.TRUE, Terms.app(Op.GT, result(low), ZERO)));
        laws.add(
            forms(List.of(low, high), ranges, below, Terms.app(Op.LE, result(low), result(high))));
      }
    }
    return laws;
  }

  /**
   * Doubling or squaring the first argument does as much as doubling the second. Algorithms that
   * halve an argument rest on that.
   */
  List<List<Conjecture>> doublings() {
    List<List<Conjecture>> laws = new ArrayList<>();
    if (job.predicates().stream().flatMap(p -> p.clauses().stream()).noneMatch(CallLaws::halves)) {
      return laws;
    }
    for (Predicate function : functions.stream().filter(f -> f.arity() == 3).toList()) {
      Atom half = numbered(function, 1);
      Atom whole = numbered(function, 2);
      for (int counter : List.of(1, 0)) {
        Term base = whole.argument(1 - counter);
        Term twice = Terms.app(Op.MUL, Terms.integer(2), half.argument(counter));
        for (Op op : List.of(Op.MUL, Op.ADD)) {
          laws.add(
              forms(
                  List.of(half, whole),
                  List.of(Terms.TRUE),
                  Terms.and(
                      Terms.eq(half.argument(1 - counter), Terms.app(op, base, base)),
                      Terms.eq(whole.argument(counter), twice)),
                  Terms.eq(result(half), result(whole))));
        }
      }
    }
    return laws;
  }

  /** Whether the clause divides an input, or matches one against a multiple. */
  private static boolean halves(Clause clause) {
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(clause.body()));
    terms.add(clause.constraint());
    return !clause.body().isEmpty()
        && !clause.head().arguments().isEmpty()
        && (Terms.subterms(terms).anyMatch(term -> Terms.is(term, Op.DIV))
            || Terms.subterms(inputs(clause.head())).anyMatch(term -> Terms.is(term, Op.MUL)));
  }

  /** The function takes a sum or a product of arguments to a sum or a product of results. */
  List<List<Conjecture>> homomorphisms() {
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Predicate function : functions) {
      for (int position = 0; position < function.arity() - 1; position++) {
        Atom left = varied(function, position, 1);
        Atom right = varied(function, position, 2);
        Atom whole = varied(function, position, 3);
        Term x = left.argument(position);
        Term y = right.argument(position);
        List<Term> ranges =
            List.of(Terms.TRUE, Terms.and(Terms.app(Op.GE, x, ZERO), Terms.app(Op.GE, y, ZERO)));
        for (Op inner : List.of(Op.ADD, Op.MUL)) {
          for (Op outer : List.of(Op.ADD, Op.MUL)) {
            laws.add(
                forms(
                    List.of(left, right, whole),
                    ranges,
                    Terms.eq(whole.argument(position), Terms.app(inner, x, y)),
                    Terms.eq(result(whole), Terms.app(outer, result(left), result(right)))));
          }
        }
      }
    }
    return laws;
  }

  /** The law for each range of its arguments. */
  static List<Conjecture> forms(
      List<Atom> calls, List<Term> ranges, Term condition, Term conclusion) {
    return ranges.stream()
        .distinct()
        .map(range -> Terms.conjuncts(Terms.and(range, condition, Terms.not(conclusion))))
        .map(conditions -> new Conjecture(calls, conditions))
        .toList();
  }

  /** The general call, with the number after the name of each variable. */
  private Atom numbered(Predicate function, int number) {
    return new Atom(
        function,
        job.parameters().of(function).stream()
            .<Term>map(parameter -> new Var(parameter.name() + "_" + number, Sort.INT))
            .toList());
  }

  /** The general call, with only the result and the argument at that position numbered. */
  private Atom varied(Predicate function, int position, int number) {
    List<Term> arguments = new ArrayList<>(job.parameters().of(function));
    for (int i : List.of(position, function.arity() - 1)) {
      arguments.set(i, numbered(function, number).argument(i));
    }
    return new Atom(function, arguments);
  }

  static boolean hasLastAsResult(ClauseRunner runner, Predicate predicate) {
    Mode mode = runner.mode(predicate);
    return mode != null && mode.firstOutput() == predicate.arity() - 1;
  }

  static List<Term> inputs(Atom call) {
    return call.arguments().subList(0, call.arguments().size() - 1);
  }

  static Term result(Atom call) {
    return call.argument(call.arguments().size() - 1);
  }
}

package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.testing.ClauseRunner;

/**
 * One or two general calls, with the tallies of their arguments, and their values on tests. It
 * turns a formula about those numbers into a claim.
 */
final class TalliedCalls {
  private static final int SAMPLES = 70;
  private static final int FUEL = 3000;
  private static final int MOST_ELEMENTS = 4;

  private final Tallies tallies;
  private final List<Atom> calls;
  private final Set<String> taken = new HashSet<>();
  private final Map<Var, Atom> counts = new LinkedHashMap<>();
  private final Map<Var, Atom> values = new LinkedHashMap<>();
  private final Map<Var, Atom> lengths = new LinkedHashMap<>();
  private final Var element;

  /** For each run of the calls, the values of all variables, once for each element tried. */
  private final List<List<Map<Var, Term>>> tests = new ArrayList<>();

  /** The calls are of functions, and have the same inputs. */
  TalliedCalls(Tallies tallies, ClauseRunner runner, List<Atom> calls) {
    this.tallies = tallies;
    this.calls = calls;
    Set<Var> variables = Terms.variables(Atom.argumentsOf(calls));
    variables.forEach(variable -> taken.add(variable.name()));
    element = fresh("e", tallies.element().sort());
    for (Var variable : variables) {
      Tally count = tallies.occurrences(variable.sort());
      Tally tally = count == null ? tallies.value(variable.sort()) : count;
      if (tally != null) {
        Atom atom = tally.of(element, variable, fresh("n_" + variable.name(), Sort.INT));
        (count == null ? values : counts).put(variable, atom);
      }
      Tally length = tallies.length(variable.sort());
      if (length != null) {
        lengths.put(
            variable, length.of(element, variable, fresh("l_" + variable.name(), Sort.INT)));
      }
    }
    List<Term> parameters = runner.inputs(calls.get(0));
    Set<List<Term>> seen = new HashSet<>();
    for (int test = 0; test < 2 * SAMPLES && tests.size() < SAMPLES && hasTallies(); test++) {
      List<Term> inputs =
          runner.generator().values(parameters.stream().map(Term::sort).toList(), 2 + test % 4);
      if (seen.add(inputs)) {
        run(runner, Matcher.forced(parameters, inputs), inputs);
      }
    }
  }

  private Var fresh(String name, Sort sort) {
    Var variable = new Var(name, sort).fresh(taken);
    taken.add(variable.name());
    return variable;
  }

  private void run(ClauseRunner runner, Map<Var, Term> arguments, List<Term> inputs) {
    for (Atom call : calls) {
      List<Term> outputs = runner.apply(call.predicate(), inputs, FUEL);
      if (outputs == null) {
        return;
      }
      arguments.putAll(Matcher.forced(runner.outputs(call), outputs));
    }
    Stream<Term> present =
        Terms.subterms(Terms.substitute(Atom.argumentsOf(calls), arguments))
            .filter(part -> hasContainers() && tallies.isElement(part.sort()))
            .distinct()
            .limit(MOST_ELEMENTS);
    Term other = runner.generator().value(element.sort(), 2);
    tests.add(Stream.concat(present, Stream.of(other)).map(e -> point(arguments, e)).toList());
  }

  private Map<Var, Term> point(Map<Var, Term> arguments, Term counted) {
    Map<Var, Term> point = new HashMap<>(arguments);
    point.put(element, counted);
    for (Atom tally : tallied()) {
      point.put((Var) Tally.number(tally), Tally.evaluate(tally.substitute(point)));
    }
    return point;
  }

  private List<Atom> tallied() {
    return Stream.of(counts, values, lengths).flatMap(atoms -> atoms.values().stream()).toList();
  }

  boolean hasTallies() {
    return !tallied().isEmpty();
  }

  boolean hasContainers() {
    return !counts.isEmpty();
  }

  boolean isContainer(Term variable) {
    return counts.containsKey(variable);
  }

  Var element() {
    return element;
  }

  /** How often the element occurs in a container, or in what is itself an element. */
  Optional<Term> count(Term variable) {
    return tallies.isElement(variable.sort())
        ? Optional.of(Tallies.indicator(element, variable))
        : Optional.ofNullable(counts.get(variable)).map(Tally::number);
  }

  Optional<Term> length(Term variable) {
    return Optional.ofNullable(lengths.get(variable)).map(Tally::number);
  }

  /** The integer that the variable is or stands for. */
  Optional<Term> value(Term variable) {
    return variable.sort().equals(Sort.INT)
        ? Optional.of(variable)
        : Optional.ofNullable(values.get(variable)).map(Tally::number);
  }

  Stream<Map<Var, Term>> points() {
    return tests.stream().flatMap(List::stream);
  }

  boolean passesTests(Term law) {
    return !tests.isEmpty() && points().allMatch(point -> holds(law, point));
  }

  /** Whether each run has an element for which the formula holds. */
  boolean hasWitnesses(Term formula) {
    return tests.stream().allMatch(run -> run.stream().anyMatch(point -> holds(formula, point)));
  }

  private static boolean holds(Term formula, Map<Var, Term> point) {
    return Terms.TRUE.equals(Evaluator.evaluate(formula, point));
  }

  private List<Atom> talliedIn(Term formula) {
    return tallied().stream()
        .filter(atom -> NormalForm.mentions(formula, (Var) Tally.number(atom)))
        .toList();
  }

  /** That the law holds for every element. */
  Claim always(Term law) {
    List<Atom> atoms = Stream.concat(calls.stream(), talliedIn(law).stream()).toList();
    return Claim.implying("", atoms, Terms.TRUE, law);
  }

  /** That the formula holds for some element, if the Boolean result is false. */
  Claim somewhereIfFalse(Var result, Term formula) {
    List<Var> witnesses = new ArrayList<>(List.of(element));
    talliedIn(formula).forEach(atom -> witnesses.add((Var) Tally.number(atom)));
    List<Atom> denied = calls.stream().map(c -> c.substitute(Map.of(result, Terms.FALSE))).toList();
    return new Claim("", denied, Terms.TRUE, new Head(witnesses, talliedIn(formula), formula));
  }
}

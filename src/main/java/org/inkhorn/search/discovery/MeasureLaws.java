package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.invariant.AffineHull;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;
import org.inkhorn.search.testing.Records;
import org.inkhorn.search.testing.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures linear relations between a predicate's numbers and the measures of its data, such as
 * that the length of an append is the sum of the lengths. A measure is a function of the theory
 * from a datatype to the integers. The conjectures are the equations of the {@link AffineHull} of
 * the measured samples, and the inequalities that no sample breaks.
 */
final class MeasureLaws {
  private static final int SAMPLES = 80;
  private static final int FUEL = 2000;
  private static final int MOST_FEATURES = 16;

  /** A number to relate, with the call that gives it, if any. */
  private record Feature(Term term, @Nullable Atom call) {}

  private final ClauseRunner runner;
  private final List<Atom> atoms;

  /** For each sort of thing that a measure counts, the one variable that stands for it. */
  private final Map<Sort, Var> probes = new LinkedHashMap<>();

  private final List<Feature> features = new ArrayList<>();

  private MeasureLaws(ClauseRunner runner, List<Atom> atoms) {
    this.runner = runner;
    this.atoms = atoms;
  }

  /** Those about a predicate come after those about the predicates that it uses. */
  static List<Conjecture> conjectures(Job job, ClauseRunner runner, Sampler sampler) {
    List<Predicate> entries =
        job.predicates().stream().filter(p -> job.isRecursive(p) && isEntry(job, p)).toList();
    List<Conjecture> conjectures = new ArrayList<>();
    for (Predicate predicate : entries) {
      List<Predicate> measures =
          entries.stream()
              .filter(p -> isMeasure(p, runner) && !job.group(p).contains(predicate))
              .toList();
      if (!measures.isEmpty() && predicate.sorts().stream().anyMatch(Sort.Data.class::isInstance)) {
        Atom atom = Records.withFields(Parameters.generalAtom(predicate));
        List<List<Term>> samples = sampler.samples(predicate, SAMPLES);
        conjectures.addAll(new MeasureLaws(runner, List.of(atom)).fit(measures, samples));
        for (Predicate sibling : entries.subList(0, entries.indexOf(predicate))) {
          if (areSiblings(job, runner, predicate, sibling)) {
            conjectures.addAll(ofSiblings(runner, atom, sibling, measures, samples));
          }
        }
      }
    }
    return conjectures;
  }

  /** Whether some clause calls both on the same inputs, for two parts of one value. */
  private static boolean areSiblings(Job job, ClauseRunner runner, Predicate one, Predicate other) {
    Mode mode = runner.mode(one);
    if (mode == null
        || !mode.equals(runner.mode(other))
        || !one.sorts().equals(other.sorts())
        || !(one.sorts().get(mode.firstOutput()) instanceof Sort.Data)) {
      return false;
    }
    return job.predicates().stream()
        .flatMap(caller -> caller.clauses().stream())
        .anyMatch(
            clause ->
                !Collections.disjoint(
                    inputsOf(runner, one, clause), inputsOf(runner, other, clause)));
  }

  private static List<List<Term>> inputsOf(ClauseRunner runner, Predicate callee, Clause clause) {
    return clause.body().stream()
        .filter(atom -> atom.predicate().equals(callee))
        .map(runner::inputs)
        .toList();
  }

  /** The laws that need both calls, such as that the lengths of two halves add up. */
  private static List<Conjecture> ofSiblings(
      ClauseRunner runner,
      Atom atom,
      Predicate sibling,
      List<Predicate> measures,
      List<List<Term>> samples) {
    Mode mode = Objects.requireNonNull(runner.mode(sibling));

    List<List<Term>> both = new ArrayList<>();
    for (List<Term> sample : samples) {
      List<Term> results = runner.apply(sibling, mode.inputs(sample), FUEL);
      if (results != null) {
        both.add(
            Stream.concat(sample.stream(), mode.arguments(mode.inputs(sample), results).stream())
                .toList());
      }
    }
    Atom second = new Atom(sibling, mode.withOtherResults(atom).arguments());
    return new MeasureLaws(runner, List.of(atom, second)).fit(measures, both);
  }

  /** Whether anything outside the predicate's group calls it. */
  private static boolean isEntry(Job job, Predicate predicate) {
    return job.goalAsClaim().predicates().contains(predicate)
        || job.predicates().stream()
            .anyMatch(
                other ->
                    !job.group(predicate).contains(other) && other.callees().contains(predicate));
  }

  /** A total function to the integers, of one datatype and perhaps one thing to count in it. */
  private static boolean isMeasure(Predicate predicate, ClauseRunner runner) {
    Mode mode = runner.mode(predicate);
    if (mode == null
        || !mode.total()
        || !mode.outputs(predicate.sorts()).equals(List.of(Sort.INT))) {
      return false;
    }
    List<Sort> inputs = mode.inputs(predicate.sorts());
    List<Sort> measured = inputs.stream().filter(sort -> !isCounted(sort, inputs)).toList();
    return inputs.size() <= 2 && measured.size() == 1 && measured.get(0) instanceof Sort.Data;
  }

  /** An integer, or beside another input a member of an enumeration, such as a letter. */
  private static boolean isCounted(Sort sort, List<Sort> inputs) {
    return sort.equals(Sort.INT)
        || (inputs.size() > 1
            && sort instanceof Sort.Data data
            && data.constructors().stream().allMatch(each -> each.fieldSorts().isEmpty()));
  }

  private Var probe(Sort sort) {
    String name = probes.isEmpty() ? "k" : "k" + probes.size();
    return probes.computeIfAbsent(sort, unused -> new Var(name, sort));
  }

  private List<Conjecture> fit(List<Predicate> measures, List<List<Term>> samples) {
    Set<Var> variables = Terms.variables(Atom.argumentsOf(atoms));
    variables.stream()
        .filter(v -> v.sort().equals(Sort.INT))
        .forEach(v -> features.add(new Feature(v, null)));
    for (Predicate measure : measures) {
      Mode mode = Objects.requireNonNull(runner.mode(measure));
      List<Sort> sorts = mode.inputs(measure.sorts());
      for (Var variable : variables) {
        if (sorts.contains(variable.sort()) && !isCounted(variable.sort(), sorts)) {
          Var result = new Var("m_" + features.size(), Sort.INT);
          List<Var> inputs =
              sorts.stream().map(sort -> isCounted(sort, sorts) ? probe(sort) : variable).toList();
          Atom call = new Atom(measure, mode.arguments(inputs, List.of(result)));
          features.add(new Feature(result, call));
        }
      }
    }
    if (features.size() > MOST_FEATURES
        || samples.size() < features.size() + 5
        || !Collections.disjoint(names(variables), names(probes.values()))) {
      return List.of();
    }
    List<Map<Var, Term>> points = samples.stream().map(this::point).toList();
    AffineHull hull = new AffineHull(features.stream().map(Feature::term).toList());
    points.forEach(hull::add);
    List<Term> laws = new ArrayList<>(hull.equations(3));
    Set<Var> related = Terms.variables(laws);
    for (Feature low : features) {
      for (Feature high : features) {
        Term law = Terms.app(Op.LE, low.term(), high.term());
        if (areComparable(low, high)
            && !related.containsAll(Terms.variables(law))
            && points.stream()
                .allMatch(point -> !Terms.FALSE.equals(Evaluator.evaluate(law, point)))) {
          laws.add(law);
        }
      }
    }
    return laws.stream().filter(this::needsEveryAtom).map(this::conjecture).toList();
  }

  private static List<String> names(Collection<Var> variables) {
    return variables.stream().map(Var::name).toList();
  }

  private boolean needsEveryAtom(Term law) {
    Set<Var> measured = Terms.variables(Atom.argumentsOf(callsIn(law)));
    return atoms.size() == 1
        || (Terms.is(law, Op.EQ)
            && atoms.stream()
                .noneMatch(
                    atom -> Collections.disjoint(Terms.variables(runner.outputs(atom)), measured)));
  }

  private static boolean areComparable(Feature low, Feature high) {
    Atom lowCall = low.call();
    Atom highCall = high.call();
    if (lowCall == null || highCall == null) {
      return !Objects.equals(lowCall, highCall);
    }
    return !low.equals(high) && lowCall.predicate().equals(highCall.predicate());
  }

  private Map<Var, Term> point(List<Term> sample) {
    Map<Var, Term> point = Matcher.forced(Atom.argumentsOf(atoms), sample);
    int integer = runner.generator().below(3);
    probes.forEach(
        (sort, probe) ->
            point.put(
                probe,
                sort.equals(Sort.INT)
                    ? Terms.integer(integer)
                    : runner.generator().value(sort, 1)));
    for (Feature feature : features) {
      Atom call = feature.call();
      List<Term> value =
          call == null
              ? null
              : runner.apply(call.predicate(), runner.inputs(call.substitute(point)), FUEL);
      if (value != null) {
        point.put((Var) feature.term(), value.get(0));
      }
    }
    return point;
  }

  private Conjecture conjecture(Term law) {
    return new Conjecture(
        Stream.concat(atoms.stream(), callsIn(law).stream()).toList(), List.of(Terms.not(law)));
  }

  private List<Atom> callsIn(Term law) {
    return features.stream()
        .filter(feature -> NormalForm.mentions(law, (Var) feature.term()))
        .map(Feature::call)
        .filter(Objects::nonNull)
        .toList();
  }
}

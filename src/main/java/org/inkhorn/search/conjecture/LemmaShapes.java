package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * Proposes lemmas of the usual shapes, from the signature alone, in the manner of RoughSpec
 * (Einarsdóttir, Smallbone and Johansson). Of the many that a signature gives, a stuck goal gets
 * those whose atoms best match its own.
 */
final class LemmaShapes {
  private static final int WIDEST = 6;
  private static final int MOST_PREDICATES = 8;

  private final ClauseRunner runner;
  private final Map<List<Predicate>, List<Candidate>> made = new HashMap<>();

  LemmaShapes(ClauseRunner runner) {
    this.runner = runner;
  }

  /**
   * The shapes that bear on a goal with these premises, the closest first.
   *
   * @param wanted the atoms of its head, and those that would give them
   * @param farthest how many atoms of a shape may have no match in the goal
   */
  List<Candidate> near(List<Atom> known, List<Atom> wanted, int farthest) {
    Set<Predicate> present = new LinkedHashSet<>();
    Stream.concat(wanted.stream(), known.stream()).forEach(atom -> present.add(atom.predicate()));
    Set<Predicate> signature = new LinkedHashSet<>(present);
    present.forEach(predicate -> signature.addAll(predicate.callees()));
    List<Predicate> predicates =
        signature.stream()
            .filter(p -> p.arity() > 0 && p.arity() <= WIDEST)
            .filter(p -> !Disjunction.is(p) && !Domain.is(p))
            .limit(MOST_PREDICATES)
            .toList();
    Map<Candidate, Integer> distances = new LinkedHashMap<>();
    for (Predicate first : predicates) {
      for (Predicate second : predicates) {
        for (Candidate shape : made.computeIfAbsent(List.of(first, second), this::make)) {
          int distance = distance(shape, known, wanted);
          if (distance <= farthest) {
            distances.put(shape, distance);
          }
        }
      }
    }
    return distances.keySet().stream()
        .sorted(
            Comparator.<Candidate, Integer>comparing(distances::get)
                .thenComparing(Generalisations::cost))
        .toList();
  }

  /** The laws of the operations among the predicates, but for those that bring in witnesses. */
  List<Candidate> laws(Collection<Predicate> predicates) {
    return predicates.stream()
        .filter(this::isOperation)
        .flatMap(operation -> OperationShapes.laws(operation).stream())
        .filter(law -> law.head().witnesses().isEmpty() && !restatesClause(law))
        .toList();
  }

  /** The word for the lemma's shape, or else the first constructor that it is about, if any. */
  String describe(Candidate lemma) {
    if (!lemma.shape().isEmpty()) {
      return lemma.shape();
    }
    List<Term> arguments = Atom.argumentsOf(lemma.head().atoms());
    arguments.addAll(Atom.argumentsOf(lemma.atoms()));
    Stream<String> shapes =
        lemma.predicates().stream()
            .flatMap(predicate -> RelationShapes.of(predicate).stream())
            .filter(shape -> Subsumption.holds(shape, lemma))
            .map(Candidate::shape);
    Stream<String> constructors =
        arguments.stream()
            .flatMap(argument -> Stream.ofNullable(Terms.constructor(argument)))
            .map(Symbol::name);
    return Stream.concat(shapes, constructors)
        .findFirst()
        .orElse(lemma.predicates().size() == 1 ? "law" : "");
  }

  private List<Candidate> make(List<Predicate> pair) {
    Predicate first = pair.get(0);
    Predicate second = pair.get(1);
    List<Candidate> shapes = new ArrayList<>();
    if (first.equals(second)) {
      Mode mode = runner.mode(first);
      shapes.addAll(mode != null && mode.total() ? List.of() : RelationShapes.of(first));
      shapes.addAll(isOperation(first) ? OperationShapes.laws(first) : List.of());
    } else {
      shapes.addAll(PairShapes.of(first, second));
      shapes.addAll(isOperation(second) ? OperationShapes.with(first, second) : List.of());
    }
    shapes.removeIf(shape -> restatesClause(shape) || isTautology(shape));
    return shapes;
  }

  private boolean isOperation(Predicate predicate) {
    Mode mode = runner.mode(predicate);
    return mode != null && predicate.arity() > 1 && mode.firstOutput() == predicate.arity() - 1;
  }

  private static boolean isTautology(Candidate shape) {
    return !shape.head().atoms().isEmpty() && shape.atoms().containsAll(shape.head().atoms());
  }

  static boolean restatesClause(Candidate shape) {
    return shape.head().atoms().stream()
        .flatMap(atom -> atom.predicate().clauses().stream())
        .anyMatch(clause -> Subsumption.holds(Candidate.of(Hypothesis.of(clause).claim()), shape));
  }

  /**
   * The count of the shape's atoms that find no match, under one substitution. A premise counts
   * double if the goal has no atom of its predicate, since it must then be derived from nothing.
   */
  private static int distance(Candidate shape, List<Atom> known, List<Atom> wanted) {
    Set<Predicate> present =
        Stream.concat(known.stream(), wanted.stream())
            .map(Atom::predicate)
            .collect(Collectors.toSet());
    int absent = (int) shape.atoms().stream().filter(a -> !present.contains(a.predicate())).count();
    List<Atom> head = shape.head().atoms();
    boolean splits = head.isEmpty() || Disjunction.is(head.get(0).predicate());
    int forwards = unmatched(shape.atoms(), known, Map.of());
    int best = splits ? 2 * forwards : 1 + (shape.atoms().isEmpty() ? 1 : forwards);
    for (Atom target : splits ? List.<Atom>of() : wanted) {
      Map<Var, Term> sigma = Subsumption.match(head.get(0), target, Map.of());
      if (sigma != null) {
        best = Math.min(best, unmatched(shape.atoms(), known, sigma));
      } else if (target.predicate().equals(head.get(0).predicate())) {
        best = Math.min(best, 1 + Math.min(1, forwards));
      }
    }
    // A lemma with witnesses adds atoms wherever it applies, which slows every later try.
    return best + absent + (shape.head().witnesses().isEmpty() || shape.atoms().isEmpty() ? 0 : 1);
  }

  private static int unmatched(List<Atom> patterns, List<Atom> known, Map<Var, Term> sigma) {
    if (patterns.isEmpty()) {
      return 0;
    }
    List<Atom> rest = patterns.subList(1, patterns.size());
    boolean plain = patterns.get(0).arguments().stream().allMatch(Var.class::isInstance);
    int best = (plain ? 1 : 2) + unmatched(rest, known, sigma);
    for (int i = 0; i < known.size() && best > 0; i++) {
      Map<Var, Term> more = Subsumption.match(patterns.get(0), known.get(i), sigma);
      if (more != null) {
        List<Atom> left = new ArrayList<>(known);
        left.remove(i);
        best = Math.min(best, unmatched(rest, left, more));
      }
    }
    return best;
  }
}

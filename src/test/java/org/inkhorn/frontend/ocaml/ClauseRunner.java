package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.inkhorn.frontend.Problem;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;

/**
 * Runs clauses from left to right, with no solver, and has the kernel check each derivation. A
 * variable that nothing determines takes each value of {@link #DOMAIN}.
 */
final class ClauseRunner {
  static final List<Integer> DOMAIN = List.of(-2, -1, 0, 1, 2);

  private final Refutation.Builder builder = new Refutation.Builder();
  private final Map<List<Object>, List<Atom>> known = new HashMap<>();

  /** One fact for each derivation. An empty argument is an output. */
  List<Atom> facts(Predicate predicate, List<Optional<Term>> arguments) {
    List<Object> key = List.of(predicate, arguments);
    if (!known.containsKey(key)) {
      List<Atom> facts = new ArrayList<>();
      for (Clause clause : predicate.clauses()) {
        List<Term> conditions = new ArrayList<>(Terms.conjuncts(clause.constraint()));
        for (int i = 0; i < arguments.size(); i++) {
          Term written = clause.head().argument(i);
          arguments.get(i).ifPresent(value -> conditions.add(0, Terms.eq(written, value)));
        }
        solve(
            clause.body(),
            conditions,
            clause.variables(),
            Map.of(),
            values -> facts.add(builder.derive(predicate, clause.label(), byName(values)).atom()));
      }
      known.put(key, facts);
    }
    return known.get(key);
  }

  /** The explanation of every counterexample, where the variables of these names are inputs. */
  List<String> counterexamples(Problem problem, String... inputs) {
    List<String> found = new ArrayList<>();
    for (Problem.Goal goal : problem.goals()) {
      Claim claim = goal.claim();
      List<Var> given =
          claim.variables().stream().filter(v -> List.of(inputs).contains(v.name())).toList();
      solve(
          List.of(),
          List.of(),
          given,
          Map.of(),
          start ->
              solve(
                  claim.atoms(),
                  Terms.conjuncts(claim.constraint()),
                  claim.variables(),
                  start,
                  values ->
                      found.add(
                          goal.explain()
                              .apply(builder.refute(claim, byName(values)))
                              .orElseThrow())));
    }
    return found;
  }

  private static Map<String, Term> byName(Map<Var, Term> values) {
    return values.entrySet().stream()
        .collect(Collectors.toMap(entry -> entry.getKey().name(), Map.Entry::getValue));
  }

  private void solve(
      List<Atom> atoms,
      List<Term> conditions,
      Collection<Var> variables,
      Map<Var, Term> start,
      Consumer<Map<Var, Term>> found) {
    Map<Var, Term> values = new HashMap<>(start);
    List<Term> pending = conditions;
    for (int bound = -1; bound < values.size(); ) {
      bound = values.size();
      List<Term> left = new ArrayList<>();
      if (!pending.stream().allMatch(condition -> settle(condition, values, left))) {
        return;
      }
      pending = left;
    }
    Optional<Var> open =
        variables.stream().filter(variable -> !values.containsKey(variable)).findFirst();
    if (!atoms.isEmpty()) {
      Atom atom = atoms.get(0);
      for (Atom fact :
          facts(
              atom.predicate(),
              atom.arguments().stream()
                  .map(a -> Optional.ofNullable(Evaluator.evaluate(a, values)))
                  .toList())) {
        List<Term> more = new ArrayList<>(pending);
        more.addAll(0, Terms.conjuncts(Terms.allEqual(atom.arguments(), fact.arguments())));
        solve(atoms.subList(1, atoms.size()), more, variables, values, found);
      }
    } else if (open.isPresent()) {
      Sort sort = open.get().sort();
      for (Term value :
          sort.equals(Sort.INT)
              ? DOMAIN.stream().map(Terms::integer).toList()
              : sort.equals(Sort.BOOL)
                  ? List.of(Terms.FALSE, Terms.TRUE)
                  : List.of(Values.any(sort))) {
        values.put(open.get(), value);
        solve(atoms, pending, variables, values, found);
      }
    } else if (pending.isEmpty()) {
      found.accept(values);
    }
  }

  /** False if the condition fails. What cannot be decided or solved yet goes to {@code left}. */
  private static boolean settle(Term condition, Map<Var, Term> values, List<Term> left) {
    Term truth = Evaluator.evaluate(condition, values);
    if (truth != null) {
      return truth.equals(Terms.TRUE);
    }
    for (int side = 0; Terms.is(condition, Op.EQ) && side < 2; side++) {
      Term pattern = Terms.arguments(condition).get(side);
      Term value = Evaluator.evaluate(Terms.arguments(condition).get(1 - side), values);
      if (value != null && pattern instanceof Var variable) {
        values.put(variable, value);
        return true;
      }
      if (value != null && Terms.constructor(pattern) != null) {
        return Terms.is(value, Terms.constructor(pattern))
            && Terms.conjuncts(Terms.allEqual(Terms.arguments(pattern), Terms.arguments(value)))
                .stream()
                .allMatch(field -> settle(field, values, left));
      }
    }
    return left.add(condition);
  }
}

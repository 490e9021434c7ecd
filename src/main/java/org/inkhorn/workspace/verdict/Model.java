package org.inkhorn.workspace.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.write.ModelSpelling;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.workspace.state.ProofDependencies;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/** An ordinary solution of the clauses: one formula for each predicate, read off the proofs. */
public final class Model {
  private final Theory theory;
  private final ProofDependencies basis;
  private final Map<Predicate, Term> formulas = new HashMap<>();

  private Model(State state) {
    theory = state.scope().theory();
    basis = ProofDependencies.of(state);
  }

  /** Empty unless the solver confirms that the formulas satisfy every clause and every goal. */
  public static Optional<Model> of(State state, Solver solver) {
    Model model = new Model(state);
    Stream<Claim> clauses =
        model.theory.predicates().stream()
            .flatMap(p -> p.clauses().stream())
            .map(clause -> Hypothesis.of(clause).claim());
    Stream<Claim> goals = state.results(Result.Origin.STATED).stream().map(Result::claim);
    return state.open().isEmpty()
            && Stream.concat(goals, clauses).allMatch(claim -> model.satisfies(claim, solver))
        ? Optional.of(model)
        : Optional.empty();
  }

  /**
   * The response to {@code (get-model)}. The check holds whatever the functions are, so any will
   * do.
   *
   * @param written for each symbol that the file declares, its name there
   */
  public String smtLib(Map<String, String> written) {
    ModelSpelling spelling = new ModelSpelling(written);
    return Stream.concat(
            theory.functions().stream()
                .filter(f -> written.containsKey(f.name()))
                .map(
                    f ->
                        spelling.defineFun(
                            f.name(), parameters(f.parameters()), Values.any(f.sort()))),
            theory.predicates().stream()
                .filter(p -> written.containsKey(p.name()))
                .map(p -> spelling.defineFun(p.name(), parameters(p.sorts()), formula(p))))
        .map(line -> "  " + line + "\n")
        .collect(Collectors.joining("", "(\n", ")"));
  }

  private boolean satisfies(Claim claim, Solver solver) {
    Head head = claim.head();
    Term conclusion = Terms.exists(head.witnesses(), holding(head.atoms(), head.constraint()));
    return solver.check(List.of(holding(claim.atoms(), claim.constraint()), Terms.not(conclusion)))
        == Solver.Answer.UNSAT;
  }

  private Term holding(List<Atom> atoms, Term constraint) {
    List<Term> parts = new ArrayList<>(List.of(constraint));
    for (Atom atom : atoms) {
      Map<Var, Term> values = new HashMap<>();
      parameters(atom.predicate().sorts())
          .forEach(parameter -> values.put(parameter, atom.argument(values.size())));
      parts.add(Terms.substitute(formula(atom.predicate()), values));
    }
    return Terms.and(parts);
  }

  private Term formula(Predicate predicate) {
    // While its formula is being built, a predicate that reaches itself counts as true.
    Term known = formulas.putIfAbsent(predicate, Terms.TRUE);
    if (known != null) {
      return known;
    }
    List<Term> invariants =
        basis.claims().stream()
            .filter(
                claim ->
                    claim.head().isBottom()
                        && claim.atoms().size() == 1
                        && claim.atoms().get(0).predicate().equals(predicate))
            .map(claim -> Terms.not(instances(claim.atoms().get(0), claim.constraint())))
            .toList();
    Term formula =
        invariants.isEmpty() && basis.unfolded().contains(predicate)
            ? Terms.or(
                predicate.clauses().stream()
                    .map(
                        clause ->
                            instances(clause.head(), holding(clause.body(), clause.constraint())))
                    .toList())
            : Terms.and(invariants);
    formulas.put(predicate, formula);
    return formula;
  }

  /** That the parameters are the atom's arguments, for some values that meet the condition. */
  private static Term instances(Atom atom, Term condition) {
    List<Var> parameters = parameters(atom.predicate().sorts());
    Map<Var, Term> renaming = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (atom.argument(i) instanceof Var variable) {
        renaming.putIfAbsent(variable, parameters.get(i));
      }
    }
    Set<Var> variables = Terms.variables(atom.arguments());
    Terms.collectVariables(condition, variables);
    List<Var> hidden = new ArrayList<>();
    for (Var variable : variables) {
      if (!renaming.containsKey(variable)) {
        Var renamed = new Var("y!" + hidden.size(), variable.sort());
        hidden.add(renamed);
        renaming.put(variable, renamed);
      }
    }
    Term equations = Terms.allEqual(parameters, Terms.substitute(atom.arguments(), renaming));
    return Terms.exists(
        hidden, Simplifier.simplify(Terms.and(equations, Terms.substitute(condition, renaming))));
  }

  private static List<Var> parameters(List<Sort> sorts) {
    return IntStream.range(0, sorts.size()).mapToObj(i -> new Var("x!" + i, sorts.get(i))).toList();
  }
}

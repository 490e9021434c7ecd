package org.inkhorn.frontend.tip;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.smtlib.Inference;
import org.inkhorn.frontend.smtlib.Signature;
import org.inkhorn.frontend.smtlib.TermReader;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;

/** Turns a first-order program into a problem, and says what its verdict will rest on. */
final class Translation {
  private final Program program;
  private final Signature signature;
  private final TermReader variables;
  private final boolean total;
  private final List<String> notes;
  private final List<Claim> assumptions = new ArrayList<>();
  private final List<Problem.Goal> goals = new ArrayList<>();

  /** {@code total}: whether the language promises that every function terminates, as TIP does. */
  Translation(
      Program program,
      Signature signature,
      TermReader variables,
      boolean total,
      List<String> notes) {
    this.program = program;
    this.signature = signature;
    this.variables = variables;
    this.total = total;
    this.notes = notes;
  }

  Problem problem(String prefix) {
    Relations relations = new Relations(program, signature);
    Set<Symbol> constants = freeConstants();
    List<Flattened> flattened =
        program.statements.stream()
            .map(
                s ->
                    s.origin()
                        .locating(() -> new Flattened(program, relations, variables, s, constants)))
            .toList();
    Map<Predicate, List<Clause>> clauses = relations.clauses(variables);
    List<Predicate> predicates = List.copyOf(clauses.keySet());
    Tidier tidier = signature.tidier(predicates).keepingOrderOfEvaluation();
    clauses.forEach(tidier::define);
    List<String> names =
        Labels.numbered(program.statements.stream().map(Program.Statement::name).toList());
    for (int i = 0; i < names.size(); i++) {
      add(program.statements.get(i), flattened.get(i), prefix + names.get(i), tidier);
    }
    List<Predicate> doubtful = Termination.doubtful(predicates);
    if (!doubtful.isEmpty()) {
      String functions = doubtful.stream().map(Predicate::name).collect(Collectors.joining(", "));
      notes.add(
          total
              ? "termination of " + functions + " is taken on trust, as TIP prescribes"
              : "termination of "
                  + functions
                  + " is not evident: a proof must show that the conjecture's calls return, and a counterexample takes the definitions to be consistent");
    }
    return new Problem(used(signature.theory(predicates)), assumptions, goals, notes);
  }

  private void add(Program.Statement statement, Flattened flattened, String name, Tidier tidier) {
    Claim claim = tidier.tidy(flattened.claim(name));
    if (statement.assumed()) {
      if (mayNotReturn(claim.head().atoms())) {
        throw statement
            .origin()
            .error(
                "an assumption that calls, under exists, a function that may not terminate is not supported");
      }
      assumptions.add(claim);
      return;
    }
    goals.add(new Problem.Goal(claim, statement.origin().place()));
    // A claim says nothing of a call that never returns, though SMT-LIB gives that call a value.
    if (mayNotReturn(claim.atoms())) {
      goals.add(
          new Problem.Goal(
              tidier.tidy(flattened.termination(name + "_terminates")),
              statement.origin().place()));
    }
  }

  private boolean mayNotReturn(List<Atom> calls) {
    return !total && !Termination.doubtful(calls.stream().map(Atom::predicate).toList()).isEmpty();
  }

  /** The declared constants that only goals mention, outside any match. */
  private Set<Symbol> freeConstants() {
    Set<Symbol> constants = new HashSet<>();
    program
        .find(
            t ->
                t instanceof App app && app.arguments().isEmpty() && program.declares(app.symbol()))
        .forEach(t -> constants.add(((App) t).symbol()));
    constants.removeAll(program.definitions.keySet());
    constants.removeIf(constant -> program.constrained.contains(Program.name(constant)));
    program
        .definitions
        .values()
        .forEach(definition -> constants.removeAll(Program.symbols(definition.body())));
    program.statements.stream()
        .filter(Program.Statement::assumed)
        .forEach(s -> constants.removeAll(Program.symbols(s.formula())));
    program.find(Form.MATCH::isAt).forEach(match -> constants.removeAll(Program.symbols(match)));
    return constants;
  }

  /** Leaves out the functions that came up only while polymorphic text was checked. */
  private static Theory used(Theory theory) {
    return new Theory(
        theory.opaqueSorts(),
        theory.datatypes(),
        theory.functions().stream()
            .filter(
                f ->
                    Stream.concat(f.parameters().stream(), Stream.of(f.sort()))
                        .noneMatch(Inference::isGeneric))
            .toList(),
        theory.predicates());
  }
}

package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.smtlib.check.ConjectureCheck;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;

/** Turns a first-order program into a problem, and says what its verdict will rest on. */
final class TipTranslation {
  private final List<SExpr> commands;
  private final TipProgram program;
  private final Signature signature;
  private final TermReader variables;
  private final Relations relations;
  private final boolean tip;
  private final List<String> notes;
  private final List<Claim> assumptions = new ArrayList<>();
  private final List<Problem.Goal> goals = new ArrayList<>();

  /** {@code tip}: whether the file is TIP, where termination is never a goal of its own. */
  TipTranslation(
      List<SExpr> commands,
      TipProgram program,
      Signature signature,
      TermReader variables,
      boolean tip,
      List<String> notes) {
    this.commands = commands;
    this.program = program;
    this.signature = signature;
    this.variables = variables;
    this.tip = tip;
    this.notes = notes;
    relations = new Relations(program, signature);
  }

  Problem problem(String prefix, List<String> polymorphic) {

    Set<Symbol> constants = freeConstants();
    List<FlatStatement> flattened =
        program.statements.stream()
            .map(
                s ->
                    s.origin()
                        .locating(
                            () -> new FlatStatement(program, relations, variables, s, constants)))
            .toList();
    List<Predicate> predicates = relations.define(variables);
    Tidier tidier = signature.tidier(predicates).keepingOrderOfEvaluation();

    List<String> names =
        Labels.numbered(program.statements.stream().map(TipProgram.Statement::name).toList());
    for (boolean assumed : List.of(true, false)) {
      for (int i = 0; i < names.size(); i++) {
        if (program.statements.get(i).assumed() == assumed) {
          add(program.statements.get(i), flattened.get(i), prefix + names.get(i), tidier);
        }
      }
    }
    List<Predicate> doubtful = relations.doubtful(predicates);
    if (!doubtful.isEmpty()) {
      String functions = doubtful.stream().map(Predicate::name).collect(Collectors.joining(", "));
      notes.add(
          "termination of "
              + functions
              + " is not evident: a proof must show that the conjecture's calls return, and a counterexample takes the definitions to be consistent");
    }
    return new Problem(
        used(signature.theory(predicates)), assumptions, goals, notes, polymorphic, predicates);
  }

  private void add(
      TipProgram.Statement statement, FlatStatement flattened, String name, Tidier tidier) {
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
    Place place = statement.origin().place();
    Problem.Goal goal =
        new Problem.Goal(claim, place)
            .withCalls(IntStream.range(0, claim.atoms().size()).boxed().toList())
            .checkedBy(
                new ConjectureCheck(
                    commands,
                    program.defining,
                    statement.origin(),
                    signature.constructors(),
                    names -> flattened.inputs(names, tidier)));
    // A claim says nothing of a call that never returns, though SMT-LIB gives that call a value.
    Claim returns = tidier.tidy(flattened.termination(name + "_terminates"));
    if (mayNotReturn(claim.atoms())) {
      Head nothing = new Head(List.of(), List.of(), Terms.TRUE);
      goals.add(goal.provided(withAssumedCalls(new Claim(name, List.of(), Terms.TRUE, nothing))));
      goals.add(new Problem.Goal(returns, place));
    } else {
      goals.add(goal.provided(withAssumedCalls(returns)));
    }
  }

  /** An assumption with calls under exists says that they return, which the text does not say. */
  private Claim withAssumedCalls(Claim termination) {
    List<Var> results = new ArrayList<>(termination.head().witnesses());
    List<Atom> calls = new ArrayList<>(termination.head().atoms());
    for (Claim assumption : assumptions) {
      for (Atom call : assumption.head().atoms()) {
        Set<String> taken = new HashSet<>();
        termination.variables().forEach(variable -> taken.add(variable.name()));
        results.forEach(variable -> taken.add(variable.name()));
        Terms.variables(Atom.argumentsOf(calls)).forEach(variable -> taken.add(variable.name()));
        List<Var> arguments = new ArrayList<>();
        for (Sort sort : call.predicate().sorts()) {
          Var argument = new Var("x", sort).fresh(taken);
          taken.add(argument.name());
          arguments.add(argument);
        }
        results.add(arguments.get(arguments.size() - 1));
        calls.add(new Atom(call.predicate(), List.copyOf(arguments)));
      }
    }
    return new Claim(
        termination.name(),
        List.of(),
        termination.constraint(),
        new Head(results, calls, termination.head().constraint()));
  }

  private boolean mayNotReturn(List<Atom> calls) {
    return !tip && !relations.doubtful(calls.stream().map(Atom::predicate).toList()).isEmpty();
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
    constants.removeIf(constant -> program.constrained.contains(TipProgram.name(constant)));
    program
        .definitions
        .values()
        .forEach(definition -> constants.removeAll(TipProgram.symbols(definition.body())));
    program.statements.stream()
        .filter(TipProgram.Statement::assumed)
        .forEach(s -> constants.removeAll(TipProgram.symbols(s.formula())));
    program.find(Form.MATCH::isAt).forEach(match -> constants.removeAll(TipProgram.symbols(match)));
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
                        .noneMatch(SortInference::isGeneric))
            .toList(),
        theory.predicates());
  }
}

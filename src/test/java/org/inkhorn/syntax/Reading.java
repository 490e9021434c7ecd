package org.inkhorn.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;

/** Reads whole texts for the tests, and replays single-rule steps in the kernel. */
final class Reading {
  Scope scope = Scope.EMPTY;
  final Map<String, Claim> claims = new LinkedHashMap<>();
  final Map<String, Theorem> theorems = new LinkedHashMap<>();
  final List<Refutation> refutations = new ArrayList<>();
  private Proof proof;
  private Refutation.Builder derivations;

  /** Reads the declarations and passes over the tactics. */
  static Reading of(String text) {
    return of(Scope.EMPTY, text);
  }

  static Reading of(Scope scope, String text) {
    Reading reading = new Reading();
    reading.scope = scope;
    commands(text).stream().filter(Command::isDeclaration).forEach(reading::declare);
    return reading;
  }

  static Reading replay(String text) {
    Reading reading = new Reading();
    try (Solver solver = new Z3Solver()) {
      for (Command command : commands(text)) {
        if (command.isDeclaration()) {
          reading.declare(command);
        } else {
          CommandReader in = command.cursor();
          reading.run(in, solver);
          in.end();
        }
      }
    }
    return reading;
  }

  static List<Command> commands(String text) {
    List<Command> all = new ArrayList<>();
    new CommandSplitter(Sources.of("t.ih", text)).forEachRemaining(all::add);
    return all;
  }

  /** A cursor at this text, which may start with a declaration's keyword. */
  static CommandReader cursor(String text) {
    CommandReader cursor = commands("_ " + text).get(0).cursor();
    cursor.next();
    return cursor;
  }

  Printer printer() {
    return new Printer(scope, Printer.Style.ASCII);
  }

  private void declare(Command command) {
    Declaration declaration = Declaration.read(command, scope);
    if (declaration instanceof Declaration.Definition definition) {
      scope = definition.scope();
    } else if (declaration instanceof Declaration.Assumption assumption) {
      assumption.claims().forEach(claim -> theorems.put(claim.name(), Theorem.assume(claim)));
    } else if (declaration instanceof Declaration.Statement statement) {
      statement.claims().forEach(claim -> claims.put(claim.name(), claim));
      proof = Proof.of(statement.claims());
      derivations = new Refutation.Builder();
    }
  }

  private void run(CommandReader in, Solver solver) {
    if (in.accept("qed")) {
      if (proof != null) {
        proof.qed().forEach(theorem -> theorems.put(theorem.claim().name(), theorem));
      }
    } else if (in.accept("derive")) {
      StepParts.NamedClause c = StepParts.clause(in, scope);
      derivations.derive(
          c.predicate(),
          c.clause().label(),
          StepParts.with(in, scope, Map.of(), c.clause().variables()));
    } else if (in.accept("refute")) {
      Claim claim = proof.claims().get(0);
      refutations.add(
          derivations.refute(claim, StepParts.with(in, scope, Map.of(), claim.variables())));
      proof = null;
    } else if (in.accept("case")) {
      String label = in.name("a case");
      proof =
          proof.focus(
              proof.open().stream()
                  .map(g -> g.judgment().path())
                  .map(path -> path.get(path.size() - 1))
                  .toList()
                  .indexOf(label));
    } else {
      proof = proof.step(step(in, proof.open().get(0).judgment()), theorems, solver);
    }
  }

  private Step step(CommandReader in, Judgment goal) {
    Map<String, Var> variables = goal.variables();
    String tactic = in.name("a tactic");
    return switch (tactic) {
      case "induct" -> {
        List<String> atoms = in.names();
        yield atoms.size() == 1 ? new Step.Induct(atoms.get(0)) : new Step.InductTogether(atoms);
      }
      case "unfold" -> new Step.Unfold(in.name("an atom"));
      case "apply" -> {
        String name = in.name("a lemma");
        Claim used =
            goal.hypothesis(name)
                .map(Hypothesis::claim)
                .orElseGet(() -> theorems.get(name).claim());
        yield new Step.Apply(
            name, atomsAfter("to", in), StepParts.with(in, scope, variables, used.variables()));
      }
      case "fold" -> {
        StepParts.NamedClause c = StepParts.clause(in, scope);
        yield new Step.Fold(
            c.predicate(),
            c.clause().label(),
            atomsAfter("to", in),
            StepParts.with(in, scope, variables, c.clause().variables()));
      }
      case "valid" ->
          new Step.Valid(
              atomsAfter("to", in), StepParts.with(in, scope, variables, goal.head().witnesses()));
      case "weaken" ->
          new Step.Weaken(
              in.names(),
              atomsAfter("marks", in),
              in.accept("to") ? StepParts.term(in, scope, variables, Sort.BOOL) : null);
      case "cases" -> new Step.Cases(StepParts.term(in, scope, variables, Sort.BOOL));
      case "domain" -> new Step.AddDomain(StepParts.term(in, scope, variables, null));
      case "sorry" -> new Step.Sorry();
      default -> throw new AssertionError(tactic);
    };
  }

  private static List<String> atomsAfter(String keyword, CommandReader in) {
    return in.accept(keyword) ? in.names() : List.of();
  }
}

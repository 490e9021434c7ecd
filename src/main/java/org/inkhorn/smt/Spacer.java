package org.inkhorn.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * One question to Spacer, Z3's Horn solver, which uses property-directed reachability (IC3/PDR).
 * Its answers are only hints. It can crash, so it must never run in a process that holds a proof.
 */
public final class Spacer implements AutoCloseable {
  /** What Spacer believes. */
  public sealed interface Opinion {}

  /** A formula over the parameters for each predicate whose solution could be read. */
  public record Safe(Map<Predicate, Term> solution) implements Opinion {}

  /**
   * Ground atoms on the way to a counterexample, premises first. Inlined predicates are missing.
   */
  public record Unsafe(List<Atom> facts) implements Opinion {}

  private static final int ELIMINATION_MILLIS = 150;

  private final Context context = new Context(Map.of("proof", "true"));
  private final Z3Terms terms = new Z3Terms(context);
  private final Map<Predicate, FuncDecl<?>> relations = new LinkedHashMap<>();

  /** {@code options} switches Z3's {@code fp} parameters on or off. */
  public Optional<Opinion> solve(
      List<Clause> clauses,
      Claim goal,
      Function<Predicate, List<Var>> parameters,
      Map<String, Boolean> options) {
    try {
      com.microsoft.z3.Solver solver = context.mkSolver("HORN");
      Params settings = context.mkParams();
      settings.add("ctrl_c", false);
      options.forEach((name, on) -> settings.add("fp." + name, on));
      solver.setParameters(settings);
      List<BoolExpr> rules = new ArrayList<>();
      clauses.forEach(
          clause ->
              rules.add(
                  rule(
                      clause.variables(),
                      clause.body(),
                      clause.constraint(),
                      atom(clause.head()))));
      rules.add(rule(goal.variables(), goal.atoms(), goal.constraint(), context.mkFalse()));
      solver.add(rules.toArray(BoolExpr[]::new));
      Status status = solver.check();
      if (status == Status.UNKNOWN) {
        return Optional.empty();
      }
      return Optional.of(
          status == Status.SATISFIABLE
              ? safe(solver.getModel(), parameters)
              : unsafe(solver.getProof()));
    } catch (Z3Exception failure) {
      Z3Library.requireMemory(failure.getMessage());
      return Optional.empty();
    }
  }

  private BoolExpr rule(Set<Var> variables, List<Atom> body, Term constraint, BoolExpr head) {
    BoolExpr[] premises =
        Stream.concat(body.stream().map(this::atom), Stream.of(terms.formula(constraint)))
            .toArray(BoolExpr[]::new);
    return terms.quantify(
        true, List.copyOf(variables), context.mkImplies(context.mkAnd(premises), head));
  }

  private BoolExpr atom(Atom atom) {
    FuncDecl<?> relation =
        relations.computeIfAbsent(
            atom.predicate(), predicate -> terms.declare(predicate.sorts(), Sort.BOOL));
    return (BoolExpr) context.mkApp(relation, terms.terms(atom.arguments()));
  }

  private Safe safe(Model model, Function<Predicate, List<Var>> parameters) {
    Z3Reader reader = new Z3Reader(terms, model);
    Map<Predicate, Term> solution = new LinkedHashMap<>();
    relations.forEach(
        (predicate, relation) -> {
          List<Var> variables = parameters.apply(predicate);
          boolean interpreted =
              (predicate.arity() == 0
                      ? model.getConstInterp(relation)
                      : model.getFuncInterp(relation))
                  != null;
          try {
            if (interpreted) {
              solution.put(
                  predicate,
                  read(
                      model.eval(atom(new Atom(predicate, List.copyOf(variables))), false),
                      variables,
                      reader));
            }
          } catch (IllFormed unreadable) {
            // The predicate is left out.
          }
        });
    return new Safe(solution);
  }

  /**
   * A predicate that Spacer inlined comes back with quantifiers, which are taken out where that is
   * quick.
   */
  private Term read(Expr<?> formula, List<Var> variables, Z3Reader reader) {
    Term plain = reader.readOver(formula, variables);
    if (!Terms.isQuantified(plain)) {
      return plain;
    }
    try {
      com.microsoft.z3.Goal goal = context.mkGoal(false, false, false);
      goal.add(new BoolExpr[] {(BoolExpr) formula});
      com.microsoft.z3.Goal[] cases =
          context
              .tryFor(
                  context.andThen(
                      context.mkTactic("qe-light"),
                      context.mkTactic("qe2"),
                      context.mkTactic("simplify")),
                  ELIMINATION_MILLIS)
              .apply(goal)
              .getSubgoals();
      return Terms.or(
          Stream.of(cases).map(each -> reader.readOver(each.AsBoolExpr(), variables)).toList());
    } catch (Z3Exception | IllFormed tooHard) {
      return plain;
    }
  }

  private Unsafe unsafe(Expr<?> proof) {
    Map<FuncDecl<?>, Predicate> predicates = new HashMap<>();
    relations.forEach((predicate, relation) -> predicates.put(relation, predicate));
    Set<Atom> facts = new LinkedHashSet<>();
    collect(proof, predicates, new Z3Reader(terms, null), new HashSet<>(), facts);
    return new Unsafe(List.copyOf(facts));
  }

  /** A step of Z3's proof has its premises as arguments, and then its conclusion. */
  private static void collect(
      Expr<?> step,
      Map<FuncDecl<?>, Predicate> predicates,
      Z3Reader reader,
      Set<Expr<?>> seen,
      Set<Atom> facts) {
    if (!step.isApp() || step.getNumArgs() == 0 || !seen.add(step)) {
      return;
    }
    Expr<?>[] parts = step.getArgs();
    for (int i = 0; i < parts.length - 1; i++) {
      collect(parts[i], predicates, reader, seen, facts);
    }
    Expr<?> conclusion = parts[parts.length - 1];
    Predicate predicate = conclusion.isApp() ? predicates.get(conclusion.getFuncDecl()) : null;
    try {
      List<Term> values =
          predicate == null
              ? null
              : Evaluator.evaluate(
                  Stream.of(conclusion.getArgs())
                      .map(argument -> reader.read(argument, List.of()))
                      .toList(),
                  Map.of());
      if (predicate != null && values != null) {
        facts.add(new Atom(predicate, values));
      }
    } catch (IllFormed notGround) {
      // Only a hint is lost.
    }
  }

  public void interrupt() {
    Interrupts.interrupt(context);
  }

  @Override
  public void close() {
    context.close();
  }
}

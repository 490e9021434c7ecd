package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The predicates that stand for {@code left || right} where a side has an atom. Each has the two
 * clauses {@link #LEFT} and {@link #RIGHT}, and is an ordinary predicate to the kernel. A longer
 * disjunction nests to the right.
 *
 * <p>Every largest term that mentions no witness of its side becomes a parameter. So {@code P(x) ||
 * Q(x)} and {@code P(0) || Q(y + 1)} are atoms of one predicate, wherever they were written, and a
 * lemma that concludes the one can close a goal that asks for the other.
 */
public final class Disjunction {
  public static final String NAME = "||";
  public static final String LEFT = "left";
  public static final String RIGHT = "right";

  /** All that defines one. The sides alone do not tell a parameter from a witness of its name. */
  record Shape(List<? extends Term> parameters, List<Head> sides) {}

  private final List<Var> parameters = new ArrayList<>();
  private final List<Term> arguments = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();

  private Disjunction() {}

  /** The atom that holds exactly when one of the sides does. At least one side has an atom. */
  public static Atom of(Head left, Head right) {
    return of(left, right, Var::name);
  }

  /** The same, with the name that each witness should have in its clause. */
  public static Atom of(Head left, Head right, Function<Var, String> naming) {
    Disjunction made = new Disjunction();
    Map<Var, Var> leftWitnesses = made.named(left.witnesses(), naming);
    Map<Var, Var> rightWitnesses = made.named(right.witnesses(), naming);
    List<Head> sides =
        List.of(made.general(left, leftWitnesses), made.general(right, rightWitnesses));
    return new Atom(shared(made.parameters, sides), made.arguments);
  }

  /** Whether it was made here, and so was never declared. */
  public static boolean isGenerated(Predicate predicate) {
    if (!predicate.hasClausesYet() || !is(predicate)) {
      return false;
    }
    List<Head> sides = predicate.clauses().stream().map(Disjunction::body).toList();
    Shape shape = new Shape(predicate.clauses().get(0).head().arguments(), sides);
    return owner(sides).filter(p -> predicate.equals(p.disjunctions().get(shape))).isPresent();
  }

  /** The same generated disjunction at other sorts. */
  static Predicate at(Predicate generated, Instantiation sorts) {
    return shared(
        generated.clauses().get(0).head().arguments().stream()
            .map(parameter -> sorts.variable((Var) parameter))
            .toList(),
        generated.clauses().stream().map(clause -> sorts.head(body(clause))).toList());
  }

  private static Head body(Clause clause) {
    return new Head(List.of(), clause.body(), clause.constraint());
  }

  private static Optional<Predicate> owner(List<Head> sides) {
    return sides.stream().flatMap(side -> side.atoms().stream()).map(Atom::predicate).findFirst();
  }

  /** The one predicate whose two clauses have these parameters in their heads, and these bodies. */
  public static Predicate shared(List<Var> parameters, List<Head> sides) {
    return owner(sides)
        .orElseThrow(() -> new IllFormed("a disjunction without atoms is a formula"))
        .disjunctions()
        .computeIfAbsent(
            new Shape(List.copyOf(parameters), sides), unused -> predicate(parameters, sides));
  }

  /** Whether the predicate is one of these, or the copy of one that an export declares. */
  public static boolean is(Predicate predicate) {
    return predicate.name().endsWith(NAME)
        && predicate.clauses().stream().map(Clause::label).toList().equals(List.of(LEFT, RIGHT))
        && predicate.clauses().stream()
            .map(clause -> clause.head().arguments())
            .allMatch(
                head ->
                    head.stream().allMatch(Var.class::isInstance)
                        && Set.copyOf(head).size() == head.size());
  }

  /** The left and the right side of such an atom, at its arguments. */
  public static List<Head> sides(Atom atom) {
    return atom.predicate().clauses().stream().map(clause -> side(clause, atom)).toList();
  }

  private static Head side(Clause clause, Atom atom) {
    Map<Var, Term> values = new HashMap<>();
    for (int i = 0; i < atom.arguments().size(); i++) {
      values.put((Var) clause.head().argument(i), atom.argument(i));
    }
    Set<String> names = new HashSet<>();
    Terms.variables(atom.arguments()).forEach(variable -> names.add(variable.name()));
    List<Var> witnesses = new ArrayList<>();
    for (Var variable : clause.variables()) {
      if (!values.containsKey(variable)) {
        Var witness = variable.fresh(names);
        names.add(witness.name());
        witnesses.add(witness);
        values.put(variable, witness);
      }
    }
    return new Head(
        witnesses,
        clause.body().stream().map(premise -> premise.substitute(values)).toList(),
        Terms.substitute(clause.constraint(), values));
  }

  private Map<Var, Var> named(List<Var> witnesses, Function<Var, String> naming) {
    Map<Var, Var> named = new HashMap<>();
    Set<String> own = new HashSet<>();
    for (Var witness : witnesses) {
      Var renamed = new Var(naming.apply(witness), witness.sort()).fresh(own);
      own.add(renamed.name());
      named.put(witness, renamed);
    }
    taken.addAll(own);
    return named;
  }

  /** The side over parameters. Its conditions without a witness make one parameter together. */
  private Head general(Head side, Map<Var, Var> witnesses) {
    List<Atom> atoms = new ArrayList<>();
    side.atoms().forEach(atom -> atoms.add(atom.map(term -> general(term, witnesses))));
    List<Term> conditions = new ArrayList<>();
    List<Term> closed = new ArrayList<>();
    for (Term conjunct : Terms.conjuncts(side.constraint())) {
      if (mentions(conjunct, witnesses)) {
        conditions.add(general(conjunct, witnesses));
      } else {
        closed.add(conjunct);
      }
    }
    if (!closed.isEmpty() || (atoms.isEmpty() && conditions.isEmpty())) {
      conditions.add(parameter(Terms.and(closed)));
    }
    return new Head(List.of(), atoms, Terms.and(conditions));
  }

  private Term general(Term term, Map<Var, Var> witnesses) {
    if (!mentions(term, witnesses)) {
      return parameter(term);
    }
    if (term instanceof App app) {
      // A factor or divisor stays a numeral, so that the clause is as linear as the side.
      boolean scales =
          Stream.of(Op.MUL, Op.DIV, Op.MOD, Op.REAL_DIV).anyMatch(app.symbol()::equals);
      List<Term> parts = new ArrayList<>();
      for (Term part : app.arguments()) {
        parts.add(scales && part instanceof Term.Num ? part : general(part, witnesses));
      }
      return new App(app.symbol(), parts);
    }
    Map<Var, Term> values = new HashMap<>();
    for (Var variable : Terms.variables(term)) {
      Var witness = witnesses.get(variable);
      values.put(variable, witness == null ? parameter(variable) : witness);
    }
    return Terms.substitute(term, values);
  }

  private static boolean mentions(Term term, Map<Var, Var> witnesses) {
    return !witnesses.isEmpty() && Terms.variables(term).stream().anyMatch(witnesses::containsKey);
  }

  private Var parameter(Term argument) {
    Var parameter = new Var("p" + (parameters.size() + 1), argument.sort()).fresh(taken);
    taken.add(parameter.name());
    parameters.add(parameter);
    arguments.add(argument);
    return parameter;
  }

  private static Predicate predicate(List<Var> parameters, List<Head> sides) {
    Predicate predicate = new Predicate(NAME, parameters.stream().map(Var::sort).toList());
    Atom head = new Atom(predicate, List.copyOf(parameters));
    predicate.define(
        List.of(
            new Clause(LEFT, head, sides.get(0).atoms(), sides.get(0).constraint()),
            new Clause(RIGHT, head, sides.get(1).atoms(), sides.get(1).constraint())));
    return predicate;
  }
}

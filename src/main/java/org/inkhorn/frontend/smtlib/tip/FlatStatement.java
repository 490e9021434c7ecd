package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.Junction;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.Walks;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.BodyPaths;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * A statement with its calls drawn out as atoms and its quantifiers drawn to the front, the
 * universal ones first. It says the same as the statement if the functions are total.
 */
final class FlatStatement {

  /** What holds of the variables that stand for calls and for large terms. */
  private record Facts(List<Atom> atoms, List<Term> equations, Set<Var> variables) {
    Facts() {
      this(new ArrayList<>(), new ArrayList<>(), new LinkedHashSet<>());
    }

    boolean cover(Collection<Term> terms) {
      return !Collections.disjoint(Terms.variables(terms), variables);
    }
  }

  private final TipProgram program;
  private final Relations relations;
  private final TermReader variables;
  private final TipProgram.Statement statement;
  private final Set<Symbol> freeConstants;
  private final Map<Var, Term> values = new HashMap<>();
  private final Map<Term, Term> results = new HashMap<>();
  private final Facts given = new Facts();
  private final Facts witnessed = new Facts();
  private final List<Term> premises = new ArrayList<>();
  private final List<Term> conclusions = new ArrayList<>();
  private final List<Var> universals = new ArrayList<>();
  private final Map<String, Term> constants = new LinkedHashMap<>();
  private boolean underExists;

  /** The free constants are ones that nothing else mentions, and that can so be variables. */
  FlatStatement(
      TipProgram program,
      Relations relations,
      TermReader variables,
      TipProgram.Statement statement,
      Set<Symbol> freeConstants) {
    this.program = program;
    this.relations = relations;
    this.variables = variables;
    this.statement = statement;
    this.freeConstants = freeConstants;
    Junction.Part negation =
        new Junction.Part(flatten(statement.formula(), Polarity.POSITIVE, "r"), false);
    Junction junction = Junction.of(negation, term -> true);
    for (Junction.Part part :
        junction != null && junction.conjunctive() ? junction.parts() : List.of(negation)) {
      Term formula = part.positive() ? part.formula() : Terms.not(part.formula());
      if (witnessed.cover(List.of(formula))) {
        conclusions.add(Terms.not(formula));
      } else {
        premises.add(formula);
      }
    }
  }

  Claim claim(String name) {
    Head head =
        conclusions.isEmpty()
            ? Head.BOTTOM
            : new Head(
                List.copyOf(witnessed.variables()),
                witnessed.atoms(),
                Terms.and(Terms.and(witnessed.equations()), Terms.or(conclusions)));
    return new Claim(
        name, given.atoms(), Terms.and(Terms.and(given.equations()), Terms.and(premises)), head);
  }

  /**
   * For each free constant, and each of these names of the variables that the text binds first, a
   * term over the variables of the tidied claim.
   */
  Map<String, Term> inputs(List<String> names, Tidier tidier) {
    Map<String, Term> inputs = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(names.size(), universals.size()); i++) {
      if (universals.get(i).name().startsWith(names.get(i) + "!")) {
        inputs.put(names.get(i), universals.get(i));
      }
    }
    inputs.putAll(constants);
    List<Term> terms = tidier.follow(claim(""), List.copyOf(inputs.values()));
    Map<String, Term> followed = new LinkedHashMap<>();
    for (String name : inputs.keySet()) {
      followed.put(name, terms.get(followed.size()));
    }
    return followed;
  }

  /** That the calls among the claim's premises all return, wherever the claim needs them. */
  Claim termination(String name) {
    return new Claim(
        name,
        List.of(),
        Terms.and(premises.stream().filter(premise -> !given.cover(List.of(premise))).toList()),
        new Head(List.copyOf(given.variables()), given.atoms(), Terms.and(given.equations())));
  }

  private Term flatten(Term term, Polarity polarity, String name) {
    if (term instanceof Term.Quantified quantified) {
      return quantified(quantified, polarity);
    }
    if (!(term instanceof App app)) {
      return Terms.substitute(term, values);
    }
    Symbol symbol = app.symbol();
    if (Form.MATCH.isAt(app)) {
      return app.arguments().stream().skip(1).anyMatch(relations::needsAtoms)
          ? flatten(
              program.lift(app, statement.name() + "_match", statement.origin()), polarity, name)
          : relations.plainMatch(
              small(flatten(app.argument(0), Polarity.BOTH, "r"), "v"), app, values);
    }
    if (Form.LET.isAt(app)) {
      Var variable = (Var) app.argument(0);
      values.put(
          variable,
          small(flatten(app.argument(1), Polarity.BOTH, variable.name()), variable.name()));
      return flatten(app.argument(2), polarity, name);
    }
    if (freeConstants.contains(symbol)) {
      Term variable =
          results.computeIfAbsent(
              app, unused -> variables.fresh(TipProgram.name(symbol), app.sort()));
      constants.put(TipProgram.name(symbol), variable);
      return variable;
    }
    if (symbol == Op.EQ
        && app.argument(0).sort().equals(Sort.BOOL)
        && polarity != Polarity.BOTH
        && TipProgram.contains(app, t -> t instanceof Term.Quantified && relations.needsAtoms(t))) {
      Term left = app.argument(0);
      Term right = app.argument(1);
      return flatten(
          Terms.app(Op.AND, Terms.app(Op.IMPLIES, left, right), Terms.app(Op.IMPLIES, right, left)),
          polarity,
          name);
    }
    List<Term> arguments = new ArrayList<>();
    for (Term argument : app.arguments()) {
      Term value = flatten(argument, polarity.ofArgument(app, arguments.size()), "r");
      arguments.add(
          symbol instanceof Symbol.Uninterpreted && !relations.isCall(symbol)
              ? small(value, "v")
              : value);
    }
    if (!relations.isCall(symbol)) {
      return relations.apply(symbol, arguments);
    }
    return results.computeIfAbsent(
        new App(symbol, arguments),
        call -> {
          Var result = variables.fresh(name, app.sort());
          factsAbout(result, arguments).atoms().add(relations.atom(symbol, arguments, result));
          return result;
        });
  }

  private Term small(Term value, String name) {
    if (value.size() <= BodyPaths.MAX_REPEATED_SIZE) {
      return value;
    }
    Var variable = variables.fresh(name, value.sort());
    factsAbout(variable, List.of(value)).equations().add(Terms.eq(variable, value));
    return variable;
  }

  private Facts factsAbout(Var variable, List<Term> inputs) {
    Facts facts = witnessed.cover(inputs) ? witnessed : given;
    facts.variables().add(variable);
    return facts;
  }

  private Term quantified(Term.Quantified quantified, Polarity polarity) {
    boolean universal = quantified.universal() == (polarity == Polarity.POSITIVE);
    boolean leading = polarity != Polarity.BOTH && universal && !underExists;
    if (!leading && !relations.needsAtoms(quantified)) {

      return relations.plain(Walks.replaceLeaves(quantified, this::constantAsVariable), values);
    }
    if (!leading && (polarity == Polarity.BOTH || universal)) {
      throw new IllFormed(
          "a call under this quantifier is not supported: the statement must come down to forall ... exists ..., with no forall inside the exists");
    }
    for (Var variable : quantified.variables()) {
      Var fresh = variables.fresh(variable.name(), variable.sort());
      values.put(variable, fresh);
      if (leading) {
        universals.add(fresh);
      } else {
        witnessed.variables().add(fresh);
      }
    }
    boolean outer = underExists;
    underExists = !leading;
    Term body = flatten(quantified.body(), polarity, "r");
    underExists = outer;
    return body;
  }

  private Term constantAsVariable(Term leaf) {
    return leaf instanceof App app && freeConstants.contains(app.symbol())
        ? flatten(app, Polarity.BOTH, "r")
        : leaf;
  }
}

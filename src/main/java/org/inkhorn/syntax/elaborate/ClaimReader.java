package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.clausal.Formula;
import org.inkhorn.syntax.clausal.NamedClaim;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.jspecify.annotations.Nullable;

/** Reads one claim or one clause. */
final class ClaimReader {
  /**
   * Atoms and formulas after the first pass, in the order written. Each adds itself to the list for
   * its kind.
   */
  private record Items(List<Runnable> steps, List<Term> formulas, boolean hasAtom) {
    /** Keeps the shape as written, so that what is printed reads back the same. */
    Term build() {
      steps.forEach(Runnable::run);
      return formulas.isEmpty()
          ? Terms.TRUE
          : formulas.size() == 1 ? formulas.get(0) : new App(Op.AND, formulas);
    }
  }

  private final CallAtoms calls = new CallAtoms();
  private final Elaborator elaborator;

  ClaimReader(Scope scope) {
    this.elaborator = new Elaborator(scope, calls);
  }

  /** For a conclusion over a goal's variables. */
  ClaimReader(Scope scope, Map<String, Var> variables, GoalCalls goalCalls) {
    this.elaborator = new Elaborator(scope, variables).allowingCalls(goalCalls);
  }

  /** A premise as written, with the name that {@code as} gives it. */
  record Premise(Expr item, @Nullable Token name) {}

  /** A claim as written. The witnesses are null without {@code exists}. */
  record Written(
      Token name,
      List<Expr.Binder> universals,
      List<Premise> premises,
      @Nullable List<Expr.Binder> witnesses,
      List<Expr> conclusion) {}

  /** What follows the name and its colon. */
  static Written parse(Token name, CommandReader in) {
    Parser parser = new Parser(in);
    List<Expr.Binder> universals = new ArrayList<>();
    while (in.accept("forall")) {
      universals.addAll(parser.binders());
    }
    int ahead = 0;
    while (in.peek(ahead).kind() != Token.Kind.END
        && !in.peek(ahead).is("==>")
        && !parser.atNextClaim(ahead)) {
      ahead++;
    }
    List<Premise> premises = List.of();
    if (in.peek(ahead).is("==>")) {
      premises = ahead == 0 ? premises : in.separated(",", () -> premise(in));
      if (!in.accept("==>")) {
        throw in.expected("',' or '==>'");
      }
    }
    List<Expr.Binder> witnesses =
        !in.accept("exists") ? null : in.accept(".") ? List.of() : parser.binders();
    return new Written(name, universals, premises, witnesses, list(in));
  }

  /** Atoms and formulas with commas between them. */
  static List<Expr> list(CommandReader in) {
    return in.separated(",", () -> item(in));
  }

  private static Expr item(CommandReader in) {
    Expr item = new Parser(in).term();
    if (item instanceof Expr.Quantifier && in.at(",")) {
      throw item.error("put this quantified formula in parentheses, to show where it ends");
    }
    return item;
  }

  private static Premise premise(CommandReader in) {
    Expr item = item(in);
    if (!in.accept("as")) {
      return new Premise(item, null);
    }
    if (!in.atName()) {
      throw in.expected("a name for the premise");
    }
    return new Premise(item, in.next());
  }

  /** One claim, or those of its clausal form. */
  List<NamedClaim> claims(Written written) {
    elaborator.bind(written.universals());
    List<Expr> items = written.premises().stream().map(Premise::item).toList();
    ConnectiveReader connectives =
        new ConnectiveReader(
            elaborator,
            calls.premises,
            Stream.concat(items.stream(), written.conclusion().stream()).toList());
    if (!connectives.isNeeded() && written.premises().stream().allMatch(p -> p.name() == null)) {
      return List.of(new NamedClaim(claim(written, items), Map.of()));
    }
    List<Supplier<Formula>> premises = new ArrayList<>();
    written.premises().forEach(p -> premises.add(connectives.premise(p.item(), p.name())));
    Supplier<Formula> conclusion =
        connectives.conclusion(written.witnesses(), written.conclusion());
    elaborator.generalise();
    return Parser.guarded(
        written.name().place(),
        () -> connectives.claims(written.name().text(), premises, conclusion));
  }

  private Claim claim(Written written, List<Expr> assumed) {
    Items premises = items(assumed, calls.premises);
    List<Expr.Binder> binders = written.witnesses();
    Supplier<List<Var>> witnesses = elaborator.bind(binders == null ? List.of() : binders);
    Items conclusion = items(written.conclusion(), calls.conclusions);
    elaborator.generalise();
    Term condition = premises.build();
    calls.witnesses.addAll(witnesses.get());
    Term formula = conclusion.build();
    String name = written.name().text();
    return Parser.guarded(
        written.name().place(),
        () ->
            binders == null && !conclusion.hasAtom() && !formula.equals(Terms.FALSE)
                ? Claim.implying(name, calls.premises, condition, formula)
                : new Claim(
                    name,
                    calls.premises,
                    condition,
                    new Head(List.copyOf(calls.witnesses), calls.conclusions, formula)));
  }

  /** Reads a conclusion that stands alone. A formula stays in the head, and is not negated. */
  Head head(CommandReader in) {
    List<Expr.Binder> binders =
        !in.accept("exists") || in.accept(".") ? List.of() : new Parser(in).binders();
    List<Expr> written = list(in);
    ConnectiveReader connectives = new ConnectiveReader(elaborator, List.of(), written);
    if (connectives.isNeeded()) {
      Supplier<Formula> conclusion = connectives.conclusion(binders, written);
      elaborator.settle();
      return connectives
          .head(conclusion, elaborator.goalNames())
          .orElseThrow(
              () ->
                  written
                      .get(0)
                      .error(
                          "here an atom can be neither negated nor under 'forall'; state this as a lemma, which you may do within a proof"));
    }
    Supplier<List<Var>> witnesses = elaborator.bind(binders);
    List<Atom> atoms = new ArrayList<>();
    Items conclusion = items(written, atoms);
    elaborator.settle();
    Term formula = conclusion.build();
    return new Head(witnesses.get(), atoms, formula);
  }

  /** Reads a disjunction, at any arguments, for its predicate. */
  Predicate disjunction(CommandReader in) {
    Expr written = item(in);
    ConnectiveReader connectives =
        new ConnectiveReader(elaborator, calls.premises, List.of(written));
    Supplier<Formula> formula = connectives.premise(written, null);
    elaborator.generalise();
    return connectives
        .disjunction(formula.get())
        .orElseThrow(() -> written.error("expected a disjunction with atoms in it"))
        .predicate();
  }

  Clause clause(String label, Expr.Name head, List<Expr> body) {
    Supplier<Atom> conclusion = elaborator.clauseHead(head);
    Items premises = items(body, calls.premises);
    elaborator.settle();
    Atom atom = conclusion.get();
    Term constraint = premises.build();
    return new Clause(label, atom, calls.premises, constraint);
  }

  private Items items(List<Expr> written, List<Atom> atoms) {
    List<Runnable> steps = new ArrayList<>();
    List<Term> formulas = new ArrayList<>();
    boolean hasAtom = false;
    List<Expr> flat = new ArrayList<>();
    written.forEach(item -> split(item, flat));
    for (Expr item : flat) {
      if (item instanceof Expr.Name name && elaborator.isAtom(name)) {
        Supplier<Atom> atom = elaborator.atom(name);
        steps.add(() -> atoms.add(atom.get()));
        hasAtom = true;
      } else {
        Supplier<Term> formula = elaborator.formula(item);
        steps.add(() -> formulas.add(formula.get()));
      }
    }
    return new Items(steps, formulas, hasAtom);
  }

  /** A conjunction with an atom in it counts as a list. True if there was one. */
  private boolean split(Expr item, List<Expr> flat) {
    List<Expr> parts =
        item instanceof Expr.Operation o && o.op() == Op.AND
            ? o.operands()
            : item instanceof Expr.Group g && g.sort() == null ? List.of(g.inner()) : List.of();
    int start = flat.size();
    boolean hasAtom = false;
    for (Expr part : parts) {
      hasAtom |= split(part, flat);
    }
    if (!hasAtom) {
      flat.subList(start, flat.size()).clear();
      flat.add(item);
    }
    return hasAtom || (item instanceof Expr.Name name && elaborator.isAtom(name));
  }
}

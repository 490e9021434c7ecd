package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Token;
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
  ClaimReader(Scope scope, Map<String, Var> variables) {
    this.elaborator = new Elaborator(scope, variables);
  }

  /** A claim as written. The witnesses are null without {@code exists}. */
  record Written(
      Token name,
      List<Expr.Binder> universals,
      List<Expr> premises,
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
    List<Expr> premises = List.of();
    if (in.peek(ahead).is("==>")) {
      premises = ahead == 0 ? premises : list(in);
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
    Parser parser = new Parser(in);
    return in.separated(
        ",",
        () -> {
          Expr item = parser.term();
          if (item instanceof Expr.Quantifier && in.at(",")) {
            throw item.error("put this quantified formula in parentheses, to show where it ends");
          }
          return item;
        });
  }

  Claim claim(Written written) {
    elaborator.bind(written.universals());
    Items premises = items(written.premises(), calls.premises);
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
    Supplier<List<Var>> witnesses =
        elaborator.bind(
            !in.accept("exists") || in.accept(".") ? List.of() : new Parser(in).binders());
    List<Atom> atoms = new ArrayList<>();
    Items conclusion = items(list(in), atoms);
    elaborator.settle();
    Term formula = conclusion.build();
    return new Head(witnesses.get(), atoms, formula);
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

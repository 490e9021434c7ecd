package org.inkhorn.syntax.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.clausal.BoundNames;
import org.inkhorn.syntax.clausal.ClausalForm;
import org.inkhorn.syntax.clausal.Formula;
import org.inkhorn.syntax.clausal.Formula.Connective;
import org.inkhorn.syntax.clausal.NamedClaim;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads a claim whose atoms stand under connectives, or have names, and hands it to {@link
 * ClausalForm}. It works in the two passes of {@link Elaborator}.
 */
final class ConnectiveReader {
  private static final Map<Op, Connective> CONNECTIVES =
      Map.of(
          Op.AND, Connective.AND,
          Op.OR, Connective.OR,
          Op.IMPLIES, Connective.IMPLIES,
          Op.EQ, Connective.IFF);

  private final Elaborator elaborator;
  private final List<Atom> callAtoms;
  private final BoundNames names;
  private final Set<Expr> withAtoms = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The calls so far that depend on no quantifier which has been closed. */
  private final List<Formula.Atomic> calls = new ArrayList<>();

  private int callsSeen;
  private int atomsSeen;
  private boolean beyondConjunction;

  /** {@code callAtoms} is where the elaborator puts an atom for each call. */
  ConnectiveReader(Elaborator elaborator, List<Atom> callAtoms, List<Expr> items) {
    this.elaborator = elaborator;
    this.callAtoms = callAtoms;
    this.names = new BoundNames(elaborator::isVariable);
    findAtoms(items);
  }

  /** Whether an atom stands under anything but {@code &&}. */
  boolean isNeeded() {
    return beyondConjunction;
  }

  /** Marks each atom and what leads down to it. A formula may be too deep to recurse on. */
  private void findAtoms(List<Expr> items) {
    IdentityHashMap<Expr, Expr> parents = new IdentityHashMap<>();
    Deque<Expr> waiting = new ArrayDeque<>(items);
    while (!waiting.isEmpty()) {
      Expr next = waiting.pop();
      for (Expr part : parts(next)) {
        parents.put(part, next);
        waiting.push(part);
      }
      if (next instanceof Expr.Name name && elaborator.isAtom(name)) {
        for (Expr up = next; up != null && withAtoms.add(up); up = parents.get(up)) {
          beyondConjunction |=
              up instanceof Expr.Quantifier || (up instanceof Expr.Operation o && o.op() != Op.AND);
        }
      }
    }
  }

  private static List<Expr> parts(Expr written) {
    if (written instanceof Expr.Operation o) {
      return o.op() == Op.NOT || CONNECTIVES.containsKey(o.op()) ? o.operands() : List.of();
    }
    if (written instanceof Expr.Quantifier quantifier) {
      return List.of(quantifier.body());
    }
    return written instanceof Expr.Group g && g.sort() == null ? List.of(g.inner()) : List.of();
  }

  /** The first pass over a premise, with the name that {@code as} gave it, if any. */
  Supplier<Formula> premise(Expr written, @Nullable Token name) {
    Supplier<Formula> read = formula(written);
    return name == null ? read : () -> named(read.get(), written, name.text());
  }

  /** A disjunction with a name stays whole, as one atom. */
  private Formula named(Formula formula, Expr written, String name) {
    Atom atom =
        formula instanceof Formula.Atomic atomic
            ? atomic.atom()
            : disjunction(formula)
                .orElseThrow(
                    () ->
                        written.error(
                            "only an atom, or a disjunction with atoms in it, can have a name"));
    return atomic(atom, name, written);
  }

  /** The atom of a disjunction in which no atom is negated; empty for any other formula. */
  Optional<Atom> disjunction(Formula formula) {
    return new ClausalForm(names).asAtom(formula);
  }

  /** The first pass over a conclusion. The witnesses are null without {@code exists}. */
  Supplier<Formula> conclusion(@Nullable List<Expr.Binder> witnesses, List<Expr> items) {
    Supplier<Supplier<Formula>> body = () -> joined(Connective.AND, items);
    return witnesses == null ? body.get() : quantified(false, witnesses, body);
  }

  /** The second pass. The calls that depend on no quantifier are premises of every claim. */
  List<NamedClaim> claims(
      String name, List<Supplier<Formula>> premises, Supplier<Formula> conclusion) {
    List<Formula> assumed = Elaborator.all(premises);
    Formula shown = conclusion.get();
    assumed.addAll(calls);
    return new ClausalForm(names).claims(name, assumed, shown);
  }

  /** The second pass over a conclusion that stands alone. Empty if no head can say it. */
  Optional<Head> head(Supplier<Formula> conclusion, Set<String> reserved) {
    return new ClausalForm(names).asHead(conclusion.get(), reserved);
  }

  private Supplier<Formula> formula(Expr written) {
    if (!withAtoms.contains(written)) {
      Supplier<Term> term = elaborator.formula(written);
      return () -> {
        Formula pure = new Formula.Pure(term.get());
        noteCalls(written);
        return pure;
      };
    }
    if (written instanceof Expr.Name name) {
      Supplier<Atom> atom = elaborator.atom(name);
      return () -> atomic(atom.get(), "", written);
    }
    if (written instanceof Expr.Quantifier q) {
      return quantified(q.token().is("forall"), q.binders(), () -> formula(q.body()));
    }
    Connective connective = written instanceof Expr.Operation o ? CONNECTIVES.get(o.op()) : null;
    if (connective != null) {
      return joined(connective, parts(written));
    }
    Supplier<Formula> inner = formula(parts(written).get(0));
    return written instanceof Expr.Group ? inner : () -> new Formula.Not(inner.get());
  }

  private Supplier<Formula> joined(Connective connective, List<Expr> written) {
    List<Supplier<Formula>> parts = new ArrayList<>();
    written.forEach(part -> parts.add(formula(part)));
    return () -> connective.of(Elaborator.all(parts));
  }

  /**
   * A call on a bound variable cannot leave its quantifier. It is a condition of a {@code forall}
   * and a part of an {@code exists}, which makes it a premise wherever that variable is no witness.
   */
  private Supplier<Formula> quantified(
      boolean universal, List<Expr.Binder> binders, Supplier<Supplier<Formula>> reading) {
    Supplier<List<Var>> bound = elaborator.bindApart(binders, names);
    Supplier<Formula> body = reading.get();
    elaborator.unbind(binders);
    return () -> {
      List<Var> variables = new ArrayList<>(bound.get());
      Formula inner = body.get();
      Set<Var> own = new HashSet<>(variables);
      List<Formula> dependent = new ArrayList<>();
      for (Formula.Atomic call : calls) {
        List<Term> arguments = call.atom().arguments();
        if (!Collections.disjoint(Terms.variables(arguments), own)) {
          Var result = (Var) arguments.get(arguments.size() - 1);
          own.add(result);
          variables.add(result);
          dependent.add(call);
        }
      }
      calls.removeAll(dependent);
      Connective joining = universal ? Connective.IMPLIES : Connective.AND;
      return new Formula.Quantified(
          universal,
          variables,
          joining.of(Stream.concat(dependent.stream(), Stream.of(inner)).toList()));
    };
  }

  private Formula.Atomic atomic(Atom atom, String name, Expr written) {
    noteCalls(written);
    return new Formula.Atomic(atom, atomsSeen++, name, range(written));
  }

  private void noteCalls(Expr written) {
    while (callsSeen < callAtoms.size()) {
      calls.add(new Formula.Atomic(callAtoms.get(callsSeen++), atomsSeen++, "", range(written)));
    }
  }

  private static Place range(Expr written) {
    return written.token().place().through(written.end());
  }
}

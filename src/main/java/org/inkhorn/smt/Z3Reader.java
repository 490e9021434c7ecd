package org.inkhorn.smt;

import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.FuncInterp;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Quantifier;
import com.microsoft.z3.RatNum;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Reads Z3's values and formulas back as terms. Throws {@link IllFormed} for what has no term. */
final class Z3Reader {
  private static final Map<String, Op> OPERATIONS = operations();

  private final Z3Terms terms;
  private final @Nullable Model model;
  private final Map<Expr<?>, Term> elements = new HashMap<>();
  private final Map<Expr<?>, Term> free = new HashMap<>();
  private int boundVariables;

  /** The model, if any, explains the arrays that Z3 gives as functions. */
  Z3Reader(Z3Terms terms, @Nullable Model model) {
    this.terms = terms;
    this.model = model;
  }

  /** {@code scope} has the term for each de Bruijn index. */
  Term read(Expr<?> expression, List<? extends Term> scope) {
    return read(expression, scope, new HashMap<>());
  }

  /** Reads a formula whose free constants are these variables. */
  Term readOver(Expr<?> formula, List<Var> variables) {
    free.clear();
    variables.forEach(variable -> free.put(terms.term(variable), variable));
    return read(formula, List.of());
  }

  private Term read(Expr<?> e, List<? extends Term> scope, Map<Expr<?>, Term> seen) {
    if (e instanceof IntNum number) {
      return Terms.integer(number.getBigInteger());
    }
    if (e instanceof RatNum number) {
      return new Term.Num(
          new Rational(number.getBigIntNumerator(), number.getBigIntDenominator()), Sort.REAL);
    }
    if (e instanceof BitVecNum bits) {
      return new Term.Bits(bits.getBigInteger(), bits.getSortSize());
    }
    Term known = free.containsKey(e) ? free.get(e) : seen.get(e);
    if (known == null) {
      known = compound(e, scope, seen);
      seen.put(e, known);
    }
    return known;
  }

  private Term compound(Expr<?> e, List<? extends Term> scope, Map<Expr<?>, Term> seen) {
    if (e instanceof Quantifier quantifier) {
      return quantified(quantifier, scope);
    }
    if (e.isVar() && e.getIndex() < scope.size()) {
      return scope.get(e.getIndex());
    }
    if (!e.isApp()) {
      throw new IllFormed("Z3 gave a term of an unknown kind");
    }
    List<Term> arguments = new ArrayList<>();
    for (Expr<?> argument : e.getArgs()) {
      arguments.add(read(argument, scope, seen));
    }
    FuncDecl<?> declaration = e.getFuncDecl();
    Symbol symbol = terms.symbol(declaration);
    return symbol != null ? new App(symbol, arguments) : builtIn(e, declaration, arguments);
  }

  private Term builtIn(Expr<?> e, FuncDecl<?> declaration, List<Term> arguments) {
    Z3_decl_kind kind = declaration.getDeclKind();
    return switch (kind) {
      case Z3_OP_TRUE -> Terms.TRUE;
      case Z3_OP_FALSE -> Terms.FALSE;
      case Z3_OP_AND -> Terms.and(arguments);
      case Z3_OP_OR -> Terms.or(arguments);
      case Z3_OP_NOT -> Terms.not(arguments.get(0));
      case Z3_OP_ITE -> new App(Op.ITE, arguments);
      case Z3_OP_IFF -> new App(Op.EQ, arguments);
      case Z3_OP_XOR, Z3_OP_DISTINCT -> Terms.not(new App(Op.EQ, arguments));
      case Z3_OP_UMINUS -> new App(Op.NEG, arguments);
      case Z3_OP_CONST_ARRAY ->
          new App(new Symbol.ConstantArray((Sort.Array) sort(e.getSort())), arguments);
      case Z3_OP_AS_ARRAY ->
          table((Sort.Array) sort(e.getSort()), declaration.getParameters()[0].getFuncDecl());
      case Z3_OP_DT_IS ->
          new App(
              new Symbol.Tester(
                  (Symbol.Constructor)
                      Objects.requireNonNull(
                          terms.symbol(declaration.getParameters()[0].getFuncDecl()))),
              arguments);
      case Z3_OP_EXTRACT -> indexed(Symbol.Indexed.Kind.EXTRACT, declaration, arguments);
      case Z3_OP_ZERO_EXT -> indexed(Symbol.Indexed.Kind.ZERO_EXTEND, declaration, arguments);
      case Z3_OP_SIGN_EXT -> indexed(Symbol.Indexed.Kind.SIGN_EXTEND, declaration, arguments);
      case Z3_OP_INT2BV -> indexed(Symbol.Indexed.Kind.INT2BV, declaration, arguments);
      case Z3_OP_BV2INT -> new App(Op.BV2NAT, arguments);
      case Z3_OP_UNINTERPRETED -> element(e, arguments);
      default -> named(declaration.getName().toString(), arguments);
    };
  }

  private static Term indexed(
      Symbol.Indexed.Kind kind, FuncDecl<?> declaration, List<Term> arguments) {
    FuncDecl.Parameter[] indices = declaration.getParameters();
    return new App(
        new Symbol.Indexed(kind, indices[0].getInt(), indices.length > 1 ? indices[1].getInt() : 0),
        arguments);
  }

  private static Term named(String name, List<Term> arguments) {
    Op op = OPERATIONS.get(name);
    if (op == null || arguments.isEmpty()) {
      throw new IllFormed("Z3 used the operation " + name);
    }
    if (op == Op.STORE || (arguments.size() == 1 && op != Op.ADD && op != Op.MUL)) {
      return new App(op, arguments);
    }
    return arguments.stream().reduce((left, right) -> Terms.app(op, left, right)).orElseThrow();
  }

  private Term element(Expr<?> e, List<Term> arguments) {
    if (!arguments.isEmpty() || !(sort(e.getSort()) instanceof Sort.Opaque opaque)) {
      throw new IllFormed("Z3 used a symbol of its own");
    }
    return elements.computeIfAbsent(e, unused -> new Term.Element(opaque, elements.size()));
  }

  private Term table(Sort.Array sort, FuncDecl<?> function) {
    FuncInterp<?> table = model == null ? null : model.getFuncInterp(function);
    if (table == null) {
      throw new IllFormed("Z3 gave an array without its contents");
    }
    Term array = Terms.app(new Symbol.ConstantArray(sort), read(table.getElse(), List.of()));
    for (FuncInterp.Entry<?> entry : table.getEntries()) {
      array =
          Terms.app(
              Op.STORE,
              array,
              read(entry.getArgs()[0], List.of()),
              read(entry.getValue(), List.of()));
    }
    return array;
  }

  private Term quantified(Quantifier quantifier, List<? extends Term> scope) {
    List<Var> bound = new ArrayList<>();
    List<Term> inner = new ArrayList<>(scope);
    for (com.microsoft.z3.Sort sort : quantifier.getBoundVariableSorts()) {
      Var variable = new Var("some" + ++boundVariables, sort(sort));
      bound.add(variable);
      inner.add(0, variable);
    }
    return new Term.Quantified(quantifier.isUniversal(), bound, read(quantifier.getBody(), inner));
  }

  private Sort sort(com.microsoft.z3.Sort sort) {
    Sort known = terms.sortOf(sort);
    if (known == null) {
      throw new IllFormed("Z3 used a sort of its own");
    }
    return known;
  }

  private static Map<String, Op> operations() {
    Map<String, Op> byName = new HashMap<>();
    for (Op op : Op.values()) {
      byName.putIfAbsent(op.smtName(), op);
      // Z3's name for a bit-vector division whose divisor it has dealt with.
      byName.putIfAbsent(op.smtName() + "_i", op);
    }
    return byName;
  }
}

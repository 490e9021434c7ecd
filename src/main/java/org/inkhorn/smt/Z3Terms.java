package org.inkhorn.smt;

import com.microsoft.z3.ArithSort;
import com.microsoft.z3.ArraySort;
import com.microsoft.z3.BitVecExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.DatatypeSort;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.RealExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Translates terms into one Z3 context. Declarations get numbered names, so that none can clash.
 */
final class Z3Terms {
  /** A sum of more nodes than this goes to Z3 with its terms collected. */
  private static final int LONG_SUM = 10_000;

  private static final int MOST_CACHED_TERMS = 50_000;

  private final Context context;
  private final Map<Sort, com.microsoft.z3.Sort> sorts = new HashMap<>();
  private final Map<Symbol, FuncDecl<?>> declarations = new HashMap<>();
  private final Map<FuncDecl<?>, Symbol> symbols = new HashMap<>();
  private final Map<Term, Expr<?>> cache = new HashMap<>();
  private final Map<Sort.Array, FuncDecl<?>> constantArrays = new HashMap<>();
  private int names;

  Z3Terms(Context context) {
    this.context = context;
  }

  BoolExpr formula(Term term) {
    if (cache.size() > MOST_CACHED_TERMS) {
      cache.clear();
    }
    return (BoolExpr) term(term);
  }

  /** The formula, and the meaning of each function that stands for a constant array in it. */
  BoolExpr[] assertions(Term term) {
    Set<BoolExpr> all = new LinkedHashSet<>(List.of(formula(term)));
    if (!constantArrays.isEmpty()) {
      Terms.visit(
          term,
          part -> {
            if (part instanceof App app
                && app.symbol() instanceof Symbol.ConstantArray array
                && constantArrays.containsKey(array.sort())) {
              Var index = new Var("i", array.sort().index());
              Var element = new Var("e", array.sort().element());
              Term read = Terms.app(Op.SELECT, Terms.app(array, element), index);
              all.add(formula(Terms.forall(List.of(index, element), Terms.eq(read, element))));
            }
          });
    }
    return all.toArray(BoolExpr[]::new);
  }

  Expr<?> term(Term term) {
    Expr<?> known = cache.get(term);
    if (known == null) {
      known = translate(term);
      cache.put(term, known);
    }
    return known;
  }

  Expr<?>[] terms(List<? extends Term> terms) {
    Expr<?>[] all = new Expr<?>[terms.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = term(terms.get(i));
    }
    return all;
  }

  /** The constructor, selector, tester or function that a declaration was made for. */
  @Nullable Symbol symbol(FuncDecl<?> declaration) {
    return symbols.get(declaration);
  }

  @Nullable Sort sortOf(com.microsoft.z3.Sort sort) {
    return sorts.entrySet().stream()
        .filter(entry -> entry.getValue().equals(sort))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  FuncDecl<?> declare(List<Sort> parameters, Sort result) {
    return context.mkFuncDecl(
        freshName(),
        parameters.stream().map(this::sort).toArray(com.microsoft.z3.Sort[]::new),
        sort(result));
  }

  private String freshName() {
    return "s" + names++;
  }

  private com.microsoft.z3.Sort sort(Sort sort) {
    if (!sorts.containsKey(sort)) {
      if (sort instanceof Sort.Data data) {
        declareDatatypes(data.family());
      } else if (sort instanceof Sort.Array array) {
        sorts.put(sort, context.mkArraySort(sort(array.index()), sort(array.element())));
      } else if (sort instanceof Sort.BitVec bits) {
        sorts.put(sort, context.mkBitVecSort(bits.width()));
      } else if (sort instanceof Sort.Basic basic) {
        sorts.put(
            sort,
            switch (basic) {
              case BOOL -> context.getBoolSort();
              case INT -> context.getIntSort();
              case REAL -> context.getRealSort();
            });
      } else {
        sorts.put(sort, context.mkUninterpretedSort(freshName()));
      }
    }
    return Objects.requireNonNull(sorts.get(sort));
  }

  @SuppressWarnings("unchecked") // Z3 takes an array of a generic type.
  private void declareDatatypes(List<Sort.Data> family) {
    var constructors =
        (com.microsoft.z3.Constructor<Object>[][])
            new com.microsoft.z3.Constructor<?>[family.size()][];
    for (int i = 0; i < family.size(); i++) {
      constructors[i] =
          (com.microsoft.z3.Constructor<Object>[])
              family.get(i).constructors().stream()
                  .map(c -> constructor(c, family))
                  .toArray(com.microsoft.z3.Constructor<?>[]::new);
    }
    DatatypeSort<Object>[] made =
        context.mkDatatypeSorts(
            family.stream().map(unused -> freshName()).toArray(String[]::new), constructors);
    for (int i = 0; i < family.size(); i++) {
      sorts.put(family.get(i), made[i]);
      FuncDecl<?>[][] selectors = made[i].getAccessors();
      FuncDecl<?>[] builders = made[i].getConstructors();
      FuncDecl<?>[] testers = made[i].getRecognizers();
      for (Symbol.Constructor c : family.get(i).constructors()) {
        remember(c, builders[c.index()]);
        remember(new Symbol.Tester(c), testers[c.index()]);
        for (int field = 0; field < c.fieldSorts().size(); field++) {
          remember(new Symbol.Selector(c, field), selectors[c.index()][field]);
        }
      }
    }
  }

  private com.microsoft.z3.Constructor<Object> constructor(
      Symbol.Constructor constructor, List<Sort.Data> family) {
    int count = constructor.fieldSorts().size();
    String[] fields = new String[count];
    com.microsoft.z3.Sort[] outside = new com.microsoft.z3.Sort[count];
    int[] inside = new int[count];
    for (int i = 0; i < count; i++) {
      Sort field = constructor.fieldSorts().get(i);
      fields[i] = freshName();
      int member = field instanceof Sort.Data data ? family.indexOf(data) : -1;
      if (member >= 0) {
        inside[i] = member;
      } else {
        outside[i] = sort(field);
      }
    }
    return context.mkConstructor(freshName(), freshName(), fields, outside, inside);
  }

  private void remember(Symbol symbol, FuncDecl<?> declaration) {
    declarations.put(symbol, declaration);
    symbols.put(declaration, symbol);
  }

  /** Z3 takes quadratic time to build a long chain such as {@code a - b - c} link by link. */
  private Expr<?> flatSum(App sum) {
    Linear linear = Linear.of(sum);
    List<Term> parts = new ArrayList<>(List.of(new Term.Num(linear.constant(), sum.sort())));
    linear
        .coefficients()
        .forEach(
            (part, factor) -> parts.add(Terms.app(Op.MUL, new Term.Num(factor, sum.sort()), part)));
    return parts.size() == 1 ? term(parts.get(0)) : operation(Op.ADD, terms(parts));
  }

  private Expr<?> translate(Term term) {
    if (term instanceof Var variable) {
      return context.mkConst("v" + escaped(variable.name()), sort(variable.sort()));
    }
    if (term instanceof Term.Truth) {
      return context.mkBool(term.equals(Terms.TRUE));
    }
    if (term instanceof Term.Num number) {
      return context.mkNumeral(number.value().toString(), sort(number.sort()));
    }
    if (term instanceof Term.Bits bits) {
      return context.mkNumeral(bits.value().toString(), sort(bits.sort()));
    }
    if (term instanceof Term.Element element) {
      return context.mkConst("e" + element.number(), sort(element.sort()));
    }
    if (term instanceof Term.Quantified q) {
      return quantify(q.universal(), q.variables(), (BoolExpr) term(q.body()));
    }
    App app = (App) term;
    if (app.size() > LONG_SUM && (app.symbol() == Op.ADD || app.symbol() == Op.SUB)) {
      return flatSum(app);
    }
    Expr<?>[] arguments = terms(app.arguments());
    if (app.symbol() instanceof Op op) {
      return operation(op, arguments);
    }
    if (app.symbol() instanceof Symbol.Indexed indexed) {
      return indexed(indexed, arguments[0]);
    }
    if (app.symbol() instanceof Symbol.ConstantArray array) {
      return constantArray(array.sort(), arguments[0]);
    }
    sort(app.sort());
    if (app.symbol() instanceof Symbol.Uninterpreted function
        && !declarations.containsKey(function)) {
      remember(function, declare(function.parameters(), function.sort()));
    }
    return context.mkApp(Objects.requireNonNull(declarations.get(app.symbol())), arguments);
  }

  /**
   * Z3's own constant arrays are right only if the index sort is too large for stores to cover. It
   * takes every opaque sort to be infinite, and so proves false claims, and it errs on small sorts
   * too.
   */
  private Expr<?> constantArray(Sort.Array array, Expr<?> element) {
    Sort index = array.index();
    boolean vast =
        index.isNumeric()
            || (index instanceof Sort.BitVec bits && bits.width() >= Integer.SIZE)
            || (index instanceof Sort.Data data && data.isRecursive());
    return vast
        ? context.mkConstArray(sort(index), element)
        : context.mkApp(
            constantArrays.computeIfAbsent(
                array, unused -> declare(List.of(array.element()), array)),
            element);
  }

  /** Keeps different names different, whatever becomes of unusual characters on the way to Z3. */
  private static String escaped(String name) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > '#' && c <= 'z') {
        plain.append(c);
      } else {
        plain.append('#').append((int) c).append('#');
      }
    }
    return plain.toString();
  }

  BoolExpr quantify(boolean universal, List<Var> variables, BoolExpr body) {
    return variables.isEmpty()
        ? body
        : context.mkQuantifier(universal, terms(variables), body, 1, null, null, null, null);
  }

  @SuppressWarnings("unchecked") // Terms are well sorted by construction.
  private Expr<?> operation(Op op, Expr<?>[] a) {
    var truths = (Expr<com.microsoft.z3.BoolSort>[]) a;
    var numbers = (Expr<ArithSort>[]) a;
    var any = (Expr<com.microsoft.z3.Sort>[]) a;
    var array = (Expr<ArraySort<com.microsoft.z3.Sort, com.microsoft.z3.Sort>>) a[0];
    return switch (op) {
      case NOT -> context.mkNot(truths[0]);
      case AND -> context.mkAnd(truths);
      case OR -> context.mkOr(truths);
      case IMPLIES -> context.mkImplies(truths[0], truths[1]);
      case EQ -> context.mkEq(a[0], a[1]);
      case ITE -> context.mkITE(truths[0], any[1], any[2]);
      case ADD -> context.mkAdd(numbers);
      case SUB -> context.mkSub(numbers);
      case NEG -> context.mkUnaryMinus(numbers[0]);
      case MUL -> context.mkMul(numbers);
      case DIV, REAL_DIV -> context.mkDiv(numbers[0], numbers[1]);
      case MOD -> context.mkMod((IntExpr) a[0], (IntExpr) a[1]);
      case ABS ->
          context.mkITE(
              context.mkGe(numbers[0], context.mkNumeral(0, numbers[0].getSort())),
              numbers[0],
              context.mkUnaryMinus(numbers[0]));
      case LT -> context.mkLt(numbers[0], numbers[1]);
      case LE -> context.mkLe(numbers[0], numbers[1]);
      case GT -> context.mkGt(numbers[0], numbers[1]);
      case GE -> context.mkGe(numbers[0], numbers[1]);
      case TO_REAL -> context.mkInt2Real((IntExpr) a[0]);
      case TO_INT -> context.mkReal2Int((RealExpr) a[0]);
      case SELECT -> context.mkSelect(array, any[1]);
      case STORE -> context.mkStore(array, any[1], any[2]);
      default -> bitwise(op, (BitVecExpr) a[0], (BitVecExpr) a[a.length - 1]);
    };
  }

  private Expr<?> bitwise(Op op, BitVecExpr x, BitVecExpr y) {
    return switch (op) {
      case BVNOT -> context.mkBVNot(x);
      case BVNEG -> context.mkBVNeg(x);
      case BVAND -> context.mkBVAND(x, y);
      case BVOR -> context.mkBVOR(x, y);
      case BVXOR -> context.mkBVXOR(x, y);
      case BVADD -> context.mkBVAdd(x, y);
      case BVSUB -> context.mkBVSub(x, y);
      case BVMUL -> context.mkBVMul(x, y);
      case BVUDIV -> context.mkBVUDiv(x, y);
      case BVUREM -> context.mkBVURem(x, y);
      case BVSDIV -> context.mkBVSDiv(x, y);
      case BVSREM -> context.mkBVSRem(x, y);
      case BVSMOD -> context.mkBVSMod(x, y);
      case BVSHL -> context.mkBVSHL(x, y);
      case BVLSHR -> context.mkBVLSHR(x, y);
      case BVASHR -> context.mkBVASHR(x, y);
      case BVULT -> context.mkBVULT(x, y);
      case BVULE -> context.mkBVULE(x, y);
      case BVUGT -> context.mkBVUGT(x, y);
      case BVUGE -> context.mkBVUGE(x, y);
      case BVSLT -> context.mkBVSLT(x, y);
      case BVSLE -> context.mkBVSLE(x, y);
      case BVSGT -> context.mkBVSGT(x, y);
      case BVSGE -> context.mkBVSGE(x, y);
      case CONCAT -> context.mkConcat(x, y);
      case BV2NAT -> context.mkBV2Int(x, false);
      default -> throw new IllegalArgumentException(op + " is no bit-vector operation");
    };
  }

  private Expr<?> indexed(Symbol.Indexed symbol, Expr<?> argument) {
    int n = symbol.first();
    return switch (symbol.kind()) {
      case EXTRACT -> context.mkExtract(n, symbol.second(), (BitVecExpr) argument);
      case ZERO_EXTEND -> context.mkZeroExt(n, (BitVecExpr) argument);
      case SIGN_EXTEND -> context.mkSignExt(n, (BitVecExpr) argument);
      case REPEAT -> context.mkRepeat(n, (BitVecExpr) argument);
      case ROTATE_LEFT -> context.mkBVRotateLeft(n, (BitVecExpr) argument);
      case ROTATE_RIGHT -> context.mkBVRotateRight(n, (BitVecExpr) argument);
      case INT2BV -> context.mkInt2BV(n, (IntExpr) argument);
    };
  }
}

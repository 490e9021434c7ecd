package org.inkhorn.syntax.print;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Infix;
import org.inkhorn.syntax.parse.Precedence;
import org.inkhorn.syntax.scope.InferredSort;
import org.inkhorn.syntax.scope.ListTyping;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;
import org.inkhorn.syntax.scope.SymbolType;
import org.inkhorn.syntax.scope.TypeVariables;

/**
 * Writes the terms of one claim, clause or goal with few parentheses. It infers sorts on the way,
 * as the reader will, and at the end adds an ascription wherever the reader would come to another
 * sort. Subterms wait on an agenda and not on the stack, for the reason that {@link
 * org.inkhorn.syntax.parse.Parser} gives.
 */
final class TermWriter {
  private static final BigInteger DECIMAL_SCALE = BigInteger.TEN.pow(6);

  /** A stretch of the text whose sort the text alone may not fix. */
  private record Doubt(int start, int end, InferredSort inferred, Sort actual) {}

  private final ScopedSpelling names;
  private final boolean variablesKnown;
  private final TypeVariables typeVariables;
  private boolean generalises;
  private final Map<Var, Atom> calls;
  private final StringBuilder out = new StringBuilder();
  private final Map<Var, InferredSort> free = new HashMap<>();
  private final Map<Var, Integer> bound = new HashMap<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final ListTyping lists;
  private final IdentityHashMap<InferredSort, Doubt> listDoubts = new IdentityHashMap<>();

  /** The first subterm that the current action has put off, and all that must follow it. */
  private final List<Runnable> queued = new ArrayList<>();

  /** Set inside a quantifier that hides no variable, so that those within need no second look. */
  private boolean namesAreSafe;

  TermWriter(ScopedSpelling names, boolean variablesKnown) {
    this(names, variablesKnown, Map.of());
  }

  /** Each variable in {@code calls} is written as its atom, less the last argument. */
  TermWriter(ScopedSpelling names, boolean variablesKnown, Map<Var, Atom> calls) {
    this.calls = calls;
    this.names = names;
    this.lists = new ListTyping(names.scope());
    this.variablesKnown = variablesKnown;
    this.typeVariables = new TypeVariables(names.scope());
    this.generalises = !variablesKnown;
  }

  TermWriter text(String text) {
    if (!text.isEmpty()) {
      then(() -> out.append(text));
    }
    return this;
  }

  /** Does this once all that was asked for before it is written. */
  private void then(Runnable action) {
    if (queued.isEmpty()) {
      action.run();
    } else {
      queued.add(action);
    }
  }

  private void writeQueued() {
    Deque<Runnable> agenda = new ArrayDeque<>();
    while (!queued.isEmpty() || !agenda.isEmpty()) {
      while (!queued.isEmpty()) {
        agenda.push(queued.remove(queued.size() - 1));
      }
      agenda.pop().run();
    }
  }

  TermWriter term(Term term) {
    write(term, Precedence.BINDER, InferredSort.unknown());
    return this;
  }

  TermWriter atom(Atom atom) {
    Predicate predicate = atom.predicate();
    if (isDisjunction(predicate, names.scope())) {
      List<Head> sides = Disjunction.sides(atom);
      side(sides.get(0), Precedence.AND);
      text(names.symbol(" || ", " ∨ "));
      side(sides.get(1), Precedence.OR);
      return this;
    }
    text(names.predicate(predicate));
    arguments(
        "",
        atom.arguments(),
        Domain.is(predicate)
            ? List.of(InferredSort.unknown())
            : typeVariables.use(predicate).sorts());
    return this;
  }

  /** Whether its atoms are written as {@code A || B}, since it has no name in this scope. */
  static boolean isDisjunction(Predicate predicate, Scope scope) {
    return Disjunction.isGenerated(predicate)
        && !new ScopedSpelling(scope, true).declares(predicate);
  }

  private void side(Head side, Precedence loosest) {
    List<Term> conditions = Terms.conjuncts(side.constraint());
    boolean quantified = !side.witnesses().isEmpty();
    if (quantified) {
      text("(").bind(false, side.witnesses());
    }
    Precedence each =
        side.atoms().size() + conditions.size() > 1
            ? Precedence.NOT
            : quantified ? Precedence.BINDER : loosest;
    String and = names.symbol(" && ", " ∧ ");
    String separator = "";
    for (Atom atom : side.atoms()) {
      boolean enclosed =
          isDisjunction(atom.predicate(), names.scope()) && Precedence.OR.looserThan(each);
      text(separator).text(enclosed ? "(" : "").atom(atom).text(enclosed ? ")" : "");
      separator = and;
    }
    for (Term condition : conditions) {
      text(separator).write(condition, each, InferredSort.of(Sort.BOOL));
      separator = and;
    }
    text(separator.isEmpty() ? "true" : "").text(quantified ? ")" : "");
    then(() -> side.witnesses().forEach(witness -> bound.merge(witness, -1, Integer::sum)));
  }

  /** Begins a clause. Its head fixes its sorts, and nothing in it is generalised. */
  TermWriter clauseHead(Atom head) {
    generalises = false;
    Predicate predicate = head.predicate();
    if (Domain.is(predicate)) {
      return atom(head);
    }
    text(names.predicate(predicate));
    arguments("", head.arguments(), TypeVariables.exactly(predicate).sorts());
    return this;
  }

  /** The atoms, then the formulas, with commas between them. */
  TermWriter list(List<Atom> atoms, List<Term> formulas) {
    return list(atoms, formulas, false);
  }

  /** The same. A disjunction that is to be read again gets a name, which keeps it one premise. */
  TermWriter premises(List<Atom> atoms, List<Term> formulas) {
    return list(atoms, formulas, !names.notation());
  }

  private TermWriter list(List<Atom> atoms, List<Term> formulas, boolean naming) {
    String separator = "";
    int named = 0;
    for (Atom atom : atoms) {
      text(separator).atom(atom);
      if (naming && isDisjunction(atom.predicate(), names.scope())) {
        text(" as either" + ++named);
      }
      separator = ", ";
    }
    for (Term formula : formulas) {
      text(separator).write(formula, Precedence.IFF, InferredSort.of(Sort.BOOL));
      separator = ", ";
    }
    return this;
  }

  /** Writes a quantifier up to its body. */
  void bind(boolean universal, List<Var> variables) {
    List<String> binders = new ArrayList<>();
    for (Var variable : variables) {
      then(() -> bound.merge(variable, 1, Integer::sum));
      typeVariables.written(variable.sort());
      binders.add(
          names.variable(variable.name(), true)
              + (variable.sort().equals(Sort.INT) ? "" : ": " + names.sort(variable.sort())));
    }
    text(universal ? names.symbol("forall ", "∀") : names.symbol("exists ", "∃"))
        .text(String.join(", ", binders))
        .text(". ");
  }

  String finish() {
    writeQueued();
    TreeMap<Integer, String> insertions = new TreeMap<>();
    decideLists();
    for (ListTyping.Use use : lists.undecided()) {
      if (!lists.decide(use)) {
        ascribe(Objects.requireNonNull(listDoubts.remove(use.list())), insertions);
        lists.decide(use);
      }
    }
    if (generalises) {
      typeVariables.foresee();
    }
    for (Doubt doubt : doubts) {
      if (!doubt.inferred().comesTo(doubt.actual())
          || typeVariables.isMisread(doubt.inferred(), doubt.actual())) {
        ascribe(doubt, insertions);
      }
    }
    StringBuilder whole = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
      whole.append(out, copied, insertion.getKey()).append(insertion.getValue());
      copied = insertion.getKey();
    }
    return whole.append(out, copied, out.length()).toString();
  }

  private void decideLists() {
    boolean progress = true;
    while (progress) {
      progress = lists.advance();
    }
  }

  private void ascribe(Doubt doubt, Map<Integer, String> insertions) {
    doubt.inferred().unify(InferredSort.of(doubt.actual()));
    insertions.merge(doubt.start(), "(", String::concat);
    insertions.merge(doubt.end(), " : " + names.sort(doubt.actual()) + ")", String::concat);
  }

  private void write(Term term, Precedence loosest, InferredSort expected) {
    queued.add(() -> writeRoot(term, loosest, expected));
  }

  private void writeRoot(Term term, Precedence loosest, InferredSort expected) {
    if (term instanceof App app && names.isListNotation(app.symbol())) {
      sequence(app, loosest, expected);
      return;
    }
    boolean enclosed = level(term).looserThan(loosest);
    text(enclosed ? "(" : "");
    int start = out.length();
    InferredSort type =
        term instanceof App app
            ? application(app)
            : term instanceof Var variable ? variable(variable) : other(term);
    then(
        () -> {
          type.unify(expected);
          if (term instanceof Var
              || (term instanceof App app
                  && (app.symbol() instanceof Symbol.Constructor
                      || app.symbol() instanceof Symbol.ConstantArray))) {
            doubts.add(new Doubt(start, out.length(), type, term.sort()));
          }
        });
    text(enclosed ? ")" : "");
  }

  /** {@code [a, b]} if the whole list is there, and otherwise {@code a :: b :: rest}. */
  private void sequence(App whole, Precedence loosest, InferredSort expected) {
    List<Term> elements = new ArrayList<>();
    Term rest = whole;
    while (rest instanceof App link
        && link.symbol() instanceof Symbol.Constructor
        && !link.arguments().isEmpty()) {
      elements.add(link.argument(0));
      rest = link.argument(1);
    }
    boolean complete = rest instanceof App end && end.symbol() instanceof Symbol.Constructor;
    boolean enclosed = !complete && Precedence.CONS.looserThan(loosest);
    InferredSort type = InferredSort.unknown();
    InferredSort element = InferredSort.unknown();
    type.unify(expected);
    lists.add(new ListTyping.Use(type, element, misfit -> {}));
    text(enclosed ? "(" : "");
    int start = out.length();
    text(complete ? "[" : "");
    for (int i = 0; i < elements.size(); i++) {
      text(complete && i > 0 ? ", " : "")
          .write(elements.get(i), complete ? Precedence.IFF : Precedence.SUM, element);
      text(complete ? "" : " :: ");
    }
    if (complete) {
      text("]");
    } else {
      write(rest, Precedence.SUM, type);
    }
    then(
        () -> {
          Doubt doubt = new Doubt(start, out.length(), type, whole.sort());
          doubts.add(doubt);
          listDoubts.put(type, doubt);
        });
    text(enclosed ? ")" : "");
  }

  private static Precedence level(Term term) {
    if (term instanceof Term.Num num) {
      return !isDecimal(num.value())
          ? Precedence.PRODUCT
          : num.value().signum() < 0 ? Precedence.MINUS : Precedence.TIGHT;
    }
    if (!(term instanceof App app)) {
      return term instanceof Term.Quantified ? Precedence.BINDER : Precedence.TIGHT;
    }
    Symbol symbol = app.symbol();
    Infix infix = isUnequal(app) ? Infix.UNEQUAL : Infix.of(symbol);
    if (infix != null) {
      return infix.level;
    }
    return symbol == Op.ITE
        ? Precedence.BINDER
        : symbol == Op.NOT
            ? Precedence.NOT
            : symbol == Op.NEG
                ? Precedence.MINUS
                : symbol instanceof Symbol.Tester ? Precedence.COMPARISON : Precedence.TIGHT;
  }

  private static boolean isUnequal(App app) {
    return app.symbol() == Op.NOT && Terms.is(app.argument(0), Op.EQ);
  }

  private static boolean isDecimal(Rational value) {
    return DECIMAL_SCALE.mod(value.denominator()).signum() == 0;
  }

  private InferredSort variable(Var variable) {
    Atom call = calls.get(variable);
    if (call != null && bound.getOrDefault(variable, 0) == 0) {
      List<InferredSort> types = typeVariables.use(call.predicate()).sorts();
      text(names.predicate(call.predicate())).arguments("", CallNotation.inputs(call), types);
      return types.get(types.size() - 1);
    }
    boolean known = variablesKnown || bound.getOrDefault(variable, 0) > 0;
    text(names.variable(variable.name(), known));
    return known
        ? InferredSort.of(variable.sort())
        : free.computeIfAbsent(variable, unused -> InferredSort.unknown());
  }

  private InferredSort other(Term term) {
    if (term instanceof Term.Num num) {
      Rational value = num.value();
      if (num.sort().equals(Sort.INT)) {
        text(value.toString());
        return InferredSort.number();
      }
      text(
          value.isInteger()
              ? value + ".0"
              : isDecimal(value)
                  ? new BigDecimal(value.numerator())
                      .divide(new BigDecimal(value.denominator()))
                      .toPlainString()
                  : value.toString());
    } else if (term instanceof Term.Bits bits) {
      int bitsEach = bits.width() % 4 == 0 ? 4 : 1;
      String digits = bits.value().toString(1 << bitsEach);
      text(bitsEach == 4 ? "#x" : "#b")
          .text("0".repeat(bits.width() / bitsEach - digits.length()))
          .text(digits);
    } else if (term instanceof Term.Element element) {
      text(names.sort(element.sort()) + "#" + element.number());
    } else if (term instanceof Term.Quantified quantified) {
      quantifier(quantified);
    } else {
      text(term.equals(Terms.TRUE) ? "true" : "false");
    }
    return InferredSort.of(term.sort());
  }

  private void quantifier(Term.Quantified original) {
    // Variables of two sorts may share a name across a quantifier, and text cannot tell them apart.
    // Substituting renames the bound one.
    boolean outer = namesAreSafe;
    namesAreSafe = outer || !hidesVariable(original, new HashMap<>());
    Term.Quantified quantified =
        namesAreSafe ? original : (Term.Quantified) Terms.substitute(original, Map.of());
    bind(quantified.universal(), quantified.variables());
    write(quantified.body(), Precedence.BINDER, InferredSort.of(Sort.BOOL));
    then(
        () -> {
          quantified.variables().forEach(variable -> bound.merge(variable, -1, Integer::sum));
          namesAreSafe = outer;
        });
  }

  /** Whether some variable stands where its name would be read as that of another, bound one. */
  private static boolean hidesVariable(Term term, Map<String, Deque<Var>> binders) {
    if (term instanceof Var variable) {
      Deque<Var> named = binders.get(variable.name());
      return named != null && !named.isEmpty() && !named.getFirst().equals(variable);
    }
    if (term instanceof Term.Quantified quantified) {
      quantified
          .variables()
          .forEach(v -> binders.computeIfAbsent(v.name(), unused -> new ArrayDeque<>(1)).push(v));
      boolean hides = hidesVariable(quantified.body(), binders);
      quantified.variables().forEach(v -> Objects.requireNonNull(binders.get(v.name())).pop());
      return hides;
    }
    for (Term argument : Terms.arguments(term)) {
      if (hidesVariable(argument, binders)) {
        return true;
      }
    }
    return false;
  }

  private InferredSort application(App whole) {
    boolean unequal = isUnequal(whole);
    App app = unequal ? (App) whole.argument(0) : whole;
    Symbol symbol = app.symbol();
    SymbolType signature = SymbolType.of(symbol, app.arguments().size());
    List<InferredSort> types = signature.parameters();
    Infix infix = unequal ? Infix.UNEQUAL : Infix.of(symbol);
    if (infix != null) {
      operands(infix, app, types);
    } else if (symbol == Op.NOT) {
      text(names.symbol("!", "¬")).write(app.argument(0), Precedence.TIGHT, types.get(0));
    } else if (symbol == Op.NEG) {
      // -3 is a number; -(3) negates one.
      boolean number = app.argument(0) instanceof Term.Num;
      text(number ? "-(" : "-")
          .write(app.argument(0), number ? Precedence.BINDER : Precedence.TIGHT, types.get(0));
      text(number ? ")" : "");
    } else if (symbol == Op.ITE) {
      text("if ").write(app.argument(0), Precedence.IFF, types.get(0));
      text(" then ").write(app.argument(1), Precedence.IFF, types.get(1));
      text(" else ").write(app.argument(2), Precedence.BINDER, types.get(2));
    } else if (symbol == Op.SELECT || symbol == Op.STORE) {
      write(app.argument(0), Precedence.TIGHT, types.get(0));
      for (int i = 1; i < types.size(); i++) {
        text(i == 1 ? "[" : " := ").write(app.argument(i), Precedence.BINDER, types.get(i));
      }
      text("]");
    } else if (symbol instanceof Symbol.Tester tester) {
      write(app.argument(0), Precedence.SUM, types.get(0));
      text(" is ")
          .text(
              names.declared(Scope.Variant.of(tester.constructor()), tester.constructor().name()));
    } else {
      String indices =
          symbol instanceof Symbol.Indexed i
              ? i.first()
                  + ", "
                  + (i.kind() == Symbol.Indexed.Kind.EXTRACT ? i.second() + ", " : "")
              : "";
      text(names.function(symbol)).arguments(indices, app.arguments(), types);
    }
    if (SymbolType.computesWidth(symbol)) {
      then(() -> signature.computeWidth(symbol));
    }
    return signature.result();
  }

  private void operands(Infix infix, App app, List<InferredSort> types) {
    boolean leansLeft =
        Precedence.COMPARISON.looserThan(infix.level)
            && !(infix.isVariadic() && Terms.is(app.argument(0), infix.op));
    write(app.argument(0), leansLeft ? infix.level : infix.level.tighter(), types.get(0));
    for (int i = 1; i < types.size(); i++) {
      text(" ")
          .text(names.symbol(infix.ascii, infix.unicode))
          .text(" ")
          .write(
              app.argument(i),
              infix == Infix.IMPLIES ? infix.level : infix.level.tighter(),
              types.get(i));
    }
  }

  private void arguments(String indices, List<Term> arguments, List<InferredSort> types) {
    for (int i = 0; i < arguments.size(); i++) {
      text(i == 0 ? "(" + indices : ", ").write(arguments.get(i), Precedence.BINDER, types.get(i));
    }
    text(arguments.isEmpty() ? "" : ")");
  }
}

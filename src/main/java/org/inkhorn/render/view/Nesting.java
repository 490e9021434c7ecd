package org.inkhorn.render.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;
import org.jspecify.annotations.Nullable;

/**
 * Turns flat atoms and conjuncts into a {@link TermReading}; it undoes the flattening of calls.
 * Each call first becomes the value of its result. The equations are then solved in the order in
 * which they were learnt. One that a step brought may take a result away from its call, which is
 * how a rewrite shows; the call then stands as an equation of its own.
 *
 * <p>The reading is equivalent to what it is made from, but for one thing: the equation of a total
 * call that an instance of Γ has rewritten is left out, since Γ still says it.
 */
final class Nesting {
  /** Where an equation comes from, which decides whether it rewrites calls. */
  enum Origin {
    CLAIM,
    STEP,
    /** By {@code cut} or {@code weaken}, whose author meant the left side to give way. */
    WRITTEN,
    INSTANCE
  }

  /** Two values that share their parts can have exponentially many pairs of fields. */
  private static final int MOST_DECOMPOSITIONS = 2000;

  private final CallTerms calls;
  private final Predicate<Var> flexible;
  private final Bindings bindings = new Bindings();

  /** The call that gives each of these variables its value. */
  private final Map<Var, Premise> owners = new HashMap<>();

  private final Set<Var> results = new HashSet<>();
  private final Map<Var, Integer> ages = new HashMap<>();
  private final List<Premise> atoms = new ArrayList<>();
  private final Map<Term, Origin> conjuncts = new LinkedHashMap<>();
  private final List<Term> facts = new ArrayList<>();
  private final Set<Premise> rewritten = new HashSet<>();
  private Head head = Head.BOTTOM;
  private int decompositions;

  /** Only a {@code flexible} variable is given a value. */
  Nesting(CallTerms calls, Predicate<Var> flexible) {
    this.calls = calls;
    this.flexible = flexible;
  }

  /** Takes the next atom. One that is not shown still tells which variables are results. */
  void add(Premise atom, boolean shown) {
    note(atom.atom().arguments());
    if (shown) {
      atoms.add(atom);
    }
    if (calls.isCall(atom.atom())) {
      if (shown) {
        define(atom);
      }
      if (FunctionFacts.result(atom.atom()) instanceof Var result
          && !Terms.variables(FunctionFacts.inputs(atom.atom())).contains(result)) {
        results.add(result);
      }
    }
  }

  void add(Term conjunct, Origin origin) {
    note(List.of(conjunct));
    conjuncts.putIfAbsent(conjunct, origin);
  }

  /** Of two variables that are equal, the one that was noted first stays. */
  private void note(List<? extends Term> terms) {
    Terms.variables(terms).forEach(variable -> ages.putIfAbsent(variable, ages.size()));
  }

  /** Solves the equations, once all is added. The denial is the negated conclusion, if any. */
  void solve(Head concluded, @Nullable Term denial) {
    head =
        denial != null && concluded.isBottom()
            ? new Head(List.of(), List.of(), Terms.not(denial))
            : concluded;
    conjuncts.forEach(this::learn);
    List<Term> shown = roots();
    lines(false).forEach(line -> shown.addAll(line.terms()));
    bindings.countUses(shown.stream().distinct().toList());
  }

  /** A term over these variables, as the reading shows it. */
  Term expand(Term term) {
    return bindings.expand(term);
  }

  /** Call it after any {@link #expand}, so that it defines the names that were kept there. */
  TermReading reading() {
    Head conclusion = conclusion();
    List<TermReading.Line> lines =
        lines(false).stream().map(line -> line.map(this::expand)).toList();
    int needed = bindings.definitions().size();
    Set<TermReading.Line> known = new HashSet<>();
    lines(true).forEach(line -> known.add(line.map(this::expand)));
    List<TermReading.Line> shown = new ArrayList<>();
    bindings
        .definitions()
        .subList(0, needed)
        .forEach(d -> shown.add(new TermReading.Fact(null, d)));
    lines.stream().filter(line -> !isTrivial(line) && known.add(line)).forEach(shown::add);
    return new TermReading(shown, conclusion);
  }

  private static boolean isTrivial(TermReading.Line line) {
    return line instanceof TermReading.Fact fact
        && fact.source() == null
        && Simplifier.simplify(fact.formula()).equals(Terms.TRUE);
  }

  /** Unfold may leave a result as {@code r - 1}, where {@code r} is that of the spent call. */
  private void define(Premise call) {
    Term result = FunctionFacts.result(call.atom());
    for (Var variable : Terms.variables(result)) {
      if (isOpen(variable) && (result.equals(variable) || results.contains(variable))) {
        Term value = isolate(variable, result, calls.of(call.atom()));
        if (value != null && bindings.bind(variable, value)) {
          owners.put(variable, call);
          results.add(variable);
          return;
        }
      }
    }
  }

  private boolean isOpen(Var variable) {
    return flexible.test(variable) && bindings.get(variable) == null;
  }

  /** The value of the variable at which the side equals the other term. */
  private static @Nullable Term isolate(Var variable, Term side, Term other) {
    if (side.equals(variable)) {
      return other;
    }
    return side.sort().isNumeric() && Linear.of(side).coefficients().containsKey(variable)
        ? Linear.difference(other, side).solveFor(variable)
        : null;
  }

  private void learn(Term conjunct, Origin origin) {
    List<Term> parts = Terms.arguments(conjunct);
    if (Terms.is(conjunct, Op.AND)) {
      parts.forEach(part -> learn(part, origin));
    } else if (Terms.is(conjunct, Op.NOT)
        && Terms.is(parts.get(0), Op.AND)
        && origin == Origin.INSTANCE) {
      instance(Terms.arguments(parts.get(0)));
    } else if (Terms.is(conjunct, Op.EQ)) {
      equate(parts.get(0), parts.get(1), origin);
    } else if (!settles(conjunct, Terms.TRUE) && !settles(Terms.not(conjunct), Terms.FALSE)) {
      facts.add(conjunct);
    }
  }

  /** Apply⊥ denies the conditions of a lemma together with the denial of its conclusion. */
  private void instance(List<Term> denied) {
    Term conclusion = Terms.not(denied.get(denied.size() - 1));
    Term condition =
        Terms.and(
            denied.subList(0, denied.size() - 1).stream()
                .filter(part -> !facts.contains(part))
                .toList());
    if (condition.equals(Terms.TRUE)) {
      learn(conclusion, Origin.INSTANCE);
    } else {
      facts.add(Terms.app(Op.IMPLIES, condition, conclusion));
    }
  }

  /** Whether the formula is the result of a spent call, which takes this truth value. */
  private boolean settles(Term formula, Term truth) {
    return resolved(formula) instanceof Var variable
        && results.contains(variable)
        && isOpen(variable)
        && bindings.bind(variable, truth);
  }

  /** Follows values as far as a term that is no variable, or a variable that a call defines. */
  private Term resolved(Term term) {
    Term at = term;
    for (Term next;
        at instanceof Var variable
            && !owners.containsKey(variable)
            && (next = bindings.get(variable)) != null; ) {
      at = next;
    }
    return at;
  }

  private void equate(Term one, Term other, Origin origin) {
    Term left = resolved(one);
    Term right = resolved(other);
    if (left.equals(right)) {
      return;
    }
    if (Terms.constructor(left) != null
        && Objects.equals(Terms.constructor(left), Terms.constructor(right))
        && ++decompositions <= MOST_DECOMPOSITIONS) {
      for (int i = 0; i < Terms.arguments(left).size(); i++) {
        equate(Terms.arguments(left).get(i), Terms.arguments(right).get(i), origin);
      }
      return;
    }
    boolean solved =
        (origin == Origin.WRITTEN || rank(left) >= rank(right))
            ? solves(left, right, origin) || solves(right, left, origin)
            : solves(right, left, origin) || solves(left, right, origin);
    if (!solved && (origin == Origin.CLAIM || !rewrites(left, right, origin))) {
      facts.add(Terms.eq(one, other));
    }
  }

  private int age(Term term) {
    return term instanceof Var variable ? ages.getOrDefault(variable, 0) : 0;
  }

  /** The higher gives way: a result before any other variable, and a newer before an older. */
  private int rank(Term side) {
    return side instanceof Var variable
        ? age(variable) + (results.contains(variable) ? ages.size() : 0)
        : -1;
  }

  /** Only a result, or a variable that a later step brought in, gives way to a bare call. */
  private boolean solves(Term side, Term value, Origin origin) {
    boolean outranked =
        value instanceof Var call
            && owners.containsKey(call)
            && !(origin == Origin.STEP && age(side) > age(call));
    for (Var variable : Terms.variables(side)) {
      boolean isResult = results.contains(variable);
      if (isOpen(variable)
          && (isResult || (side.equals(variable) && !outranked))
          && assigns(variable, side, value)) {
        return true;
      }
    }
    return false;
  }

  private boolean assigns(Var variable, Term side, Term other) {
    Term value = isolate(variable, side, other);
    return value != null && bindings.bind(variable, value);
  }

  /** From left to right, unless only the right side occurs in the goal. */
  private boolean rewrites(Term left, Term right, Origin origin) {
    Set<Var> live = bindings.reached(roots());
    Var first = owned(left);
    Var second = owned(right);
    return (!live.contains(first) && live.contains(second))
        ? rewrites(second, right, left, origin, live) || rewrites(first, left, right, origin, live)
        : rewrites(first, left, right, origin, live) || rewrites(second, right, left, origin, live);
  }

  private boolean rewrites(
      @Nullable Var variable, Term side, Term other, Origin origin, Set<Var> live) {
    if (variable == null || !assigns(variable, side, other)) {
      return false;
    }
    Premise call = owners.remove(variable);
    if (origin == Origin.INSTANCE && live.contains(variable)) {
      rewritten.add(call);
    }
    return true;
  }

  /** The variable whose call has just this term for its result. */
  private @Nullable Var owned(Term side) {
    for (Var variable : Terms.variables(side)) {
      Premise call = owners.get(variable);
      if (call != null
          && (side.equals(variable) || side.equals(FunctionFacts.result(call.atom())))) {
        return variable;
      }
    }
    return null;
  }

  private List<Term> roots() {
    List<Term> roots = new ArrayList<>(facts);
    roots.add(head.constraint());
    roots.addAll(Atom.argumentsOf(head.atoms()));
    atoms.stream()
        .map(Premise::atom)
        .filter(atom -> !calls.isCall(atom))
        .forEach(atom -> roots.addAll(atom.arguments()));
    return roots;
  }

  /** The premises that are shown, or else those that are left out; not yet expanded. */
  private List<TermReading.Line> lines(boolean leftOut) {
    List<TermReading.Line> lines = new ArrayList<>();
    Set<Premise> nested = new HashSet<>(owners.values());
    for (Premise premise : atoms) {
      Atom atom = premise.atom();
      boolean named = !calls.isCall(atom) || !calls.isTotal(atom) || isAnnotated(premise);
      if (leftOut != (!named && rewritten.contains(premise))) {
        continue;
      }
      if (!calls.isCall(atom)) {
        lines.add(new TermReading.Related(premise, atom));
      } else if (!nested.contains(premise)) {
        lines.add(new TermReading.Fact(named ? premise : null, calls.equation(atom)));
      } else if (named) {
        lines.add(new TermReading.Returns(premise, calls.of(atom)));
      }
    }
    if (!leftOut) {
      facts.forEach(fact -> lines.add(new TermReading.Fact(null, fact)));
    }
    return lines;
  }

  static boolean isAnnotated(Premise atom) {
    return atom.subscript() != Premise.NONE || !atom.marks().isEmpty();
  }

  /** A witness gives way to its call only if that is total: otherwise the head says it returns. */
  private Head conclusion() {
    List<Var> witnesses = new ArrayList<>(head.witnesses());
    List<Atom> waiting = new ArrayList<>();
    head.atoms().forEach(atom -> waiting.add(atom.map(this::expand)));
    Term formula = expand(head.constraint());
    for (int i = 0; i < waiting.size(); i++) {
      Atom call = waiting.get(i);
      if (calls.isCall(call)
          && calls.isTotal(call)
          && FunctionFacts.result(call) instanceof Var result
          && witnesses.contains(result)
          && !Terms.variables(FunctionFacts.inputs(call)).contains(result)) {
        List<Term> all = Atom.argumentsOf(waiting);
        all.add(formula);
        long uses = Terms.subterms(all).filter(result::equals).count() - 1;
        Map<Var, Term> value = Map.of(result, calls.of(call));
        if (uses > 0
            && calls.of(call).size() <= (uses > 1 ? Bindings.LARGEST_REPEATED : Bindings.LARGEST)) {
          witnesses.remove(result);
          waiting.remove(i--);
          waiting.replaceAll(atom -> atom.substitute(value));
          formula = Terms.substitute(formula, value);
        }
      }
    }
    List<Term> formulas = new ArrayList<>();
    waiting.stream().filter(calls::isCall).map(calls::equation).forEach(formulas::add);
    formulas.add(formula);
    return new Head(
        witnesses,
        waiting.stream().filter(atom -> !calls.isCall(atom)).toList(),
        formulas.size() == 1 ? formula : Terms.and(formulas));
  }
}

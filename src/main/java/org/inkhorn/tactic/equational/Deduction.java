package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.instance.LemmaInstance;
import org.jspecify.annotations.Nullable;

/**
 * The first open goal of a proof, as steps that leave one goal are taken on it. It keeps φ in
 * solved form, and knows which calls are spent: evaluated, rewritten, or the twin of another. A
 * copy costs little, so whatever may fail is tried on one.
 */
public final class Deduction {
  private final TacticContext context;
  private final FunctionFacts functions;
  private Proof proof;
  private SolvedEquations solved = new SolvedEquations();

  /** For each spent call, the calls that have taken its place. */
  private Map<String, List<String>> spent = new HashMap<>();

  /** The atoms that are calls, but for twins, which say the same as an earlier one. */
  private Set<String> callNames = new HashSet<>();

  /** The conjunct of φ that denies the claim's conclusion, while it is kept out of the solving. */
  private @Nullable Term denial;

  private int atomsRead;
  private int conjunctsRead;
  private @Nullable CallTable table;
  private boolean tableIsStale;

  /** The proof must have an open goal. */
  public Deduction(Proof proof, TacticContext context) {
    this(proof, context, new FunctionFacts(context.lemmas()));
    if (goal().head().isBottom()) {
      denial = denialIn(goal().formula(), goal().atoms(), functions);
    }
    read();
  }

  private Deduction(Proof proof, TacticContext context, FunctionFacts functions) {
    this.proof = proof;
    this.context = context;
    this.functions = functions;
  }

  /**
   * The conjunct that is most likely the negated conclusion: the last that speaks of a call's
   * result and is no equation, or else the last that speaks of one.
   */
  static @Nullable Term denialIn(List<Term> formula, List<Premise> atoms, FunctionFacts functions) {
    Set<Var> results = new HashSet<>();
    atoms.stream()
        .map(Premise::atom)
        .filter(atom -> functions.isFunction(atom.predicate()))
        .forEach(atom -> Terms.collectVariables(FunctionFacts.result(atom), results));
    Term found = null;
    for (Term conjunct : formula) {
      if (!Terms.is(conjunct, Op.EQ) && !Collections.disjoint(Terms.variables(conjunct), results)) {
        found = conjunct;
      }
    }
    return found;
  }

  Deduction copy() {
    return copyAt(proof);
  }

  /** A copy for a proof whose first goal has come from this one by steps that only add to it. */
  Deduction copyAt(Proof further) {
    Deduction copy = new Deduction(further, context, functions);
    copy.become(this);
    copy.proof = further;
    copy.solved = solved.copy();
    copy.spent = new HashMap<>(spent);
    copy.callNames = new HashSet<>(callNames);
    copy.read();
    return copy;
  }

  /** Takes over the work of a copy, which must not be used again. */
  void become(Deduction other) {
    proof = other.proof;
    solved = other.solved;
    spent = other.spent;
    callNames = other.callNames;
    denial = other.denial;
    atomsRead = other.atomsRead;
    conjunctsRead = other.conjunctsRead;
    table = other.table;
    tableIsStale = other.tableIsStale;
  }

  public Proof proof() {
    return proof;
  }

  Judgment goal() {
    return proof.open().get(0).judgment();
  }

  TacticContext context() {
    return context;
  }

  FunctionFacts functions() {
    return functions;
  }

  SolvedEquations solved() {
    return solved;
  }

  @Nullable Term denial() {
    return denial;
  }

  /** Lets the negated conclusion be used like any other fact. */
  void assumeDenial() {
    if (denial != null) {
      learn(denial);
      denial = null;
    }
  }

  /** The proof after the step, which may leave any number of goals. This deduction is unchanged. */
  Proof after(Step step) {
    return after(proof, step);
  }

  Proof after(Proof from, Step step) {
    context.provers().checkpoint();
    return context.step(from, step);
  }

  /** Takes a step that only adds to the goal. False, with nothing changed, if it is refused. */
  boolean tryStep(Step step) {
    try {
      take(step);
      return true;
    } catch (Refusal refused) {
      return false;
    }
  }

  /** The same for a step whose atoms and terms may not fix the types of its lemma. */
  boolean tryStep(Step.Apply step, LemmaInstance lemma) {
    context.provers().checkpoint();
    try {
      proof = lemma.take(proof, step, context.provers().solver());
    } catch (Refusal refused) {
      return false;
    }
    read();
    return true;
  }

  void take(Step step) {
    proof = after(step);
    read();
  }

  /** The proof with this goal closed by Valid, if the kernel agrees. */
  Optional<Proof> closed() {
    return closedBy(Step.Valid.PLAIN);
  }

  Optional<Proof> closedBy(Step.Valid valid) {
    try {
      return Optional.of(after(valid));
    } catch (Refusal stillOpen) {
      return Optional.empty();
    }
  }

  private void read() {
    Judgment goal = goal();
    for (; atomsRead < goal.atoms().size(); atomsRead++) {
      Atom atom = goal.atoms().get(atomsRead).atom();
      boolean isCall = functions.isFunction(atom.predicate());
      solved.meet(atom, isCall);
      if (isCall) {
        callNames.add(goal.atoms().get(atomsRead).name());
      }
      tableIsStale = true;
    }
    for (; conjunctsRead < goal.formula().size(); conjunctsRead++) {
      Term conjunct = goal.formula().get(conjunctsRead);
      if (!conjunct.equals(denial)) {
        learn(conjunct);
      }
    }
  }

  /** Notes a consequence of φ. */
  void learn(Term fact) {
    solved.assume(fact);
    tableIsStale = true;
  }

  /** Whether φ, without the negated conclusion while that is set aside, implies the formula. */
  boolean implies(Term formula) {
    Term reduced = solved.reduced(solved.normal(formula));
    if (reduced instanceof Term.Truth) {
      return reduced.equals(Terms.TRUE);
    }
    List<Term> query = new ArrayList<>(solved.conditions());
    query.add(Terms.not(reduced));
    return context.provers().solver().check(query) == Solver.Answer.UNSAT;
  }

  /** Whether φ rules out a normal guard. Z3 is spared one that shares no variable with φ. */
  boolean excludes(Term guard) {
    Term reduced = solved.reduced(guard);
    Set<Var> variables = Terms.variables(reduced);
    boolean unrelated =
        !variables.isEmpty()
            && Collections.disjoint(variables, Terms.variables(solved.conditions()));
    return !unrelated && implies(Terms.not(reduced));
  }

  /** The calls in the goal, oldest first, without twins. */
  List<NamedCall> calls() {
    return table().calls();
  }

  private CallTable table() {
    if (table == null || tableIsStale) {
      table =
          CallTable.of(
              goal().atoms().stream().filter(each -> callNames.contains(each.name())).toList(),
              solved,
              table);
      tableIsStale = false;
    }
    return table;
  }

  /** The calls whose results have no better name in a message than the call itself. */
  List<NamedCall> namingCalls() {
    return calls().stream().filter(call -> solved.isResult(call.result())).toList();
  }

  /** The calls that are not spent. */
  List<NamedCall> liveCalls() {
    return calls().stream().filter(call -> !isSpent(call.name())).toList();
  }

  /** The call of this name, with all that is known by now. */
  NamedCall call(String name) {
    return new NamedCall(name, solved.normal(goal().atom(name).atom()));
  }

  boolean isSpent(String atom) {
    return spent.containsKey(atom);
  }

  /** Notes that the call has given way to those of the instance. */
  void spend(String atom, Instance replacement) {
    spent.put(
        atom, replacement.atoms().values().stream().filter(each -> !each.equals(atom)).toList());
  }

  /** The oldest call of each circle in which spent calls have given way to each other. */
  Set<String> spentInVain() {
    List<String> atoms = goal().atoms().stream().map(Premise::name).toList();
    return Graphs.components(atoms, atom -> spent.getOrDefault(atom, List.of())).stream()
        .filter(circle -> circle.size() > 1)
        .map(circle -> Collections.min(circle, Comparator.comparing(atoms::indexOf)))
        .collect(Collectors.toSet());
  }

  String newestAtom() {
    return "a" + goal().atomsNamed();
  }

  Optional<NamedCall> find(Predicate function, List<Term> inputs) {
    List<Term> normal = inputs.stream().map(solved::normal).toList();
    return table().find(NamedCall.Key.of(function, normal));
  }

  /** The goal's call, which is made if it is missing and a lemma says that it has a result. */
  Optional<NamedCall> findOrMake(Predicate function, List<Term> inputs) {
    return find(function, inputs).or(() -> make(function, inputs));
  }

  private Optional<NamedCall> make(Predicate function, List<Term> inputs) {
    for (FunctionFacts.Lemma lemma : functions.existence(function)) {
      List<Term> parameters = FunctionFacts.inputs(lemma.claim().head().atoms().get(0));
      Map<String, Term> with = new LinkedHashMap<>();
      for (int i = 0; i < inputs.size(); i++) {
        with.put(((Var) parameters.get(i)).name(), solved.normal(inputs.get(i)));
      }
      if (tryStep(new Step.Apply(lemma.name(), List.of(), with), lemma.instance())) {
        return Optional.of(call(newestAtom()));
      }
    }
    return Optional.empty();
  }

  /** The variable or term that stands for a call, which is made if need be. */
  public Term resultOf(Predicate function, List<Term> inputs) {
    if (!functions.isFunction(function)) {
      throw new IllFormed(
          Spelling.name(function.name())
              + " is not known to be a function; use the last argument of an atom of the goal");
    }
    NamedCall call = findOrMake(function, inputs).orElseThrow(() -> lacking(function, inputs));
    return FunctionFacts.result(goal().atom(call.name()).atom());
  }

  /** The error for a call that is not in the goal and cannot be made. */
  IllFormed lacking(Predicate function, List<Term> inputs) {
    return new IllFormed(
        "this goal lacks the call "
            + CallText.of(function, inputs, namingCalls(), context.scope())
            + ", and no lemma says that it has a result");
  }

  /** Equates the results of two calls whose inputs φ proves equal. The second becomes a twin. */
  boolean merge(NamedCall kept, NamedCall twin) {
    String unique = functions.unique(kept.function()).orElseThrow().name();
    if (!SolvedEquations.same(solved.normal(kept.result()), solved.normal(twin.result()))
        && !tryStep(new Step.Apply(unique, List.of(kept.name(), twin.name()), Map.of()))) {
      return false;
    }
    List<String> replacement = spent.put(twin.name(), List.of(kept.name()));
    if (replacement != null) {
      spent.putIfAbsent(kept.name(), replacement);
    }
    callNames.remove(twin.name());
    tableIsStale = true;
    return true;
  }

  /** Merges calls that are equal on their face, until none is left. Gives their number. */
  int mergeTwins() {
    int merged = 0;
    for (List<NamedCall> pair : table().twins()) {
      merged += merge(pair.get(0), pair.get(1)) ? 1 : 0;
    }
    return merged == 0 ? 0 : merged + mergeTwins();
  }
}

package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.logic.collections.NameMap;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.elaborate.GoalCalls;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;
import org.inkhorn.tactic.backward.BackwardRule;
import org.inkhorn.tactic.backward.HeadSplit;
import org.inkhorn.tactic.backward.Refinement;
import org.inkhorn.tactic.instance.GoalSorts;

/** The tactics that work on the head of the goal. */
final class BackwardTactics {
  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "have NAME: CONCLUSION",
                  Argument.TERM,
                  "prove something on the way, and name it",
                  "The conclusion is atoms and formulas over the goal's variables, perhaps under `exists`. It becomes the first goal. The old goal comes next and knows it, with NAME for its first atom. A formula joins φ, where every tactic uses it unasked; `simp` and `rewrite` also take its name.",
                  "",
                  """
                  lemma one: Nat(1).
                    have base: Nat(0)
                      fold Nat.zero
                      valid
                    fold Nat.succ to base
                    valid
                  qed""",
                  "The conclusion has a variable that the goal lacks."),
              BackwardTactics::have),
          new Tactic(
              new Usage(
                  "refine NAME [with x := TERM, ...]",
                  Argument.RULE,
                  "use a clause, a lemma or a hypothesis backwards",
                  "An atom of the head gives way to the premises, and a variable that nothing fixes becomes a witness. What the goal has already is left out, unless that would choose a witness that the rest needs. One goal is always left; if its head is `true`, `valid` closes it.",
                  "",
                  """
                  lemma two_more: Nat(n), n >= 0 ==> Nat(n + 2).
                    refine Nat.succ
                    refine Nat.succ
                    valid
                  qed""",
                  "The conclusion fits no part of the head, or the condition contradicts φ; or a hypothesis needs a smaller atom, and the goal has none that fits."),
              BackwardTactics::refine),
          new Tactic(
              new Usage(
                  "constructor",
                  Argument.NONE,
                  "`refine` by the one clause that fits",
                  "It works on the first atom of the head that just one clause fits. A clause that leaves nothing to prove comes before the others, and one that asks more of the goal's values than φ tells comes after them.",
                  "",
                  """
                  lemma one: Nat(1).
                    constructor
                    constructor
                    valid
                  qed""",
                  "No clause fits, or several do; they are then listed."),
              BackwardTactics::constructor),
          new Tactic(
              new Usage(
                  "left",
                  Argument.NONE,
                  "prove the left side of a disjunction",
                  "Where the head has no disjunction, it takes the first clause of an atom that has two.",
                  "",
                  """
                  lemma zero: Nat(0).
                    left
                    valid
                  qed""",
                  "The head has no disjunction, or that side contradicts φ."),
              call -> side(call, true)),
          new Tactic(
              new Usage(
                  "right",
                  Argument.NONE,
                  "prove the right side of a disjunction",
                  "The right side of `a || b || c` is `b || c`.",
                  "",
                  """
                  lemma next: Nat(n), n >= 0 ==> Nat(n + 1).
                    right
                    valid
                  qed""",
                  "As `left`."),
              call -> side(call, false)),
          new Tactic(
              new Usage(
                  "split",
                  Argument.NONE,
                  "make a goal of each part of the head",
                  "The atoms come first, and then the formulas. Parts that share a witness stay together. The goals keep the name of their case, and `case 2` goes to the second.",
                  "",
                  """
                  lemma both: Nat(n) ==> Nat(0), Nat(n).
                    split
                    constructor; valid
                    valid
                  qed""",
                  "The head has only one part, or all its parts share witnesses."),
              BackwardTactics::split),
          new Tactic(
              new Usage(
                  "witness x := TERM, ...",
                  Argument.WITNESS,
                  "give a value for an `exists` of the head",
                  "",
                  "",
                  """
                  lemma some: exists n. Nat(n).
                    witness n := 0
                    constructor
                    valid
                  qed""",
                  "The head has no such witness, or the value makes it plainly false."),
              BackwardTactics::witness));

  private BackwardTactics() {}

  private static Outcome have(TacticCall call) {
    CommandReader in = call.arguments();
    if (!in.atName() || !in.peek(1).is(":")) {
      throw in.expected("a name and a colon, as in `have h: ...`");
    }
    List<String> name = AtomNames.given(clause("as", List.of(in.next())), call.scope());
    in.next();
    Head head = conclusion(call);
    in.end();
    Proof proof = call.context().step(call.attempt().proof(), new Step.Cut(head));
    Judgment knowing = proof.open().get(1).judgment();
    AtomNames names =
        call.attempt().names().naming(knowing, AtomNames.added(call.goal(), knowing), name);
    ProofAttempt after = call.attempt().with(proof).with(names);
    return new Outcome(
        head.constraint().equals(Terms.TRUE)
            ? after
            : after.with(after.formulas().naming(knowing, name.get(0))),
        new Outcome.AsWritten());
  }

  /** A call on the goal's values is made in the goal. One on a witness joins the conclusion. */
  private static Head conclusion(TacticCall call) {
    List<Atom> calls = new ArrayList<>();
    Set<String> written = new HashSet<>();
    for (CommandReader ahead = call.arguments().copy(); !ahead.atEnd(); ) {
      written.add(ahead.next().text());
    }
    GoalCalls results =
        (function, inputs) -> {
          if (call.goal().variables().values().containsAll(Terms.variables(inputs))) {
            return call.resultOf(function, inputs);
          }
          // No call that is made later in the goal takes a name with this stem.
          Var result =
              new Var("w", function.sorts().get(inputs.size()))
                  .fresh(NameMap.copyOf(call.goal().variables()), written);
          written.add(result.name());
          calls.add(new Atom(function, Chunked.concat(inputs, List.of(result))));
          return result;
        };
    Head head = StepParts.head(call.arguments(), call.scope(), call.goal().variables(), results);
    List<Var> witnesses = new ArrayList<>(head.witnesses());
    for (Atom made : calls) {
      witnesses.add((Var) FunctionFacts.result(made));
    }
    Head whole = new Head(witnesses, Chunked.concat(head.atoms(), calls), head.constraint());
    if (!call.goal().variables().values().containsAll(whole.variables())) {
      throw new IllFormed(
          "here a call cannot take a variable of `forall` or of an inner `exists`; state a lemma instead");
    }
    return whole;
  }

  private static Outcome refine(TacticCall call) {
    CommandReader in = call.arguments();
    Token word = in.peek();
    if (!word.isName()) {
      throw in.expected("a clause, a lemma or a hypothesis");
    }
    String name = in.copy().name("a name");
    Optional<Hypothesis> hypothesis = call.goal().hypothesis(name);
    Theorem lemma = call.context().lemmas().get(name);
    if (hypothesis.isEmpty() && lemma == null) {
      if (!namesClause(word, call)) {
        throw word.error(unknown(name, call));
      }
      StepParts.NamedClause named = StepParts.clause(in, call.scope());
      return atBestSorts(
          call,
          Hypothesis.of(named.clause()).claim(),
          named.types(),
          sorts -> BackwardRule.of(sorts.clause(named.clause())));
    }
    in.name("a name");
    if (hypothesis.isPresent()) {
      return by(BackwardRule.of(hypothesis.get()), call);
    }
    Claim general = Objects.requireNonNull(lemma).claim().named(name);
    return atBestSorts(
        call,
        general,
        StepParts.types(in, call.scope(), Instantiation.variables(general)),
        sorts -> BackwardRule.of(Hypothesis.of(sorts.claim(general).named(name))));
  }

  /**
   * Where several instances of a polymorphic rule fit, the one that leaves fewest witnesses wins.
   */
  private static Outcome atBestSorts(
      TacticCall call,
      Claim general,
      Instantiation written,
      Function<Instantiation, BackwardRule> at) {
    GoalSorts goal = new GoalSorts(call.goal());
    List<Outcome> outcomes = new ArrayList<>();
    if (!written.sorts().keySet().containsAll(Instantiation.variables(general))) {
      for (Instantiation sorts : goal.fitting(general, written)) {
        try {
          outcomes.add(
              by(
                  at.apply(sorts),
                  new TacticCall(call.arguments().copy(), call.attempt(), call.context())));
        } catch (InputError | IllFormed | Refusal misfit) {
          // If no instance fits, the choice below reports the most telling failure.
        }
      }
    }
    return outcomes.stream()
        .min(Comparator.comparing(outcome -> outcome.attempt().goal().head().witnesses().size()))
        .orElseGet(
            () ->
                SortChoice.run(
                    call, general, written, goal, (own, sorts) -> by(at.apply(sorts), own)));
  }

  /** Also true of a label alone, so that the error says how to write it. */
  private static boolean namesClause(Token word, TacticCall call) {
    return (word.lastPart() > 0 && !call.context().takenNames().get().contains(word.text()))
        || call.arguments().peek(1).is("(")
        || call.goal().head().atoms().stream()
            .flatMap(atom -> atom.predicate().clauses().stream())
            .anyMatch(clause -> clause.label().equals(word.text()));
  }

  private static String unknown(String name, TacticCall call) {
    if (call.goal().has(name) || call.attempt().names().in(call.goal()).containsKey(name)) {
      return Spelling.name(name) + " is an atom of the goal, and `valid` uses those";
    }
    return call.scope().predicate(name).isPresent()
        ? "name a clause, as in " + Spelling.name(name) + ".LABEL, or let `constructor` find it"
        : ForwardTactics.unusable(name, call);
  }

  private static Outcome by(BackwardRule rule, TacticCall call) {
    Map<String, Term> with = call.with(rule.statement().claim().variables());
    return reaching(refinement(call).by(rule, with), call);
  }

  private static Outcome constructor(TacticCall call) {
    Refinement.ByClause done = refinement(call).byOnlyClause();
    Clause clause = done.clause();
    String line =
        Disjunction.is(clause.head().predicate())
            ? clause.label()
            : "refine "
                + new Printer(call.scope(), Printer.Style.ASCII)
                    .clauseName(clause.head().predicate(), clause.label());
    return new Outcome(call.attempt().with(done.proof()), new Outcome.Summarised("Took: " + line));
  }

  private static Outcome side(TacticCall call, boolean left) {
    return reaching(refinement(call).bySide(left), call);
  }

  private static Outcome split(TacticCall call) {
    call.arguments().end();
    return reaching(HeadSplit.of(call.attempt().proof(), call.context()), call);
  }

  private static Outcome witness(TacticCall call) {
    CommandReader in = call.arguments();
    List<Var> witnesses = call.goal().head().witnesses();
    if (witnesses.isEmpty()) {
      throw new IllFormed(
          "the head does not start with `exists`; in a disjunction, first choose `left` or `right`");
    }
    if (!in.peek(1).is(":=")) {
      throw in.expected(
          "a witness and its value, as in `witness "
              + Spelling.name(witnesses.get(0).name())
              + " := ...`");
    }
    List<Token> tokens = new ArrayList<>();
    while (!in.atEnd()) {
      tokens.addAll(Arguments.balanced(in));
    }
    TacticCall own = new TacticCall(clause("with", tokens), call.attempt(), call.context());
    Map<String, Term> values = own.with(witnesses);
    return reaching(refinement(own).withWitnesses(values), own);
  }

  /** The tokens as if they followed this keyword, for the reader that other tactics use there. */
  private static CommandReader clause(String keyword, List<Token> tokens) {
    Token word = new Token(Token.Kind.WORD, keyword, 0, tokens.get(0).place(), 0, 0);
    return Command.of(Chunked.concat(List.of(word), tokens)).cursor();
  }

  /** Call it once the arguments are read. */
  private static Refinement refinement(TacticCall call) {
    call.arguments().end();
    return new Refinement(call.attempt().proof(), call.context());
  }

  private static Outcome reaching(Proof proof, TacticCall call) {
    return new Outcome(call.attempt().with(proof), new Outcome.AsWritten());
  }
}

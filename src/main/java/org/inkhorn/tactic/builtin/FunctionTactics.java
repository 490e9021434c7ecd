package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;
import org.inkhorn.tactic.equational.Simplification;
import org.inkhorn.tactic.equational.SingleUse;
import org.inkhorn.tactic.equational.ValueCases;
import org.inkhorn.tactic.instance.GoalSorts;

/** The tactics for goals about functions and values. */
public final class FunctionTactics {
  private static final String DOUBLE =
      """
      def double(Int): Int
        | double(n) = 0 if n <= 0
        | double(n) = 2 + double(n - 1).
      """;

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "simp [[<-] LEMMA...]",
                  Argument.HYPOTHESIS,
                  "evaluate calls, rewrite with the hypotheses and these lemmas, and try to close the goal",
                  "Until nothing changes, it evaluates calls by their equations, merges equal calls, and rewrites from left to right; `<-` turns a lemma round. Then it tries to close the goal, now also with the hypotheses and lemmas that are no equations, and with the clauses of the head's predicates. Failing that, it splits on a guard that holds up a call, and leaves at most four goals, without their spent calls. Its bounds count steps, so it does the same on every machine.",
                  "",
                  DOUBLE
                      + """
                      lemma twice: n >= 0 ==> double(n) = n + n.
                        induction n; simp
                      qed""",
                  "A lemma is unknown or not proved. Where there is nothing to do, it succeeds and changes nothing."),
              FunctionTactics::simp),
          new Tactic(
              new Usage(
                  "rewrite [<-] NAME [with x := TERM, ...]",
                  Argument.HYPOTHESIS,
                  "use an equation once",
                  "Replaces the first instance of the left side by the right side, or the other way round after `<-`. Inner calls come before outer ones, and `with` picks another instance. Where the side that it looks for is no call, it adds the equation to φ. It leaves one goal.",
                  "",
                  DOUBLE
                      + """
                      lemma twice: n >= 0 ==> double(n) = n + n.
                        induction n; simp
                      qed
                      lemma four: n >= 0 ==> double(double(n)) = 4 * n.
                        rewrite twice
                        rewrite twice
                        valid
                      qed""",
                  "The conclusion is no equation about a call, nothing in the goal has the form of its left side, or φ does not imply its condition."),
              FunctionTactics::rewrite),
          new Tactic(
              new Usage(
                  "destruct TERM [as NAME...]",
                  Argument.TERM,
                  "split into one case for each constructor",
                  "The cases are named after the constructors, and the fields as in your own equations, or by `as`. The term may hold calls. A formula gives the cases `yes` and `no`.",
                  "",
                  """
                  type Light = Red | Green.
                  def next(Light): Light
                    | next(Red) = Green
                    | next(Green) = Red.
                  lemma back: next(next(light)) = light.
                    destruct light; simp
                  qed""",
                  "The term is neither a value of a datatype nor a formula."),
              FunctionTactics::destruct));

  private FunctionTactics() {}

  /**
   * What {@code induction} does with these arguments, unless they name an atom: the standard
   * library defines that case.
   */
  public static Optional<Function<TacticCall, Outcome>> inductionOnValue(TacticCall call) {
    CommandReader in = call.arguments().copy();
    Token word = in.peek();
    Predicate predicate = call.scope().predicate(word.text()).orElse(null);
    if (predicate != null) {
      return isCall(in, predicate) ? Optional.of(FunctionTactics::inductOnCall) : Optional.empty();
    }
    boolean atom =
        call.goal().has(word.text())
            || call.attempt().names().in(call.goal()).containsKey(word.text())
            || word.text().equals(Domain.NAME);
    boolean value = word.is("(") || call.goal().variables().containsKey(word.text());
    if (!atom
        && !value
        && word.isName()
        && !word.text().matches("a\\d+")
        && !Spelling.isCapitalised(word.text())) {
      List<String> near = new ArrayList<>(call.goal().variables().keySet());
      near.addAll(call.attempt().names().in(call.goal()).keySet());
      near.addAll(call.scope().names(Scope.Kind.PREDICATE));
      throw word.error(
          "this goal has no atom or variable "
              + Spelling.name(word.text())
              + Spelling.suggestion(word.text(), near));
    }
    return value && !atom
        ? Optional.of(each -> onValue(each, ValueCases::induct))
        : Optional.empty();
  }

  /** Whether the predicate's name is followed by all its arguments but one. */
  private static boolean isCall(CommandReader in, Predicate predicate) {
    in.next();
    if (!in.at("(")) {
      return false;
    }
    int depth = 0;
    int count = 1;
    for (Token token : Arguments.balanced(in)) {
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      count += depth == 1 && token.is(",") ? 1 : 0;
    }
    return count == predicate.arity() - 1;
  }

  /** Induction along the function's own recursion, with a case for each equation. */
  private static Outcome inductOnCall(TacticCall call) {
    Token start = call.arguments().peek();
    Term result = call.term(null);
    call.arguments().end();
    Predicate function = call.scope().predicate(start.text()).orElseThrow().general();
    String atom =
        call.goal().atoms().stream()
            .filter(each -> each.atom().predicate().general().equals(function))
            .filter(each -> FunctionFacts.result(each.atom()).equals(result))
            .findFirst()
            .orElseThrow(() -> start.error("write one call, or put the term in parentheses"))
            .name();
    call.continueFrom(call.context().step(call.attempt().proof(), new Step.Induct(atom)));
    return call.take(new Step.Unfold(atom));
  }

  private static Outcome destruct(TacticCall call) {
    return onValue(call, ValueCases::destruct);
  }

  private static Outcome onValue(TacticCall call, Function<ValueCases, Proof> action) {
    Term subject = call.term(null);
    CommandReader in = call.arguments();
    List<String> names = new ArrayList<>();
    if (in.accept("as")) {
      do {
        Token name = new Parser(in).variable();
        if (Spelling.isCapitalised(name.text())) {
          throw name.error("the name of a variable starts with a small letter");
        }
        names.add(name.text());
      } while (in.accept(",") || in.atName());
    }
    in.end();
    Proof proof =
        action.apply(new ValueCases(call.attempt().proof(), subject, names, call.context()));
    return new Outcome(call.attempt().with(proof), new Outcome.AsWritten());
  }

  private static Outcome simp(TacticCall call) {
    CommandReader in = call.arguments();
    List<Simplification.Use> uses = new ArrayList<>();
    while (!in.atEnd()) {
      boolean reversed = acceptArrow(in);
      Place place = in.place();
      String name = in.name("a lemma");
      Optional<Hypothesis> hypothesis = call.goal().hypothesis(name);
      if (hypothesis.isPresent()) {
        uses.add(new Simplification.Use(hypothesis.get(), reversed));
      } else if (!call.attempt().formulas().has(call.goal(), name)) {
        Claim general = lemma(name, place, call).claim().named(name);
        for (Instantiation sorts :
            GoalSorts.withCallees(call.goal()).fitting(general, Instantiation.NONE)) {
          uses.add(
              new Simplification.Use(Hypothesis.of(sorts.claim(general).named(name)), reversed));
        }
      }
      in.accept(",");
    }
    Simplification.Done done = Simplification.run(call.attempt().proof(), uses, call.context());
    return new Outcome(call.attempt().with(done.proof()), new Outcome.Summarised(done.summary()));
  }

  private static Outcome rewrite(TacticCall call) {
    CommandReader in = call.arguments();
    boolean reversed = acceptArrow(in);
    Place place = in.place();
    String name = in.name("a hypothesis or a lemma");
    Optional<Hypothesis> hypothesis = call.goal().hypothesis(name);
    if (hypothesis.isPresent()) {
      return rewrite(new Simplification.Use(hypothesis.get(), reversed), call);
    }
    if (call.attempt().formulas().has(call.goal(), name)) {
      in.end();
      return new Outcome(
          call.attempt(),
          new Outcome.Summarised(
              Spelling.name(name) + " is part of φ, so either side already stands for the other."));
    }
    Claim general = lemma(name, place, call).claim();
    return SortChoice.run(
        call,
        general,
        StepParts.types(in, call.scope(), Instantiation.variables(general)),
        new GoalSorts(call.goal()),
        (own, sorts) ->
            rewrite(
                new Simplification.Use(Hypothesis.of(sorts.claim(general).named(name)), reversed),
                own));
  }

  private static Outcome rewrite(Simplification.Use use, TacticCall call) {
    Map<String, Term> with = call.with(use.hypothesis().claim().variables());
    call.arguments().end();
    Proof proof = new SingleUse(call.attempt().proof(), use, with, call.context()).rewrite();
    return new Outcome(call.attempt().with(proof), new Outcome.AsWritten());
  }

  private static Theorem lemma(String name, Place place, TacticCall call) {
    Theorem lemma = call.context().lemmas().get(name);
    if (lemma != null) {
      return lemma;
    }
    boolean function = call.scope().predicate(name).isPresent();
    throw new InputError(
        place,
        function
            ? Spelling.name(name)
                + " is no lemma; `simp` uses the equations of every function unasked"
            : ForwardTactics.unusable(name, call));
  }

  /** {@code <-} is two tokens, since {@code x<-1} is a comparison. */
  private static boolean acceptArrow(CommandReader in) {
    boolean arrow = in.at("<") && in.peek(1).is("-");
    return arrow && in.accept("<") && in.accept("-");
  }
}

package org.inkhorn.workspace.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.RefusedPart;
import org.inkhorn.tactic.language.OtherProvers;
import org.inkhorn.tactic.language.TacticRunner;
import org.inkhorn.workspace.state.AssumptionCheck;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.Reopening;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Termination;
import org.inkhorn.workspace.state.Transition;

/** Runs the commands that may stand in a file. A command that throws has changed nothing. */
public final class Interpreter implements Recovery.Runner {
  /** What becomes of the steps in a script. */
  enum Proofs {
    REPLAYED,
    /** No step is taken, and each {@code qed} closes its statement by {@code sorry}. */
    SKIPPED
  }

  private static final Command QED = new CommandSplitter(new Source("", "qed")).next();

  private final Proofs proofs;
  private final FileAccess files;
  private final Provers provers;
  private final Path folder;
  private final List<Path> reading;

  /**
   * Imports start from {@code folder}. {@code reading} has the unfinished files, outermost first.
   */
  public Interpreter(Provers provers, Path folder, List<Path> reading) {
    this(provers, folder, reading, FileAccess.ANYWHERE);
  }

  /** Every import is read through {@code files}. */
  public Interpreter(Provers provers, Path folder, List<Path> reading, FileAccess files) {
    this(provers, folder, reading, files, Proofs.REPLAYED);
  }

  Interpreter(Provers provers, Path folder, List<Path> reading, FileAccess files, Proofs proofs) {
    this.files = files;
    this.proofs = proofs;
    this.provers = provers;
    this.folder = folder;
    this.reading = reading;
  }

  /** Throws {@link InputError}, {@link FailedStep} or {@link Stopped}. */
  public Transition run(State state, Command command) {
    Transition done =
        CopiesOnDemand.run(state, command, provers, ready -> carryOut(ready, command));
    List<Diagnostic> warnings = done.state().warnings();
    return new Transition(
        AssumptionCheck.of(done.state(), provers),
        done.event(),
        warnings.subList(state.warnings().size(), warnings.size()));
  }

  /**
   * As {@link #run}, but an error reads the same whatever was run before. The values that Z3 gives
   * depend on its earlier questions, so a step that is refused with values is put to a fresh Z3,
   * unless that would mean a second search.
   */
  @Override
  public Transition check(State state, Command command) {
    try {
      return run(state, command);
    } catch (FailedStep refused) {
      if (refused.refusal().filter(refusal -> !refusal.values().isEmpty()).isEmpty()
          || command.tokens().stream().anyMatch(token -> token.is("auto"))) {
        throw refused;
      }
      provers.solver().close();
      return run(state, command);
    }
  }

  /** Drops the steps taken, which may have finished the proof, and closes it by {@code sorry}. */
  @Override
  public State admit(State state) {
    return new Interpreter(provers, folder, reading, files, Proofs.SKIPPED)
        .run(state.at(state.current().orElseThrow().aborted().takenUp()), QED)
        .state();
  }

  private Transition carryOut(State state, Command command) {
    provers.checkpoint();
    try {
      if (command.cursor().at("tactic")) {
        return new Transition(
            state.defining(state.tactics().defining(command)),
            new Transition.Defined(command.tokens().get(1).text()));
      }
      // A tactic that the file defines hides a keyword that format 1 lacks.
      if ((command.isDeclaration() || command.startsWith("alias", "def"))
          && (Command.declares(command.tokens().get(0))
              || command.isDef()
              || !state.tactics().isTactic(command.tokens().get(0).text()))) {
        return declare(state, Declaration.read(command, state.scope()), command);
      }
      CommandReader arguments = command.cursor();
      if (!arguments.peek().isName() && !arguments.at("(")) {
        throw arguments.expected("a command");
      }
      Token word = arguments.next();
      Optional<Keyword> keyword = Keyword.of(command);
      if (keyword.isPresent()) {
        return proofs == Proofs.SKIPPED
            ? skipping(state, keyword.get(), word, arguments)
            : direct(state, keyword.get(), word, arguments);
      }
      if (!state.tactics().isTactic(word.text())) {
        // A file skips view as it does the other queries, but format 1 left the word to tactics.
        if (word.is("view")) {
          return new Transition(state, new Transition.Quiet());
        }
        throw Keyword.unknown(word, state);
      }
      return proofs == Proofs.SKIPPED
          ? new Transition(state, new Transition.Quiet())
          : step(state, command, word);
    } catch (Refusal refusal) {
      throw new FailedStep(command.place(), state, "", refusal);
    } catch (RefusedPart part) {
      throw new FailedStep(command.place(), state, part.lead(), part.refusal());
    } catch (IllFormed illFormed) {
      throw new InputError(command.place(), String.valueOf(illFormed.getMessage()));
    } catch (InputError error) {
      throw OtherProvers.answer(command, state.tactics()).orElse(error);
    }
  }

  private Transition declare(State state, Declaration declaration, Command command) {
    Place place = command.place();
    if (declaration instanceof Declaration.Definition definition) {
      return new Transition(
          state.declaring(definition.scope()).warning(definition.warnings()),
          new Transition.Declared(definition.added()));
    }
    if (declaration instanceof Declaration.Functions functions) {
      return FunctionProofs.define(state, functions, provers);
    }
    if (declaration instanceof Declaration.Alias alias) {
      return new Transition(state.declaring(alias.scope()), new Transition.Aliased(alias.name()));
    }
    if (declaration instanceof Declaration.Import wanted) {
      return new Imports(provers, files, reading, place, proofs).bring(state, folder, wanted);
    }
    if (declaration instanceof Declaration.Statement statement) {
      return new Transition(stating(state, statement, command), new Transition.Moved());
    }
    if (declaration instanceof Declaration.Assumption assumption) {
      List<Result> assumed = new ArrayList<>();
      for (Claim claim : assumption.claims()) {
        requireNew(state, new HashSet<>(), claim, place);
        assumed.add(Result.Established.of(Theorem.assume(claim), Result.Origin.ASSUMED, List.of()));
      }
      State named = reserving(state, List.of(assumption.written()), assumption.claims());
      return new Transition(named.knowing(assumed), new Transition.Settled(assumed));
    }
    return new Transition(state, new Transition.Quiet());
  }

  private static State stating(State state, Declaration.Statement declaration, Command command) {
    Set<String> names = new HashSet<>();
    List<Problem.Goal> goals = new ArrayList<>();
    for (Claim claim : declaration.claims()) {
      Place place = declaration.places().get(goals.size());
      requireNew(state, names, claim, place);
      goals.add(new Problem.Goal(claim, place).withCalls(writtenCalls(claim, command)));
    }
    Statement statement =
        Statement.of(goals, declaration.lemma(), state.current().map(Statement::name).orElse(null))
            .naming(declaration.premiseNames());
    return reserving(state, declaration.written(), declaration.claims())
        .asking(List.of(statement))
        .at(statement);
  }

  /** A call is the first atom to end in a variable that the text does not have. */
  private static List<Integer> writtenCalls(Claim claim, Command command) {
    Set<String> seen = new HashSet<>(command.tokens().stream().map(Token::text).toList());
    List<Integer> calls = new ArrayList<>();
    for (int i = 0; i < claim.atoms().size(); i++) {
      if (FunctionFacts.generatedResult(claim.atoms().get(i))
          .filter(result -> seen.add(result.name()))
          .isPresent()) {
        calls.add(i);
      }
    }
    return calls;
  }

  /** A statement that falls into parts takes up its own name too, though no claim has it. */
  private static State reserving(State state, List<Token> written, List<Claim> claims) {
    Set<String> whole = new HashSet<>(claims.stream().map(Claim::name).toList());
    List<String> split = new ArrayList<>();
    for (Token name : written) {
      if (state.hasName(name.text()) || state.hasParts(name.text())) {
        throw name.error("there is already a statement called " + Spelling.name(name.text()));
      }
      if (!whole.contains(name.text())) {
        split.add(name.text());
      }
    }
    return split.isEmpty() ? state : state.splitting(split);
  }

  private static void requireNew(State state, Set<String> names, Claim claim, Place place) {
    if (state.hasName(claim.name()) || !names.add(claim.name())) {
      throw new InputError(
          place, "there is already a statement called " + Spelling.name(claim.name()));
    }
  }

  private Transition step(State state, Command command, Token word) {
    ProofAttempt attempt = current(state, word).attempt();
    if (attempt.isFinished()) {
      throw word.error(
          (attempt.refutation() == null ? "there is no open goal" : "the claim is refuted")
              + "; end with qed");
    }
    Outcome outcome = TacticRunner.run(command, state.tactics(), attempt, state.context(provers));
    if (outcome.remark() instanceof Outcome.NoAnswer noAnswer && outcome.lemmas().isEmpty()) {
      throw new FailedStep(word.place(), state, noAnswer);
    }
    return new Transition(state.after(outcome), new Transition.Stepped(outcome));
  }

  /**
   * Without the steps, a {@code qed} is taken to settle a whole group, though a refutation settles
   * one claim of it. What the script then does about the other claims is passed over.
   */
  private Transition skipping(State state, Keyword keyword, Token word, CommandReader arguments) {
    boolean passedOver =
        keyword == Keyword.GOAL
            ? isSettled(state, arguments.copy().name("the name of an unproved statement"))
            : keyword.kind() == Keyword.Kind.SCRIPT && state.current().isEmpty();
    if (passedOver) {
      return new Transition(state, new Transition.Quiet());
    }
    State ready = state;
    while (keyword == Keyword.QED && ready.unfinished().isPresent()) {
      Command sorry = new CommandSplitter(new Source(word.place().file(), "sorry")).next();
      ready = step(ready, sorry, word).state();
    }
    return direct(ready, keyword, word, arguments);
  }

  private static boolean isSettled(State state, String name) {
    return state.hasName(name) && state.open(name).isEmpty();
  }

  private Transition direct(State state, Keyword keyword, Token word, CommandReader arguments) {
    if (keyword == Keyword.GOAL) {
      Place place = arguments.place();
      String name = Reopening.meant(state, arguments.name("the name of an unproved statement"));
      arguments.end();
      if (Reopening.canReopen(state, name)) {
        return new Transition(
            Reopening.reopen(state, name, provers.solver()), new Transition.Moved());
      }
      Theorem closed = state.lemmas().get(name);
      if (closed != null && !closed.sorries().isEmpty()) {
        throw new InputError(place, Reopening.whyNot(state, name));
      }
      Statement statement =
          state
              .open(name)
              .or(() -> state.open().stream().filter(s -> s.hasPartOf(name)).findFirst())
              .orElseThrow(
                  () ->
                      new InputError(
                          place,
                          "there is no unproved statement called "
                              + Spelling.name(name)
                              + Spelling.suggestion(
                                  name, state.open().stream().map(Statement::name).toList())));
      return new Transition(state.at(statement.takenUp()), new Transition.Moved());
    }
    if (keyword.kind() == Keyword.Kind.QUERY) {
      return new Transition(state, new Transition.Quiet());
    }
    if (keyword.kind() == Keyword.Kind.PROMPT) {
      throw word.error(word.text() + " works only at the prompt, not in a file");
    }
    arguments.end();
    Statement current = current(state, word);
    if (keyword == Keyword.QED) {
      State ended = state.concluding(claim -> Termination.settle(claim, state, provers));
      State after = Reopening.propagate(ended, provers);
      // What a reopened proof has renewed comes after its own results.
      int first = after.results().lastIndexOf(ended.results().get(state.results().size()));
      List<Result> settled = after.results().subList(first, after.results().size());
      // The goals of a file are looked at together, when it has been read.
      return new Transition(
          reading.isEmpty()
              ? EmptyPremises.noting(after, settled, isTranslated(current), provers)
              : after,
          new Transition.Settled(settled));
    }
    // Only a helper may vanish: a file must not count as proved because its goal was aborted.
    boolean withdrawn = state.isHelper(current);
    return new Transition(
        withdrawn ? state.without(current) : state.settingAside(),
        new Transition.Aborted(current.name(), withdrawn));
  }

  /** Whether it comes from a file in another language. */
  private static boolean isTranslated(Statement statement) {
    String file = statement.goals().get(0).place().file().toLowerCase(Locale.ROOT);
    return Stream.of(".smt2", ".ml", ".c").anyMatch(file::endsWith);
  }

  private static Statement current(State state, Token word) {
    return state
        .current()
        .orElseThrow(
            () ->
                word.error(
                    "no proof is under way; "
                        + (state.open().isEmpty()
                            ? "state a theorem or a lemma first"
                            : "take one up with `goal "
                                + Spelling.name(state.open().get(0).name())
                                + "`")));
  }
}

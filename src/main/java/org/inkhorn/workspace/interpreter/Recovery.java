package org.inkhorn.workspace.interpreter;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Where the check of a script stands between two commands: a state, and what earlier errors have
 * left behind. This is panic-mode recovery, with declarations and {@code qed} as the points where
 * reading resumes. Once handed out it never changes, so a check can be taken up again from any one.
 *
 * <p>An error ends its own proof: the remaining steps are passed over, and the {@code qed} closes
 * the statement by {@code sorry}. Later proofs can then be checked, while the kernel sees to it
 * that none that uses the statement counts as proved. An error is left out only if an earlier one
 * explains it, so a script without a reported error has been replayed in full.
 */
public final class Recovery {
  public static final Recovery START = new Recovery();

  /** Carries out what the recovery decides on. */
  public interface Runner {
    /** As {@link Interpreter#check}. */
    Transition check(State state, Command command);

    /** As {@link Interpreter#admit}. */
    State admit(State state);
  }

  /**
   * What became of one command. It has a transition or an error, or neither if it was passed over.
   *
   * @param explained whether the error follows from an earlier one, and is not to be reported
   * @param resumesWithin whether reading goes on as {@link CommandSplitter#resumeWithin} says
   */
  public record Taken(
      Recovery after,
      @Nullable Transition transition,
      @Nullable ScriptError error,
      boolean explained,
      boolean resumesWithin) {
    public Optional<ScriptError> reported() {
      return Optional.ofNullable(explained ? null : error);
    }
  }

  private State state = State.EMPTY;

  /** The claims whose proofs have failed. */
  private Set<String> failed = Set.of();

  /** The names that refused declarations would have brought in. */
  private Set<String> undeclared = Set.of();

  /** For the last refused statement whose proof is being passed over, the statement around it. */
  private @Nullable Unstated unstated;

  private record Unstated(Optional<String> around, @Nullable Unstated earlier) {}

  /** Whether the lines up to the next declaration may be the rest of a command that was refused. */
  private boolean adrift;

  private boolean halted;

  private Recovery() {}

  public State state() {
    return state;
  }

  /** Without a file that it imports, or in an unknown format, the rest has no known meaning. */
  public boolean isHalted() {
    return halted;
  }

  /** Whether an error has ended the proof of this claim. */
  public boolean hasFailed(String claim) {
    return failed.contains(claim);
  }

  public Taken take(Command command, Runner runner) {
    Recovery next = new Recovery();
    next.state = state;
    next.failed = failed;
    next.undeclared = undeclared;
    next.unstated = unstated;
    next.adrift = adrift;
    Taken taken;
    try {
      taken = new Taken(next, next.advance(command, runner), null, false, false);
    } catch (InputError | FailedStep failure) {
      taken = next.recover(command, failure, runner);
    }
    next.adrift &= !command.startsWith("qed", "abort");
    return taken;
  }

  private @Nullable Transition advance(Command command, Runner runner) {
    boolean endsProof = command.startsWith("qed", "abort");
    boolean isStep = !command.isDeclaration() && !command.startsWith("goal");
    adrift &= isStep;
    if (isStep && unstated != null && current().equals(unstated.around())) {
      if (endsProof) {
        unstated = unstated.earlier();
      }
    } else if (!isStep
        || command.startsWith("abort")
        || current().filter(failed::contains).isEmpty()) {
      List<String> claims = currentClaims();
      Transition done = runner.check(state, command);
      state = done.state();
      if (command.startsWith("abort")) {
        // The statement may be taken up or stated again, for a proof of its own.
        failed = failed.stream().filter(name -> !claims.contains(name)).collect(Collectors.toSet());
      }
      if (command.startsWith("goal")) {
        unstated = null;
      }
      return done;
    } else if (endsProof) {
      state = runner.admit(state);
    }
    return null;
  }

  private Taken recover(Command command, RuntimeException failure, Runner runner) {
    if (command.startsWith("import", "format")) {
      halted = true;
      return new Taken(this, null, new ScriptError(failure, state, List.of()), false, false);
    }
    boolean opensProof = command.startsWith("lemma", "theorem", "goal");
    List<String> ended = opensProof || command.isDeclaration() ? List.of() : currentClaims();
    ScriptError error = new ScriptError(failure, state, ended);
    boolean explained = followsFromEarlier(command, failure);
    failed = plus(failed, ended);
    if (opensProof) {
      unstated = new Unstated(current(), unstated);
    } else if (ended.isEmpty()) {
      adrift = !command.endsWithFullStop() || !command.isDeclaration();
    } else if (command.startsWith("qed")) {
      state = runner.admit(state);
    }
    boolean resumesWithin = ended.isEmpty() && !command.startsWith("goal");
    if (resumesWithin) {
      undeclared = plus(undeclared, CommandSplitter.ownPart(command).declaredNames());
    }
    return new Taken(this, null, error, explained, resumesWithin);
  }

  private boolean followsFromEarlier(Command command, RuntimeException failure) {
    if (!(failure instanceof InputError error)) {
      return false;
    }
    for (Token token : command.tokens()) {
      if (token.isName() && error.startsAt(token.place())) {
        String name = token.text();
        // A clause, such as Mult.step, is lost with its predicate.
        String owner = token.lastPart() == 0 ? name : name.substring(0, token.lastPart() - 1);
        boolean lacksQed = failed.contains(name) && state.open(name).isPresent();
        if (undeclared.contains(name)
            || undeclared.contains(owner)
            || (lacksQed && !command.isDeclaration())) {
          return true;
        }
      }
    }
    return adrift;
  }

  private Optional<String> current() {
    return state.current().map(Statement::name);
  }

  private List<String> currentClaims() {
    return state.current().map(Statement::claims).orElse(List.of()).stream()
        .map(Claim::name)
        .toList();
  }

  private static Set<String> plus(Set<String> names, Collection<String> more) {
    return names.containsAll(more)
        ? names
        : Stream.concat(names.stream(), more.stream()).collect(Collectors.toSet());
  }
}

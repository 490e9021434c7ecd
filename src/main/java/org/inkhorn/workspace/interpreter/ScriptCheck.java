package org.inkhorn.workspace.interpreter;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;

/**
 * Replays a script to its end, and reports each mistake once. This is panic-mode recovery, with
 * declarations and {@code qed} as the points where reading resumes.
 *
 * <p>An error ends its own proof: the remaining steps are passed over, and the {@code qed} closes
 * the statement by {@code sorry}. Later proofs can then be checked, while the kernel sees to it
 * that none that uses the statement counts as proved. An error is left out only if an earlier one
 * explains it, so a script without a reported error has been replayed in full.
 */
public final class ScriptCheck {
  private static final Command QED = new CommandSplitter(new Source("", "qed")).next();

  private final Interpreter replaying;
  private final Interpreter admitting;
  private final CommandSplitter commands;
  private final Consumer<ScriptError> errors;
  private State state = State.EMPTY;

  /** The claims whose proofs have failed. */
  private final Set<String> failed = new HashSet<>();

  /** The names that refused declarations would have brought in. */
  private final Set<String> undeclared = new HashSet<>();

  /** For each refused statement whose proof is being passed over, the statement around it. */
  private final Deque<Optional<String>> unstated = new ArrayDeque<>();

  /** Whether the lines up to the next declaration may be the rest of a command that was refused. */
  private boolean adrift;

  /** The input must be a script. */
  public ScriptCheck(Input input, Provers provers, Consumer<ScriptError> errors) {
    List<Path> reading = List.of(Input.identity(input.file()));
    this.replaying = new Interpreter(provers, input.folder(), reading);
    this.admitting = new Interpreter(provers, input.folder(), reading, Interpreter.Proofs.SKIPPED);
    this.commands = new CommandSplitter(input.source());
    this.errors = errors;
  }

  /** {@code reached} hears of each state on the way. */
  public State run(Consumer<State> reached) {
    while (commands.hasNext()) {
      Command command = commands.next();
      try {
        take(command);
      } catch (InputError | FailedStep failure) {
        // Without a file that it imports, or in an unknown format, the rest has no known meaning.
        if (command.startsWith("import", "format")) {
          errors.accept(new ScriptError(failure, state, List.of()));
          break;
        }
        recover(command, failure);
      }
      adrift &= !command.startsWith("qed", "abort");
      reached.accept(state);
    }
    return state;
  }

  private void take(Command command) {
    boolean endsProof = command.startsWith("qed", "abort");
    boolean isStep = !command.isDeclaration() && !command.startsWith("goal");
    adrift &= isStep;
    if (isStep && current().equals(unstated.peek())) {
      if (endsProof) {
        unstated.pop();
      }
    } else if (!isStep
        || command.startsWith("abort")
        || current().filter(failed::contains).isEmpty()) {
      Optional<Statement> before = state.current();
      state = replaying.run(state, command).state();
      if (command.startsWith("abort")) {
        // The statement may be taken up or stated again, for a proof of its own.
        before.orElseThrow().claims().forEach(claim -> failed.remove(claim.name()));
      }
      if (command.startsWith("goal")) {
        unstated.clear();
      }
    } else if (endsProof) {
      admit();
    }
  }

  private void recover(Command command, RuntimeException failure) {
    boolean opensProof = command.startsWith("lemma", "theorem", "goal");
    List<String> ended =
        opensProof || command.isDeclaration()
            ? List.of()
            : state.current().map(Statement::claims).orElse(List.of()).stream()
                .map(Claim::name)
                .toList();
    if (!followsFromEarlier(command, failure)) {
      errors.accept(new ScriptError(failure, state, ended));
    }
    failed.addAll(ended);
    if (opensProof) {
      unstated.push(current());
    } else if (ended.isEmpty()) {
      adrift = !command.endsWithFullStop() || !command.isDeclaration();
    } else if (command.startsWith("qed")) {
      admit();
    }
    if (ended.isEmpty() && !command.startsWith("goal")) {
      undeclared.addAll(commands.resumeWithin(command).declaredNames());
    }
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

  /** Drops the steps taken, which may have finished the proof, and closes it by {@code sorry}. */
  private void admit() {
    state = admitting.run(state.at(state.current().orElseThrow().aborted().takenUp()), QED).state();
  }

  private Optional<String> current() {
    return state.current().map(Statement::name);
  }
}

package org.inkhorn.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The table of the commands that are not tactics. A row says what the command does, and feeds help
 * and completion. A row without an action is one that a file may hold, which the {@link
 * org.inkhorn.workspace.interpreter.Interpreter} carries out.
 *
 * <p>To add a command to the prompt, add a row whose action gives a {@link Reply}. It needs no
 * {@link Keyword}: a user's tactic of the same name then hides it, so old files keep their meaning.
 */
@SuppressWarnings("ImmutableEnumChecker") // A usage is strings, and an action has no state.
public enum ShellCommand {
  TYPE(
      "type NAME = CONSTRUCTOR(FIELD: SORT, ...) | ... .",
      Argument.TERM,
      "declare a datatype",
      "As in `type List = Nil | Cons(head: Int, tail: List).` `with` joins mutually recursive types. `type NAME.` declares an arbitrary sort."),
  ALIAS(
      "alias NAME = SORT.",
      Argument.TERM,
      "give a type another name",
      "As in `alias Numbers = List(Int).` or `alias Table(a) = Array(Int, a).` Goals show the type itself."),
  OPAQUE("opaque type NAME.", Argument.NONE, "declare a sort of which nothing is known", ""),
  FUNCTION(
      "function NAME(SORT, ...): SORT.", Argument.TERM, "declare an uninterpreted function", ""),
  INDUCTIVE(
      "inductive NAME(SORT, ...) | LABEL: HEAD :- BODY | ... .",
      Argument.TERM,
      "declare a predicate with all its clauses",
      "As in `inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.` `with` joins mutually recursive predicates."),
  DEF(
      "def NAME(SORT, ...): SORT | NAME(PATTERN, ...) = TERM [if GUARD] | ... [decreasing TERM].",
      Argument.TERM,
      "define a function by equations",
      "As in `def length(List): Int | length([]) = 0 | length(_ :: xs) = 1 + length(xs).` The first equation that fits is taken, and `with` joins mutually recursive functions. The kernel proves the lemmas `length.unique` and `length.total`; without the second, the function is partial."),
  THEOREM(
      "theorem NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "state a goal",
      "As in `theorem natural: Nat(n) ==> n >= 0.` Tactics follow, and then `qed`. A predicate without its last argument stands for that argument."),
  LEMMA(
      "lemma NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "state a lemma, even in the middle of a proof",
      "After its `qed` you are back at the goal, and can `apply` it. `lemma a: ... and b: ... .` states a group to prove by one induction."),
  ASSUME(
      "assume NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "take a claim for granted",
      "A verdict that rests on it names it."),
  TACTIC(
      "tactic NAME PARAMETER... = TACTIC.",
      Argument.TOPIC,
      "define a tactic",
      "As in `tactic split a = unfold a; try valid.` A parameter stands for an atom, a name, a term or a tactic. The tactic may call itself, and a comment above it becomes its `help`. `import` brings in the tactics of a file."),
  IMPORT(
      "import \"FILE\" [as PREFIX].",
      Argument.FILE,
      "bring in a file's declarations, theorems and open goals",
      "The path is relative to the importing file. `as m` gives the names `m.name`."),
  FORMAT(
      "format VERSION.",
      Argument.NONE,
      "say which version of the language a file is in",
      "`save` and `export` write it."),
  QED(
      "qed",
      Argument.NONE,
      "end a proof or a refutation",
      "Goes back to the proof that this one interrupted, or else on to the first open goal."),
  ABORT(
      "abort",
      Argument.NONE,
      "give up the current proof",
      "A lemma stated inside another proof is withdrawn. Any other statement stays an unproved goal, which `goal` takes up again."),
  GOAL(
      "goal NAME",
      Argument.GOAL,
      "turn to another unproved statement, or reopen a `sorry`",
      "The proof that you leave keeps its steps. A reopened proof has a goal for each `sorry`, and keeps its other steps; at its `qed`, all that used it is checked again."),
  GOALS(
      Queries::goals,
      "goals",
      Argument.NONE,
      "list the open cases, and every statement with its status",
      ""),
  SHOW(
      Queries::show,
      "show [NAME]",
      Argument.NAME,
      "print the definitions, lemmas and goal, or one of them",
      ""),
  VIEW(
      Shell::chooseView,
      "view terms|plain|auto",
      Argument.NONE,
      "show goals in terms, or as the plain judgment",
      "In terms, calls are nested, solved equations are substituted, spent atoms and lemmas are left out, and the conclusion follows ⊢. The plain judgment names every atom. At the start the view is `auto`: terms for a goal about functions, and plain for any other."),
  TREE(
      Queries::tree,
      "tree [NAME]",
      Argument.NAME,
      "draw the proof so far, or that of NAME",
      "With no proof under way, it draws the latest. In a large tree, finished cases are folded."),
  HINT(
      Queries::hint,
      "hint",
      Argument.NONE,
      "list next steps that the kernel accepts, best first",
      "It looks a few rounds of `breadth_first` past each step, and says which lead to a proof. Each line can be pasted as it is."),
  EVAL(
      Queries::eval,
      "eval TERM",
      Argument.TERM,
      "run a predicate, and show the derivation",
      "As in `eval Mult(3, 4)`, or with atoms and unknowns, `eval Mult(3, y, 12)`. The kernel checks the derivation. Where there are several answers, it shows one."),
  LEMMAS(
      Queries::lemmas,
      "lemmas [PREDICATE...]",
      Argument.NAME,
      "list the lemmas, or those about some predicates",
      ""),
  ASSUMPTIONS(
      Queries::assumptions,
      "assumptions NAME",
      Argument.NAME,
      "list the sorries and assumptions beneath a theorem",
      ""),
  SUMMARY(
      Queries::summary,
      "summary",
      Argument.NONE,
      "list the invariants and relations that the proofs rest on",
      "An invariant is a lemma about one predicate. Lemmas that no proof uses are left out."),
  HELP(Queries::help, "help [COMMAND]", Argument.TOPIC, "list the commands, or explain one", ""),
  UNDO(
      Shell::undo,
      "undo [N]",
      Argument.NONE,
      "take back the last command, or the last N",
      "It crosses declarations and `qed`. A whole `auto` or `load` is one command."),
  REDO(Shell::redo, "redo [N]", Argument.NONE, "put back what `undo` took", ""),
  LOAD(
      Shell::load,
      "load \"FILE\"",
      Argument.FILE,
      "run a script's commands as if typed",
      "A file in another language is imported."),
  RELOAD(
      Shell::reload,
      "reload [\"FILE\"]",
      Argument.FILE,
      "read the file again, after it was edited elsewhere",
      "Starts again from the file that was opened, loaded or last saved, and stands at its first open goal, or at the step that now fails. What you typed and did not save is set aside; one `undo` brings it all back."),
  SAVE(
      Saving::save,
      "save \"FILE.ih\" [steps] [force]",
      Argument.FILE,
      "write the commands as typed",
      "Leaves out refused and undone commands, keeps comments, and puts each proof under its statement. Imports are rewritten to work from the new file's folder. An `auto` whose lemmas are used later is written out as the steps that it found. `steps` keeps what each other `auto` found in FILE.ih.steps, so that it need not search again; once that file exists, every `save` updates it. `force` writes over a file that would lose text, was changed outside, or was not loaded here; lost text is kept in FILE.ih.~1~."),
  EXPORT(
      Saving::export,
      "export \"FILE\" [force]",
      Argument.FILE,
      "write a script of single-rule steps, or a picture",
      "FILE.ih has no import and no search, and an unfinished proof is an open goal in it. FILE.html, FILE.tex and FILE.dot draw every proof, finished or not, and every counterexample."),
  RESUME(
      (shell, arguments) -> shell.journal().resume(arguments),
      "resume [N|list]",
      Argument.NONE,
      "take up unsaved work from an earlier run",
      "Each command is kept in a journal until it is saved, so a crash, a closed terminal or `quit` loses nothing. `resume list` numbers the journals; without N, it is the newest that was offered at the start."),
  DISCARD(
      (shell, arguments) -> shell.journal().discard(arguments),
      "discard [N]",
      Argument.NONE,
      "delete unsaved work from an earlier run",
      "N is as for `resume`."),
  QUIT(
      Shell::quit,
      "quit",
      Argument.NONE,
      "leave",
      "So does Ctrl-D. Ctrl-C stops only the running command.");

  /** Reads the arguments that follow the command's name, and does the work. Throws to refuse. */
  interface Action {
    Reply run(Shell shell, CommandReader arguments);
  }

  final @Nullable Action action;
  private final Usage usage;

  ShellCommand(String synopsis, Argument arguments, String summary, String details) {
    this(null, synopsis, arguments, summary, details);
  }

  ShellCommand(
      @Nullable Action action,
      String synopsis,
      Argument arguments,
      String summary,
      String details) {
    this.action = action;
    this.usage = new Usage(synopsis, arguments, summary, details);
  }

  public Usage usage() {
    return usage;
  }

  /** Whether it ends with a full stop, and not with its line. */
  public boolean isDeclaration() {
    return usage.synopsis().endsWith(".");
  }

  /** The row that a command starts with, unless a tactic hides it. */
  public static Optional<ShellCommand> of(Command command, State state) {
    Token first = command.tokens().get(0);
    return Stream.of(values())
        .filter(row -> first.is(row.usage.name()))
        .filter(row -> Keyword.of(command).isPresent() || !state.tactics().isTactic(first.text()))
        .findFirst();
  }

  /** The usage of every tactic and command. */
  public static List<Usage> vocabulary(State state) {
    return Stream.concat(
            state.tactics().vocabulary().stream(), Stream.of(values()).map(ShellCommand::usage))
        .toList();
  }

  static InputError unknown(Token word, State state) {
    return Keyword.unknown(word, state, Stream.of(values()).map(row -> row.usage.name()));
  }
}

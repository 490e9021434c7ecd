package org.inkhorn.workspace.state;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/** The commands that are not tactics. With the tactics, they feed help and completion. */
public enum Keyword {
  TYPE(
      Kind.DECLARATION,
      "type NAME = CONSTRUCTOR(FIELD: SORT, ...) | ... .",
      Argument.TERM,
      "declare a datatype",
      "As in `type List = Nil | Cons(head: Int, tail: List).` `with` joins mutually recursive types. `type NAME.` declares an arbitrary sort."),
  OPAQUE(
      Kind.DECLARATION,
      "opaque type NAME.",
      Argument.NONE,
      "declare a sort of which nothing is known",
      ""),
  FUNCTION(
      Kind.DECLARATION,
      "function NAME(SORT, ...): SORT.",
      Argument.TERM,
      "declare an uninterpreted function",
      ""),
  INDUCTIVE(
      Kind.DECLARATION,
      "inductive NAME(SORT, ...) | LABEL: HEAD :- BODY | ... .",
      Argument.TERM,
      "declare a predicate with all its clauses",
      "As in `inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.` `with` joins mutually recursive predicates."),
  THEOREM(
      Kind.DECLARATION,
      "theorem NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "state a goal",
      "As in `theorem natural: Nat(n) ==> n >= 0.` Tactics follow, and then `qed`. A predicate without its last argument stands for that argument."),
  LEMMA(
      Kind.DECLARATION,
      "lemma NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "state a lemma, even in the middle of a proof",
      "After its `qed` you are back at the goal, and can `apply` it. `lemma a: ... and b: ... .` states a group to prove by one induction."),
  ASSUME(
      Kind.DECLARATION,
      "assume NAME: PREMISES ==> CONCLUSION.",
      Argument.TERM,
      "take a claim for granted",
      "A verdict that rests on it names it."),
  TACTIC(
      Kind.DECLARATION,
      "tactic NAME PARAMETER... = TACTIC.",
      Argument.TOPIC,
      "define a tactic",
      "As in `tactic split a = unfold a; try valid.` A parameter stands for an atom, a name, a term or a tactic. The tactic may call itself, and a comment above it becomes its `help`. `import` brings in the tactics of a file."),
  IMPORT(
      Kind.DECLARATION,
      "import \"FILE\" [as PREFIX].",
      Argument.FILE,
      "bring in a file's declarations, theorems and open goals",
      "The path is relative to the importing file. `as m` gives the names `m.name`."),
  FORMAT(
      Kind.DECLARATION,
      "format VERSION.",
      Argument.NONE,
      "say which version of the language a file is in",
      "`save` and `export` write it."),
  QED(
      Kind.SCRIPT,
      "qed",
      Argument.NONE,
      "end a proof or a refutation",
      "Goes back to the proof that this one interrupted, or else on to the first open goal."),
  ABORT(
      Kind.SCRIPT,
      "abort",
      Argument.NONE,
      "give up the current proof",
      "A lemma stated inside another proof is withdrawn. Any other statement stays an unproved goal, which `goal` takes up again."),
  GOAL(
      Kind.SCRIPT,
      "goal NAME",
      Argument.GOAL,
      "turn to another unproved statement",
      "The proof that you leave keeps its steps."),
  GOALS(
      Kind.QUERY,
      "goals",
      Argument.NONE,
      "list the open cases, and every statement with its status",
      ""),
  SHOW(
      Kind.QUERY,
      "show [NAME]",
      Argument.NAME,
      "print the definitions, lemmas and goal, or one of them",
      ""),
  TREE(
      Kind.QUERY,
      "tree [NAME]",
      Argument.NAME,
      "draw the proof so far, or that of NAME",
      "With no proof under way, it draws the latest. In a large tree, finished cases are folded."),
  HINT(
      Kind.QUERY,
      "hint",
      Argument.NONE,
      "list next steps that the kernel accepts, best first",
      "It looks a few rounds of `breadth_first` past each step, and says which lead to a proof. Each line can be pasted as it is."),
  EVAL(
      Kind.QUERY,
      "eval TERM",
      Argument.TERM,
      "run a predicate, and show the derivation",
      "As in `eval Mult(3, 4)`, or with atoms and unknowns, `eval Mult(3, y, 12)`. The kernel checks the derivation. Where there are several answers, it shows one."),
  LEMMAS(
      Kind.QUERY,
      "lemmas [PREDICATE...]",
      Argument.NAME,
      "list the lemmas, or those about some predicates",
      ""),
  ASSUMPTIONS(
      Kind.QUERY,
      "assumptions NAME",
      Argument.NAME,
      "list the sorries and assumptions beneath a theorem",
      ""),
  SUMMARY(
      Kind.QUERY,
      "summary",
      Argument.NONE,
      "list the invariants and relations that the proofs rest on",
      "An invariant is a lemma about one predicate. Lemmas that no proof uses are left out."),
  HELP(Kind.QUERY, "help [COMMAND]", Argument.TOPIC, "list the commands, or explain one", ""),
  UNDO(
      Kind.PROMPT,
      "undo [N]",
      Argument.NONE,
      "take back the last command, or the last N",
      "It crosses declarations and `qed`. A whole `auto` or `load` is one command."),
  REDO(Kind.PROMPT, "redo [N]", Argument.NONE, "put back what `undo` took", ""),
  LOAD(
      Kind.PROMPT,
      "load \"FILE\"",
      Argument.FILE,
      "run a script's commands as if typed",
      "A file in another language is imported."),
  SAVE(
      Kind.PROMPT,
      "save \"FILE.ih\" [force]",
      Argument.FILE,
      "write the commands as typed",
      "Leaves out refused and undone commands, keeps comments, and puts each proof under its statement. Imports are rewritten to work from the new file's folder. An `auto` whose lemmas are used later is written out as the steps that it found. `force` writes over a file that would lose text, was changed outside, or was not loaded here; lost text is kept in FILE.ih.~1~."),
  EXPORT(
      Kind.PROMPT,
      "export \"FILE\" [force]",
      Argument.FILE,
      "write a script of single-rule steps, or a picture",
      "FILE.ih has no import and no search, and an unfinished proof is an open goal in it. FILE.html, FILE.tex and FILE.dot draw every proof, finished or not, and every counterexample."),
  RESUME(
      Kind.PROMPT,
      "resume [N|list]",
      Argument.NONE,
      "take up unsaved work from an earlier run",
      "Each command is kept in a journal until it is saved, so a crash, a closed terminal or `quit` loses nothing. `resume list` numbers the journals; without N, it is the newest that was offered at the start."),
  DISCARD(
      Kind.PROMPT,
      "discard [N]",
      Argument.NONE,
      "delete unsaved work from an earlier run",
      "N is as for `resume`."),
  QUIT(
      Kind.PROMPT,
      "quit",
      Argument.NONE,
      "leave",
      "So does Ctrl-D. Ctrl-C stops only the running command.");

  /** Where a command may stand. A query in a file is skipped. */
  public enum Kind {
    DECLARATION,
    SCRIPT,
    QUERY,
    PROMPT
  }

  private final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings.
  private final Usage usage;

  Keyword(Kind kind, String synopsis, Argument arguments, String summary, String details) {
    this.kind = kind;
    this.usage = new Usage(synopsis, arguments, summary, details);
  }

  public Kind kind() {
    return kind;
  }

  public Usage usage() {
    return usage;
  }

  /** The keyword that a command starts with. */
  public static Optional<Keyword> of(Command command) {
    Token first = command.tokens().get(0);
    return Stream.of(values())
        .filter(keyword -> first.is(keyword.name().toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  /** The usage of every tactic and keyword. */
  public static List<Usage> vocabulary(State state) {
    return Stream.concat(
            state.tactics().vocabulary().stream(), Stream.of(values()).map(Keyword::usage))
        .toList();
  }

  /** The error for a word that is not in the vocabulary. */
  public static InputError unknown(Token word, State state) {
    String suggestion =
        Spelling.suggestion(word.text(), vocabulary(state).stream().map(Usage::name).toList());
    return word.error(
        "unknown command "
            + word.text()
            + (suggestion.isEmpty() ? "; `help` lists the commands" : suggestion));
  }
}

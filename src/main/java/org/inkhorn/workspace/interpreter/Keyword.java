package org.inkhorn.workspace.interpreter;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.language.OtherProvers;
import org.inkhorn.workspace.state.State;

/**
 * The words that the file format reserves, so that no tactic may take them as its name. The shell's
 * table says what each command does at the prompt; here is only what a file needs to know.
 */
public enum Keyword {
  TYPE(Kind.DECLARATION),
  OPAQUE(Kind.DECLARATION),
  FUNCTION(Kind.DECLARATION),
  INDUCTIVE(Kind.DECLARATION),
  THEOREM(Kind.DECLARATION),
  LEMMA(Kind.DECLARATION),
  ASSUME(Kind.DECLARATION),
  TACTIC(Kind.DECLARATION),
  IMPORT(Kind.DECLARATION),
  FORMAT(Kind.DECLARATION),
  QED(Kind.SCRIPT),
  ABORT(Kind.SCRIPT),
  GOAL(Kind.SCRIPT),
  GOALS(Kind.QUERY),
  SHOW(Kind.QUERY),
  TREE(Kind.QUERY),
  HINT(Kind.QUERY),
  EVAL(Kind.QUERY),
  LEMMAS(Kind.QUERY),
  ASSUMPTIONS(Kind.QUERY),
  SUMMARY(Kind.QUERY),
  HELP(Kind.QUERY),
  UNDO(Kind.PROMPT),
  REDO(Kind.PROMPT),
  LOAD(Kind.PROMPT),
  SAVE(Kind.PROMPT),
  EXPORT(Kind.PROMPT),
  RESUME(Kind.PROMPT),
  DISCARD(Kind.PROMPT),
  QUIT(Kind.PROMPT);

  /**
   * A file carries out a declaration or a script's command, skips a query, and refuses the rest.
   */
  public enum Kind {
    DECLARATION,
    SCRIPT,
    QUERY,
    PROMPT
  }

  private final Kind kind;

  Keyword(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The keyword that a command starts with. */
  public static Optional<Keyword> of(Command command) {
    Token first = command.tokens().get(0);
    return Stream.of(values()).filter(keyword -> first.is(keyword.word())).findFirst();
  }

  static InputError unknown(Token word, State state) {
    return unknown(word, state, Stream.of(values()).map(Keyword::word));
  }

  /** The error for a word that is neither a tactic nor one of these commands. */
  public static InputError unknown(Token word, State state, Stream<String> commands) {
    Stream<String> tactics = state.tactics().vocabulary().stream().map(Usage::name);
    String suggestion = Spelling.suggestion(word.text(), Stream.concat(tactics, commands).toList());
    String advice = suggestion.isEmpty() ? "; `help` lists the commands" : suggestion;
    return OtherProvers.answer(word).orElse(word.error("unknown command " + word.text() + advice));
  }
}

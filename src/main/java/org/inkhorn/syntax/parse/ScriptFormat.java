package org.inkhorn.syntax.parse;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.source.Source;

/**
 * The versions of the script format. A stored script is stamped with the lowest one that it needs,
 * so that an older Inkhorn reads what it can, and refuses the rest by its number. Reading asks for
 * no stamp.
 */
public final class ScriptFormat {
  public static final int NEWEST = 2;

  /**
   * The commands, built-in tactics and combinators of format 1, whose names no tactic may take. The
   * list never grows, since a stored file may define any other word.
   */
  private static final Set<String> RESERVED =
      words(
          """
          type opaque function inductive theorem lemma assume tactic import format qed abort goal
          goals show tree hint eval lemmas assumptions summary help undo redo load save export
          resume discard quit
          induct unfold apply apply_bot apply_p fold valid valid_bot valid_p case name weaken cases
          domain auto sorry derive refute
          try repeat first pick progress single skip fail""");

  private static final Set<String> FIRST_LIBRARY =
      words(
          """
          solve invert trivial induction induction_on simplify learn saturate advance
          breadth_first""");

  /**
   * What makes a command need format 2. New syntax is one more row; a new tactic or declaration
   * needs none, since its word is not among those above.
   */
  private static final List<Predicate<Command>> NEW_SYNTAX =
      List.of(
          command -> command.isDeclaration() && !RESERVED.contains(command.tokens().get(0).text()),
          command -> command.startsWith("import") && second(command).startsWith("std:"),
          command -> command.startsWith("lemma", "theorem", "assume") && has(command, "as"),
          command -> has(command, "::"),
          ScriptFormat::hasAutoUsing,
          ScriptFormat::hasListInBrackets);

  private ScriptFormat() {}

  /** Whether format 1 had this word built in. Any other may be defined, and is then hidden. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  /** The line that stamps a stored file. */
  public static String stamp(int version) {
    return "format " + version + ".";
  }

  /**
   * The lowest format that has all that the tokens of this script show.
   *
   * @param isProvided whether a word is a tactic that comes with Inkhorn, and is not hidden
   */
  public static int neededBy(String script, Predicate<String> isProvided) {
    int read = 0;
    for (CommandSplitter commands = new CommandSplitter(new Source("", script));
        commands.hasNext(); ) {
      Command command = commands.next();
      if (NEW_SYNTAX.stream().anyMatch(feature -> feature.test(command))
          || calls(command).anyMatch(word -> isNew(word) && isProvided.test(word))) {
        return 2;
      }
      for (Token token : command.tokens()) {
        if (token.start() > read && hasBlockComment(script.substring(read, token.start()))) {
          return 2;
        }
        read = Math.max(read, token.end());
      }
    }
    return hasBlockComment(script.substring(read)) ? 2 : 1;
  }

  private static boolean isNew(String tactic) {
    return !RESERVED.contains(tactic) && !FIRST_LIBRARY.contains(tactic);
  }

  /** The words that stand where a tactic may. */
  private static Stream<String> calls(Command command) {
    List<Token> tokens = command.tokens();
    boolean defines = command.startsWith("tactic");
    if (command.isDeclaration() && !defines) {
      return Stream.empty();
    }
    Set<String> leads =
        words("; | ( [ try repeat in progress single solve" + (defines ? " =" : ""));
    return IntStream.range(0, tokens.size())
        .filter(
            i ->
                i == 0
                    || leads.contains(tokens.get(i - 1).text())
                    || (i > 1 && tokens.get(i - 2).is("repeat")))
        .mapToObj(tokens::get)
        .filter(Token::isName)
        .map(Token::text);
  }

  /** In format 1 {@code using} could follow {@code auto} only as a parameter, for an option. */
  private static boolean hasAutoUsing(Command command) {
    List<Token> tokens = command.tokens();
    boolean inAuto = false;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (inAuto && token.is("using") && tokens.get(i + 1).isName()) {
        return true;
      }
      inAuto = token.is("auto") || (inAuto && token.kind() != Token.Kind.SYMBOL);
    }
    return false;
  }

  /** In format 1 a bracket follows an array, or the word {@code first}. */
  private static boolean hasListInBrackets(Command command) {
    List<Token> tokens = command.tokens();
    return IntStream.range(1, tokens.size())
        .filter(i -> tokens.get(i).is("["))
        .mapToObj(i -> tokens.get(i - 1))
        .anyMatch(
            before ->
                before.isReserved()
                    || (before.kind() == Token.Kind.SYMBOL && !before.is(")") && !before.is("]")));
  }

  private static boolean hasBlockComment(String betweenTokens) {
    return betweenTokens.contains("/*") && betweenTokens.replaceAll("--.*", "").contains("/*");
  }

  private static boolean has(Command command, String spelling) {
    return command.tokens().stream().anyMatch(token -> token.is(spelling));
  }

  private static String second(Command command) {
    return command.tokens().get(1).text();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }
}

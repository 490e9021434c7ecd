package org.inkhorn.tactic.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;

/**
 * A tactic written in the tactic language.
 *
 * @param earlier what its body may call, besides itself; later definitions do not change it
 */
record TacticDefinition(
    String name, List<String> parameters, TacticExpr body, TacticDefinitions earlier, Usage usage) {
  private static final String EXAMPLE = "Example:";
  private static final String FAILS = "Fails:";

  /** Reads {@code tactic NAME PARAMETER... = BODY.} */
  static TacticDefinition read(Command command, TacticDefinitions earlier) {
    CommandReader in = command.cursor();
    Token start = in.next();
    if (!in.atName()) {
      throw in.expected("a name for the tactic");
    }
    Token name = in.next();
    if (ScriptFormat.isReserved(name.text())) {
      throw name.error(name.text() + " is built in; choose another name");
    }
    List<String> parameters = new ArrayList<>();
    while (in.atName()) {
      Token parameter = in.next();
      if (parameters.contains(parameter.text())) {
        throw parameter.error("there is already a parameter " + Spelling.name(parameter.text()));
      }
      parameters.add(parameter.text());
    }
    if (!in.accept("=")) {
      throw in.expected("a parameter or '=', as in `tactic NAME x y = ...`");
    }
    TacticExpr body =
        new TacticReader(
                in, earlier, Stream.concat(parameters.stream(), Stream.of(name.text())).toList())
            .whole();
    Token stop = in.peek();
    in.expect(".");
    String text = command.source().text();
    return new TacticDefinition(
        name.text(),
        List.copyOf(parameters),
        body,
        earlier,
        usage(
            name.text(),
            parameters,
            commentAbove(command),
            text.substring(start.start(), stop.end())));
  }

  private static String commentAbove(Command command) {
    List<String> comment = new ArrayList<>();
    for (String line : command.text().lines().map(String::strip).toList()) {
      if (line.isEmpty()) {
        comment.clear();
      } else if (line.startsWith("--")) {
        comment.add(line.replaceFirst("^-- ?", ""));
      } else {
        break;
      }
    }
    return String.join("\n", comment);
  }

  /** The comment's first sentence is the summary. */
  private static Usage usage(String name, List<String> parameters, String comment, String text) {
    String example = "";
    String fails = "";
    String prose = "";
    for (String paragraph : comment.split("\n\n", -1)) {
      if (paragraph.startsWith(EXAMPLE)) {
        example = paragraph.substring(EXAMPLE.length()).stripIndent().strip();
      } else if (paragraph.startsWith(FAILS)) {
        fails = paragraph.substring(FAILS.length()).replace('\n', ' ').strip();
      } else {
        prose = (prose + " " + paragraph.replace('\n', ' ')).strip();
      }
    }
    String[] sentences = prose.split("\\.( |$)", 2);
    String summary = sentences[0].isEmpty() ? "a tactic of your own" : sentences[0];
    return new Usage(
        Stream.concat(Stream.of(name), parameters.stream().map(p -> p.toUpperCase(Locale.ROOT)))
            .collect(Collectors.joining(" ")),
        parameters.isEmpty() ? Usage.Argument.NONE : Usage.Argument.ATOM,
        Character.toLowerCase(summary.charAt(0)) + summary.substring(1),
        sentences.length > 1 ? sentences[1] : "",
        text,
        example,
        fails);
  }
}

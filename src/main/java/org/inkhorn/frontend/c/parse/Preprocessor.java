package org.inkhorn.frontend.c.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.c.parse.CToken.Kind;
import org.inkhorn.source.Place;

/** Expands macros without parameters and follows {@code #ifdef}. No header is read. */
public final class Preprocessor {
  private static final int MOST_EXPANDED = 1_000_000;
  private static final int DEEPEST = 200;
  private static final Set<String> PRAGMAS_WITH_MEANING = Set.of("pop_macro", "redefine_extname");

  /** The macros that the standard has every compiler define. */
  private static final Set<String> PREDEFINED =
      Set.of(
          "__STDC__",
          "__STDC_VERSION__",
          "__STDC_HOSTED__",
          "__FILE__",
          "__LINE__",
          "__DATE__",
          "__TIME__");

  private record Macro(boolean hasParameters, List<CToken> body) {}

  private record Conditional(CToken start, boolean taken) {}

  private final Map<String, Macro> macros = new HashMap<>();
  private final Deque<Conditional> conditionals = new ArrayDeque<>();
  private final List<CToken> output = new ArrayList<>();
  private final List<String> notes;
  private int expanded;

  private Preprocessor(List<String> notes) {
    this.notes = notes;
  }

  public static List<CToken> run(List<CToken> tokens, List<String> notes) {
    Preprocessor preprocessor = new Preprocessor(notes);
    for (Iterator<CToken> rest = tokens.iterator(); rest.hasNext(); ) {
      CToken token = rest.next();
      if (token.kind() == Kind.DIRECTIVE) {
        List<CToken> line = new ArrayList<>();
        for (CToken t = rest.next(); t.kind() != Kind.END_OF_DIRECTIVE; t = rest.next()) {
          line.add(t);
        }
        if (!line.isEmpty()) {
          preprocessor.obey(line.get(0), line.subList(1, line.size()));
        }
      } else if (preprocessor.isActive()) {
        preprocessor.expand(token, token.place(), new HashSet<>());
      }
    }
    if (!preprocessor.conditionals.isEmpty()) {
      throw preprocessor.conditionals.getFirst().start().error("this directive has no #endif");
    }
    return preprocessor.output;
  }

  private boolean isActive() {
    return conditionals.stream().allMatch(Conditional::taken);
  }

  private void obey(CToken directive, List<CToken> rest) {
    switch (directive.text()) {
      case "if", "ifdef", "ifndef" ->
          conditionals.push(new Conditional(directive, isActive() && holds(directive, rest)));
      case "else", "elif", "elifdef", "elifndef", "endif" -> {
        if (conditionals.isEmpty()) {
          throw directive.error("#" + directive.text() + " has no #if");
        }
        Conditional closed = conditionals.pop();
        if (directive.text().startsWith("elif") && isActive()) {
          throw directive.refusal("#" + directive.text() + " directives");
        }
        if (!directive.is("endif")) {
          conditionals.push(new Conditional(closed.start(), !closed.taken()));
        }
      }
      default -> {
        if (isActive()) {
          obeyUnconditional(directive, rest);
        }
      }
    }
  }

  private void obeyUnconditional(CToken directive, List<CToken> rest) {
    switch (directive.text()) {
      case "define" -> define(name(directive, rest), rest.subList(1, rest.size()));
      case "undef" -> macros.remove(name(directive, rest).text());
      case "include" -> {
        if (!rest.isEmpty() && rest.get(0).kind() == Kind.STRING) {
          notes.add("the header " + rest.get(0).text() + " was not read");
        }
      }
      case "pragma" -> {
        if (!rest.isEmpty() && PRAGMAS_WITH_MEANING.contains(rest.get(0).text())) {
          throw rest.get(0).refusal(rest.get(0).text() + " pragmas");
        }
        notes.add("#pragma lines were skipped");
      }
      default ->
          throw directive.refusal(
              directive.kind() == Kind.NUMBER
                  ? "line markers"
                  : "#" + directive.text() + " directives");
    }
  }

  private void define(CToken name, List<CToken> body) {
    if (name.is("NDEBUG")) {
      throw name.error("NDEBUG would switch the assertions off; remove it");
    }
    boolean hasParameters =
        !body.isEmpty() && body.get(0).is("(") && name.place().touches(body.get(0).place());
    macros.put(name.text(), new Macro(hasParameters, body));
  }

  private boolean holds(CToken directive, List<CToken> rest) {
    if (directive.is("if")) {
      if (rest.size() != 1 || !(rest.get(0).is("0") || rest.get(0).is("1"))) {
        throw directive.refusal("#if conditions other than 0 and 1");
      }
      return rest.get(0).is("1");
    }
    String name = name(directive, rest).text();
    boolean defined = macros.containsKey(name) || PREDEFINED.contains(name);
    if (!defined) {
      notes.add("the macro " + name + " was taken to be undefined");
    }
    return defined == directive.is("ifdef");
  }

  private static CToken name(CToken directive, List<CToken> rest) {
    if (rest.isEmpty() || rest.get(0).kind() != Kind.WORD) {
      throw directive.error("#" + directive.text() + " needs a name");
    }
    return rest.get(0);
  }

  private void expand(CToken token, Place use, Set<String> expanding) {
    CToken placed = new CToken(token.kind(), token.text(), use);
    Macro macro = macros.get(token.text());
    if (macro == null || !expanding.add(token.text())) {
      output.add(placed);
      return;
    }
    if (macro.hasParameters()) {
      throw placed.refusal("macros with parameters, such as " + token.text() + ",");
    }
    expanded += macro.body().size();
    if (expanded > MOST_EXPANDED || expanding.size() > DEEPEST) {
      throw placed.error("the expansion of this macro is too large");
    }
    macro.body().forEach(part -> expand(part, use, expanding));
    expanding.remove(token.text());
  }
}

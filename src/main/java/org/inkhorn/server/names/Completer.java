package org.inkhorn.server.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText;
import org.inkhorn.server.names.index.NameTable;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.shell.NameKind;
import org.inkhorn.shell.NextFiles;
import org.inkhorn.shell.NextWords;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.shell.Suggestion;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.interpreter.StandardLibrary;
import org.inkhorn.workspace.state.State;

/**
 * Completion at an offset. A tactic's line gets what the prompt would offer in the state before it.
 * A declaration that is being typed has no state of its own, so its names come from the index.
 */
final class Completer {
  private static final Set<NameKind> OF_A_GOAL =
      Set.of(NameKind.ATOM, NameKind.HYPOTHESIS, NameKind.CASE, NameKind.VARIABLE);

  private final Project project;
  private final Snapshot snapshot;
  private final FileIndex file;
  private final String text;
  private final int offset;

  Completer(Project project, Snapshot snapshot, int offset) {
    this.project = project;
    this.snapshot = snapshot;
    this.file = project.current();
    this.text = file.source().withPlainLineEnds();
    this.offset = Math.max(0, Math.min(offset, text.length()));
  }

  Completions completions() {
    Completions none = new Completions(new Span(offset, offset), List.of());
    Optional<Command> last =
        file.commands().stream()
            .takeWhile(command -> command.tokens().get(0).start() < offset)
            .reduce((earlier, later) -> later);
    List<Token> tokens =
        last.stream()
            .flatMap(command -> command.tokens().stream())
            .filter(token -> token.kind() != Token.Kind.END && token.start() < offset)
            .toList();
    Optional<Token> latest = tokens.stream().reduce((earlier, later) -> later);
    if (file.source().origin() != IndexedText.Origin.SCRIPT || isInComment(latest)) {
      return none;
    }
    if (latest.isPresent() && isInQuotes(latest.get())) {
      return tokens.size() == 2 && tokens.get(0).is("import") ? files(latest.get()) : none;
    }
    int start = offset;
    while (start > 0 && isOfName(text.charAt(start - 1))) {
      start--;
    }
    Completions whole = from(start, last, tokens);
    int dot = text.lastIndexOf('.', offset - 1) + 1;
    if (dot <= start) {
      return whole;
    }
    // A dot that joins no names ends a declaration, or the variables of a quantifier.
    String lead = text.substring(start, dot);
    return whole.suggestions().stream().anyMatch(each -> each.text().startsWith(lead))
        ? whole
        : dot == offset ? none : from(dot, last, tokens);
  }

  private static boolean isOfName(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '\'' || c == '.';
  }

  /** A word that is put at the offset is then no token. */
  private boolean isInComment(Optional<Token> latest) {
    int gap = Math.min(latest.map(Token::end).orElse(0), offset);
    List<Token> probe = Lexer.tokens(new Source("", text.substring(gap, offset) + " x"));
    return probe.isEmpty() || !probe.get(probe.size() - 1).is("x");
  }

  private boolean isInQuotes(Token token) {
    return token.kind() == Token.Kind.ERROR
        ? offset <= token.end()
        : token.kind() == Token.Kind.STRING && offset < token.end();
  }

  private Completions files(Token string) {
    String typed = text.substring(string.start() + 1, offset);
    Path folder = Objects.requireNonNullElse(snapshot.path().getParent(), Path.of(""));
    Stream<Suggestion> files =
        NextFiles.after(folder, typed).stream()
            .filter(path -> project.allows(Input.resolve(folder, path, null)))
            .filter(path -> !folder.resolve(path).equals(snapshot.path()))
            .map(
                path ->
                    new Suggestion(
                        path, NameKind.FILE, path.endsWith("/") ? "a folder" : "a file"));
    Stream<Suggestion> library =
        StandardLibrary.PARTS.stream()
            .map(
                p ->
                    new Suggestion(
                        StandardLibrary.SCHEME + p, NameKind.FILE, "the standard library"));
    return new Completions(new Span(string.start() + 1, offset), NextWords.all(files, library));
  }

  /** For a word that starts here. */
  private Completions from(int start, Optional<Command> last, List<Token> tokens) {
    List<Token> before = tokens.stream().filter(token -> token.end() <= start).toList();
    Span word = new Span(start, offset);
    if (before.isEmpty()) {
      return new Completions(word, firstWords(start));
    }
    Command command = last.orElseThrow();
    Token previous = before.get(before.size() - 1);
    boolean sameLine = text.lastIndexOf('\n', start - 1) < previous.end();
    boolean declares = command.isDeclaration() || (sameLine && command.startsWith("def", "alias"));
    boolean isLast = before.size() == command.tokens().size() - 1;
    if (declares ? isLast && previous.is(".") && !endsBinders(before) : !sameLine) {
      return new Completions(word, firstWords(start));
    }
    int commandStart = before.get(0).start();
    if (command.startsWith("tactic")) {
      int sign = (int) before.stream().takeWhile(token -> !token.is("=")).count();
      return new Completions(
          word,
          sign == before.size()
              ? List.of()
              : inTactic(before.subList(sign + 1, before.size()), commandStart, false));
    }
    return new Completions(
        word, declares ? inDeclaration(before, start) : inTactic(before, commandStart, true));
  }

  private static boolean endsBinders(List<Token> before) {
    for (int i = before.size() - 2; i >= 0; i--) {
      Token token = before.get(i);
      if (token.is("forall") || token.is("exists")) {
        return true;
      }
      if (token.is(".") || token.is("==>")) {
        return false;
      }
    }
    return false;
  }

  /** Tactics come first in a proof, and are left out where none is under way. */
  private List<Suggestion> firstWords(int start) {
    Optional<State> state = snapshot.stateAt(start);
    boolean inProof = state.map(known -> known.current().isPresent()).orElse(true);
    boolean finished = state.filter(s -> inProof && s.unfinished().isEmpty()).isPresent();
    Set<String> ofFiles = new HashSet<>();
    Stream.of(Keyword.values())
        .filter(keyword -> keyword.kind() != Keyword.Kind.PROMPT)
        .filter(keyword -> inProof || (keyword != Keyword.QED && keyword != Keyword.ABORT))
        .forEach(keyword -> ofFiles.add(keyword.word()));
    Stream.of(ShellCommand.values())
        .filter(ShellCommand::isDeclaration)
        .forEach(row -> ofFiles.add(row.usage().name()));
    return new NextWords(state.orElse(snapshot.lastState()))
        .after(List.of()).stream()
            .filter(
                each -> each.kind() == NameKind.TACTIC ? inProof : ofFiles.contains(each.text()))
            .sorted(Comparator.comparing(each -> !(finished && each.text().equals("qed"))))
            .toList();
  }

  private List<Suggestion> inTactic(List<Token> before, int start, boolean hasGoal) {
    List<String> words = new ArrayList<>();
    for (Token token : before) {
      int last = words.size() - 1;
      if (token.is("-") && last >= 0 && words.get(last).equals("<")) {
        words.set(last, "<-");
      } else {
        words.add(token.text());
      }
    }
    Optional<State> state = snapshot.stateAt(start);
    NextWords next = new NextWords(state.orElse(snapshot.lastState()));
    Usage.Argument argument = next.argument(words);
    Stream<Suggestion> offered =
        next.after(words).stream()
            .filter(each -> (hasGoal && state.isPresent()) || !OF_A_GOAL.contains(each.kind()))
            .filter(each -> argument != Usage.Argument.TERM || each.kind() != NameKind.TYPE)
            .filter(
                each ->
                    argument != Usage.Argument.TOPIC
                        || each.kind() == NameKind.TACTIC
                        || words.equals(List.of("help")));
    // The checker has not come this far, but the index knows what is declared on the way.
    Stream<Suggestion> declared =
        state.isPresent()
            ? Stream.empty()
            : switch (argument) {
              case HYPOTHESIS, RULE -> visible(Space.LEMMAS, start);
              case TERM -> visible(Space.VALUES, start);
              case TOPIC -> visible(Space.TACTICS, start);
              default -> Stream.empty();
            };
    return NextWords.all(offered, declared);
  }

  private List<Suggestion> inDeclaration(List<Token> before, int start) {
    Token keyword = before.get(0);
    Token previous = before.get(before.size() - 1);
    if (before.size() == 1 || previous.is("with") || previous.is("as") || keyword.is("import")) {
      return List.of();
    }
    int depth = before.stream().mapToInt(t -> t.is("(") ? 1 : t.is(")") ? -1 : 0).sum();
    boolean afterSign = before.stream().anyMatch(token -> token.is("="));
    boolean inRow =
        before.stream()
            .filter(token -> token.is("|") || token.is("with"))
            .reduce((earlier, later) -> later)
            .filter(token -> token.is("|"))
            .isPresent();
    boolean isLabel =
        previous.is(":")
            && (before.size() == 3
                || (before.size() > 3
                    && Set.of("|", "and").contains(before.get(before.size() - 3).text())));
    return switch (keyword.text()) {
      case "type" -> afterSign && depth > 0 ? types(start) : List.of();
      case "alias" -> afterSign ? types(start) : List.of();
      case "function" -> types(start);
      case "inductive", "def" ->
          !inRow || (previous.is(":") && !isLabel) ? types(start) : terms(keyword, start);
      case "lemma", "theorem", "assume" ->
          previous.is(":") && !isLabel ? types(start) : terms(keyword, start);
      default -> List.of();
    };
  }

  private List<Suggestion> types(int start) {
    return NextWords.all(
        visible(Space.TYPES, start),
        Stream.of("Int", "Bool", "Real", "Array", "BitVec")
            .map(sort -> new Suggestion(sort, NameKind.TYPE, "built in")));
  }

  private List<Suggestion> terms(Token keyword, int start) {
    Stream<Suggestion> variables =
        file.entities().stream()
            .filter(entity -> entity.kind() == NameKind.CLAUSE || entity.kind() == NameKind.LEMMA)
            .filter(entity -> entity.nameSpan().start() > keyword.start())
            .filter(entity -> entity.declaration().start() <= start)
            .reduce((earlier, later) -> later)
            .stream()
            .flatMap(owner -> owner.members().stream())
            .filter(each -> each.kind() == NameKind.VARIABLE && each.nameSpan().start() != start)
            .filter(each -> each.nameSpan().start() < start || !each.is(Entity.Trait.INNER))
            .map(
                each ->
                    new Suggestion(Spelling.name(each.name()), NameKind.VARIABLE, "a variable"));
    Stream<Suggestion> words =
        Stream.of("forall", "exists", "if", "true", "false")
            .map(word -> new Suggestion(word, NameKind.KEYWORD, "built in"));
    return NextWords.all(variables, visible(Space.VALUES, start), words);
  }

  /** The latest first, and those that start with {@code std.} last. */
  private Stream<Suggestion> visible(Space space, int start) {
    return file.names().entries().stream()
        .filter(entry -> entry.space() == space && entry.since() <= start)
        .sorted(
            Comparator.comparing((NameTable.Entry entry) -> entry.name().startsWith(Scope.LIBRARY))
                .thenComparing(entry -> -entry.since()))
        .map(
            entry ->
                new Suggestion(
                    Spelling.name(entry.name()),
                    entry.entity().kind(),
                    Outline.detail(entry.entity())));
  }
}

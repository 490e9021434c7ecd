package org.inkhorn.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.Var;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;
import org.inkhorn.workspace.state.Reopening;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands, and what each takes according to its usage. */
public final class Completion implements Completer {
  /** A synopsis that ends in fixed words, such as {@code view terms|plain}. */
  private static final Pattern CHOICES = Pattern.compile("\\S+ \\[?([a-z]+(?:\\|[a-z]+)+)]?");

  private final Supplier<State> states;

  public Completion(Supplier<State> states) {
    this.states = states;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before = line.words().subList(0, line.wordIndex());
    if (before.size() == 1 && argumentOf(before.get(0)) == Usage.Argument.FILE) {
      boolean quoted = line.line().contains("\"");
      for (String path : files(line.word())) {
        boolean folder = path.endsWith("/");
        candidates.add(
            new Candidate(
                quoted ? path : "\"" + path + (folder ? "" : "\""),
                path,
                null,
                null,
                null,
                null,
                !folder));
      }
    } else {
      words(before).forEach(word -> candidates.add(new Candidate(word)));
    }
  }

  /** The words that may follow these. */
  public List<String> words(List<String> line) {
    State state = states.get();
    List<String> before = lastTactic(line);
    String synopsis =
        before.isEmpty() ? "" : usageOf(before.get(0)).map(Usage::synopsis).orElse("");
    Matcher choices = CHOICES.matcher(synopsis);
    if (choices.matches()) {
      return before.size() == 1 ? List.of(choices.group(1).split("\\|", -1)) : List.of();
    }
    List<Judgment> open =
        state.current().stream()
            .flatMap(s -> s.attempt().proof().open().stream())
            .map(Proof.Goal::judgment)
            .toList();
    Stream<String> atoms =
        open.stream().limit(1).flatMap(goal -> goal.atoms().stream()).map(Premise::name);
    Stream<String> hypotheses =
        open.stream().limit(1).flatMap(goal -> goal.hypotheses().stream()).map(Hypothesis::name);
    Usage.Argument argument =
        before.isEmpty()
            ? Usage.Argument.TOPIC
            : before.contains("with") || before.contains(":=")
                ? Usage.Argument.TERM
                : argumentOf(before.get(0));
    if (before.size() > 1
        && !synopsis.contains("LEMMA...")
        && (argument == Usage.Argument.HYPOTHESIS || argument == Usage.Argument.CLAUSE)) {
      if (!synopsis.contains("[to ")) {
        return List.of("with");
      }
      return before.size() == 2
          ? List.of("to", "with")
          : Stream.concat(atoms, Stream.of("with")).toList();
    }
    if (before.size() > 1 && argument == Usage.Argument.RULE) {
      return List.of("with");
    }
    Scope scope = state.scope();
    Stream<String> variables =
        open.stream().limit(1).flatMap(goal -> goal.variables().keySet().stream());
    Stream<String> words =
        switch (argument) {
          case NONE, FILE -> Stream.empty();
          case TOPIC -> ShellCommand.vocabulary(state).stream().map(Usage::name);
          case ATOM ->
              synopsis.startsWith("induction") ? Stream.concat(atoms, spelt(variables)) : atoms;
          case HYPOTHESIS -> spelt(Stream.concat(hypotheses, state.lemmas().keySet().stream()));
          case CLAUSE -> clauses(scope);
          case RULE ->
              Stream.concat(
                  spelt(Stream.concat(hypotheses, state.lemmas().keySet().stream())),
                  clauses(scope));
          case WITNESS ->
              spelt(
                  open.stream()
                      .limit(1)
                      .flatMap(goal -> goal.head().witnesses().stream())
                      .map(Var::name));
          case CASE ->
              spelt(
                  state.current().stream()
                      .map(statement -> new CasePaths(statement.attempt().proof()))
                      .flatMap(paths -> open.stream().map(paths::of))
                      .filter(path -> !path.isEmpty()));
          case TERM -> spelt(Stream.concat(scope.names(Scope.Kind.values()).stream(), variables));
          case SEARCH_OPTION ->
              before.contains("using")
                  ? spelt(state.lemmas().keySet().stream())
                  : Stream.of("paper", "keep", "using");
          case GOAL ->
              spelt(
                  Stream.concat(
                      state.open().stream().map(Statement::name),
                      Reopening.candidates(state).stream()));
          case NAME ->
              spelt(
                  Stream.of(
                          scope
                              .names(Scope.Kind.TYPE, Scope.Kind.FUNCTION, Scope.Kind.PREDICATE)
                              .stream(),
                          state.names().stream(),
                          hypotheses)
                      .flatMap(names -> names));
        };
    return words.distinct().toList();
  }

  /** The words of the tactic that is being typed: those after the last semicolon, less arrows. */
  private static List<String> lastTactic(List<String> line) {
    int start = line.size();
    while (start > 0 && !line.get(start - 1).endsWith(";")) {
      start--;
    }
    return line.subList(start, line.size()).stream()
        .dropWhile("try"::equals)
        .filter(word -> !word.equals("<-"))
        .toList();
  }

  private Usage.Argument argumentOf(String command) {
    return usageOf(command).map(Usage::arguments).orElse(Usage.Argument.NONE);
  }

  private Optional<Usage> usageOf(String command) {
    return ShellCommand.vocabulary(states.get()).stream()
        .filter(usage -> usage.name().equals(command))
        .findFirst();
  }

  private static Stream<String> spelt(Stream<String> names) {
    return names.map(Spelling::name);
  }

  private static Stream<String> clauses(Scope scope) {
    Printer printer = new Printer(scope, Printer.Style.UNICODE);
    return scope.theory().predicates().stream()
        .flatMap(p -> p.clauses().stream().map(clause -> printer.clauseName(p, clause.label())));
  }

  /** The folders, with a slash, and the input files, beside the path typed so far. */
  public static List<String> files(String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    try (Stream<Path> entries = Files.list(Input.resolve(Path.of("."), folder, null))) {
      return entries
          .filter(path -> Files.isDirectory(path) || Languages.isInput(path))
          .map(path -> folder + path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
          .filter(path -> typed.startsWith(folder + ".") || !path.startsWith(folder + "."))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException | InputError noSuchFolder) {
      return List.of();
    }
  }
}

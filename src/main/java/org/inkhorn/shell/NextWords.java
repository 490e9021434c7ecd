package org.inkhorn.shell;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.state.Reopening;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;

/** Completion, at the prompt and in editors: the commands, and what each takes by its usage. */
public final class NextWords {
  /** A synopsis that ends in fixed words, such as {@code view terms|plain}. */
  private static final Pattern CHOICES = Pattern.compile("\\S+ \\[?([a-z]+(?:\\|[a-z]+)+)]?");

  /** The words after which a tactic is still to come. */
  private static final Pattern LEADING =
      Pattern.compile("try|repeat|progress|single|solve|first|[(\\[]|\\d+");

  private static final Suggestion TO = keyword("to", "an atom for each premise");
  private static final Suggestion WITH = keyword("with", "terms for variables");

  private final State state;
  private final Scope scope;
  private final Printer printer;
  private final FunctionFacts functions;
  private final Optional<ProofAttempt> attempt;
  private final Optional<Judgment> goal;

  public NextWords(State state) {
    this.state = state;
    this.scope = state.scope();
    this.printer = new Printer(scope, Printer.Style.UNICODE).withNotation();
    this.functions = new FunctionFacts(state.lemmas());
    this.attempt = state.current().map(Statement::attempt);
    this.goal =
        attempt.flatMap(a -> a.proof().open().stream().findFirst()).map(Proof.Goal::judgment);
  }

  /** What comes after the words of a line. */
  public Usage.Argument argument(List<String> line) {
    List<String> before = lastTactic(line);
    if (before.isEmpty()) {
      return Usage.Argument.TOPIC;
    }
    String command = before.get(0);
    boolean isTerm =
        before.contains("with")
            || before.contains(":=")
            || (command.equals("weaken") && before.contains("to"));
    return isTerm
        ? Usage.Argument.TERM
        : usageOf(command).map(Usage::arguments).orElse(Usage.Argument.NONE);
  }

  /** The words that may follow these, the likeliest first. Files are left to the caller. */
  public List<Suggestion> after(List<String> line) {
    List<String> before = lastTactic(line);
    String synopsis =
        before.isEmpty() ? "" : usageOf(before.get(0)).map(Usage::synopsis).orElse("");
    Matcher choices = CHOICES.matcher(synopsis);
    if (choices.matches()) {
      return before.size() == 1
          ? Stream.of(choices.group(1).split("\\|", -1))
              .map(word -> keyword(word, synopsis))
              .toList()
          : List.of();
    }
    Usage.Argument argument = argument(line);
    if (before.contains("as")) {
      return List.of();
    }
    if (before.size() > 1
        && !synopsis.contains("LEMMA...")
        && (argument == Usage.Argument.HYPOTHESIS || argument == Usage.Argument.CLAUSE)) {
      if (!synopsis.contains("[to ")) {
        return List.of(WITH);
      }
      return before.size() == 2 ? List.of(TO, WITH) : all(atoms(), Stream.of(WITH));
    }
    if (before.size() > 1 && argument == Usage.Argument.RULE) {
      return List.of(WITH);
    }
    return switch (argument) {
      case NONE, FILE -> List.of();
      case TOPIC -> commands();
      case ATOM -> all(atoms(), synopsis.startsWith("induction") ? variables() : Stream.empty());
      case HYPOTHESIS -> all(hypotheses(), lemmas());
      case CLAUSE -> clauses().toList();
      case RULE -> all(hypotheses(), lemmas(), clauses());
      case WITNESS -> goal.stream().flatMap(g -> variables(g.head().witnesses())).toList();
      case CASE -> all(cases());
      case TERM -> all(targets(before), variables(), declared(Scope.Kind.values()));
      case SEARCH_OPTION -> before.contains("using") ? lemmas().toList() : searchOptions();
      case GOAL ->
          all(
              statements(state.open().stream().map(Statement::name), "unproved"),
              statements(Reopening.candidates(state).stream(), "has a sorry"));
      case NAME ->
          all(
              declared(Scope.Kind.TYPE, Scope.Kind.FUNCTION, Scope.Kind.PREDICATE),
              statements(state.names().stream(), "a statement"),
              hypotheses());
    };
  }

  /** The words of the tactic that is being typed: those after the last separator, less arrows. */
  private static List<String> lastTactic(List<String> line) {
    int start = line.size();
    while (start > 0 && !line.get(start - 1).endsWith(";") && !line.get(start - 1).equals("|")) {
      start--;
    }
    List<String> words =
        line.subList(start, line.size()).stream()
            .dropWhile(LEADING.asMatchPredicate())
            .filter(word -> !word.equals("<-"))
            .toList();
    int body = words.indexOf("in") + 1;
    return body > 0 && words.get(0).equals("pick")
        ? lastTactic(words.subList(body, words.size()))
        : words;
  }

  private Optional<Usage> usageOf(String command) {
    return ShellCommand.vocabulary(state).stream()
        .filter(usage -> usage.name().equals(command))
        .findFirst();
  }

  private List<Suggestion> commands() {
    return all(
        state.tactics().vocabulary().stream()
            .map(usage -> new Suggestion(usage.name(), NameKind.TACTIC, usage.summary())),
        Stream.of(ShellCommand.values())
            .map(ShellCommand::usage)
            .map(usage -> keyword(usage.name(), usage.summary())));
  }

  private static List<Suggestion> searchOptions() {
    return List.of(
        keyword("paper", "keep to the strategy of Unno and Torii"),
        keyword("keep", "keep the lemmas that are found, even without an answer"),
        keyword("using", "use only these lemmas"));
  }

  /** The atom, the hypothesis or the variable's type that has this name in the first goal. */
  public Optional<String> inGoal(String name) {
    return goal.flatMap(
        first -> {
          String atom = attempt.orElseThrow().names().in(first).getOrDefault(name, name);
          return first.has(atom)
              ? Optional.of(printer.atom(first.atom(atom).atom()))
              : first
                  .hypothesis(name)
                  .map(hypothesis -> claim(hypothesis.claim()))
                  .or(
                      () ->
                          Optional.ofNullable(first.variables().get(name))
                              .map(v -> printer.sort(v.sort())));
        });
  }

  /** The atoms of the first goal, under their given names too. */
  private Stream<Suggestion> atoms() {
    return goal.stream()
        .flatMap(
            first -> {
              Map<String, String> given = attempt.orElseThrow().names().in(first);
              return Stream.concat(
                      given.keySet().stream(), first.atoms().stream().map(atom -> atom.name()))
                  .map(
                      name ->
                          named(
                              name,
                              NameKind.ATOM,
                              printer.atom(first.atom(given.getOrDefault(name, name)).atom())));
            });
  }

  private Stream<Suggestion> hypotheses() {
    return goal.stream()
        .flatMap(first -> first.hypotheses().stream())
        .map(each -> named(each.name(), NameKind.HYPOTHESIS, claim(each.claim())));
  }

  private Stream<Suggestion> variables() {
    return goal.stream().flatMap(first -> variables(first.variables().values()));
  }

  private Stream<Suggestion> variables(Collection<Var> variables) {
    return variables.stream().map(v -> named(v.name(), NameKind.VARIABLE, printer.sort(v.sort())));
  }

  /** Just after {@code with}, the variables of the lemma or clause that can be given a value. */
  private Stream<Suggestion> targets(List<String> before) {
    if (before.size() < 3 || !before.get(before.size() - 1).equals("with")) {
      return Stream.empty();
    }
    String rule = before.get(1);
    Stream<Set<Var>> ofLemma =
        Stream.ofNullable(state.lemmas().get(rule)).map(lemma -> lemma.claim().variables());
    int dot = Math.max(rule.lastIndexOf('.'), 0);
    Stream<Set<Var>> ofClause =
        scope.predicate(rule.substring(0, dot)).stream()
            .flatMap(predicate -> predicate.clauses().stream())
            .filter(clause -> clause.label().equals(rule.substring(dot + 1)))
            .map(clause -> clause.variables());
    return Stream.concat(ofLemma, ofClause).flatMap(this::variables);
  }

  private Stream<Suggestion> lemmas() {
    return state.lemmas().entrySet().stream()
        .map(lemma -> named(lemma.getKey(), NameKind.LEMMA, claim(lemma.getValue().claim())));
  }

  private String claim(Claim claim) {
    return printer.claimWithCalls(claim, functions::isFunction);
  }

  private static Stream<Suggestion> statements(Stream<String> names, String detail) {
    return names.map(name -> named(name, NameKind.LEMMA, detail));
  }

  private Stream<Suggestion> clauses() {
    return scope.theory().predicates().stream()
        .flatMap(
            owner ->
                owner.clauses().stream()
                    .map(
                        clause ->
                            new Suggestion(
                                printer.clauseName(owner, clause.label()),
                                NameKind.CLAUSE,
                                printer.clause(clause))));
  }

  private Stream<Suggestion> cases() {
    return attempt.map(ProofAttempt::proof).stream()
        .flatMap(
            proof -> proof.open().stream().map(Proof.Goal::judgment).map(new CasePaths(proof)::of))
        .filter(path -> !path.isEmpty())
        .map(path -> named(path, NameKind.CASE, "an open case"));
  }

  private Stream<Suggestion> declared(Scope.Kind... kinds) {
    return Stream.of(kinds)
        .filter(kind -> kind != Scope.Kind.DEF)
        .flatMap(kind -> scope.names(kind).stream().flatMap(n -> scope.find(n, kind).stream()))
        .map(this::declared);
  }

  private Suggestion declared(Scope.Entry entry) {
    if (entry.meaning() instanceof Predicate predicate) {
      List<Sort> sorts = predicate.sorts();
      return scope.source(predicate).isEmpty()
          ? named(entry.name(), NameKind.PREDICATE, signature(sorts))
          : function(entry, sorts.subList(0, sorts.size() - 1), sorts.get(sorts.size() - 1));
    }
    if (entry.meaning() instanceof Symbol.Uninterpreted function) {
      return function(entry, function.parameters(), function.sort());
    }
    if (entry.meaning() instanceof Scope.Variant variant) {
      return named(entry.name(), NameKind.CONSTRUCTOR, "of " + variant.datatype().name());
    }
    return entry.meaning() instanceof Scope.Field field
        ? named(entry.name(), NameKind.SELECTOR, "of " + field.variant().datatype().name())
        : named(entry.name(), NameKind.TYPE, "a type");
  }

  private Suggestion function(Scope.Entry entry, List<Sort> parameters, Sort result) {
    return named(
        entry.name(), NameKind.FUNCTION, signature(parameters) + ": " + printer.sort(result));
  }

  private String signature(List<Sort> sorts) {
    return sorts.stream().map(printer::sort).collect(Collectors.joining(", ", "(", ")"));
  }

  private static Suggestion named(String name, NameKind kind, String detail) {
    return new Suggestion(Spelling.name(name), kind, detail);
  }

  private static Suggestion keyword(String word, String detail) {
    return new Suggestion(word, NameKind.KEYWORD, detail);
  }

  /** In order, with each word once. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static List<Suggestion> all(Stream<Suggestion>... groups) {
    Set<String> seen = new HashSet<>();
    return Stream.of(groups)
        .flatMap(Function.identity())
        .filter(suggestion -> seen.add(suggestion.text()))
        .toList();
  }
}

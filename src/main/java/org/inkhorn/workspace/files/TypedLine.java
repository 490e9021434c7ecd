package org.inkhorn.workspace.files;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.interpreter.StandardLibrary;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A command or comment as it was typed.
 *
 * @param folder what a path in it is relative to
 * @param searched what it did, if it is an {@code auto}
 * @param steps single steps that do the same, if it may have searched or has several parts
 * @param answers what each {@code auto} in it found, for the file of kept steps
 * @param subject the statement that was current before it, or that a {@code goal} turns to; null if
 *     it is about no statement
 * @param stated the statement that it makes
 * @param fromFile whether it was read from a script, and not typed
 * @param load the {@code load} command that brought it
 * @param origin the file whose opening brought it
 * @param move where in its proof it worked
 */
public record TypedLine(
    String text,
    Path folder,
    @Nullable SearchReplay searched,
    @Nullable String steps,
    List<KeptAnswer> answers,
    @Nullable String subject,
    @Nullable String stated,
    boolean fromFile,
    @Nullable String load,
    @Nullable Path origin,
    CaseMove move) {
  /** Heads the comment that keeps commands which could not be run. */
  static final String NOT_REPLAYED = "Not replayed:";

  private static final Pattern MARGIN = Pattern.compile("(?md)^[ \\t]*(?=\\S)");

  /** Heads the lines of a {@code reload}, which start from nothing. */
  static final TypedLine RESTART = plain("", Path.of("")).readFromFile(true).broughtBy("reload");

  static TypedLine plain(String text, Path folder) {
    return new TypedLine(
        text, folder, null, null, List.of(), null, null, false, null, null, CaseMove.NONE);
  }

  static TypedLine of(
      String text, Path folder, State before, Transition done, List<KeptAnswer> answers) {
    String steps = SingleSteps.of(before, done);
    SearchReplay searched = steps == null ? null : SearchReplay.of(done, steps);
    return new TypedLine(
            text, folder, searched, steps, answers, null, null, false, null, null, CaseMove.NONE)
        .between(before, done.state());
  }

  /** This line, knowing which statements it is about. */
  public TypedLine between(State before, State after) {
    boolean states = startsWith("theorem") || startsWith("lemma");
    boolean inProof = states || command().filter(TypedLine::actsOnProof).isPresent();
    String was = before.current().map(Statement::name).orElse(null);
    String is = after.current().map(Statement::name).orElse(null);
    String about = startsWith("goal") ? is : inProof ? was : null;
    CaseMove made = inProof ? CaseMove.of(before, after, startsWith("case")) : CaseMove.NONE;
    return new TypedLine(
        text,
        folder,
        searched,
        steps,
        answers,
        about,
        states ? is : null,
        fromFile,
        load,
        origin,
        made);
  }

  private static boolean actsOnProof(Command command) {
    return !command.isDeclaration()
        && Keyword.of(command).filter(keyword -> keyword.kind() == Keyword.Kind.QUERY).isEmpty();
  }

  TypedLine readFromFile(boolean read) {
    return new TypedLine(
        text, folder, searched, steps, answers, subject, stated, read, load, origin, move);
  }

  TypedLine broughtBy(String command) {
    return new TypedLine(
        text, folder, searched, steps, answers, subject, stated, fromFile, command, origin, move);
  }

  TypedLine openedFrom(@Nullable Path file) {
    return new TypedLine(
        text, folder, searched, steps, answers, subject, stated, fromFile, load, file, move);
  }

  /** Whether the commands before it no longer count. */
  public boolean isRestart() {
    return text.isEmpty() && "reload".equals(load);
  }

  /**
   * With this margin before the command and the comments above it. Later lines of the command stay,
   * since they may lie inside a quoted name.
   */
  TypedLine indented(String margin) {
    int start = command().map(command -> command.tokens().get(0).start()).orElse(text.length());
    int end = Math.min(text.length(), start + 1);
    if (text.substring(0, start).contains("/*")) {
      return this;
    }
    String moved = MARGIN.matcher(text.substring(0, end)).replaceAll(margin) + text.substring(end);
    return new TypedLine(
        moved, folder, searched, steps, answers, subject, stated, fromFile, load, origin, move);
  }

  /** The comments around the command, without it; blank if it has none. */
  TypedLine commentAlone() {
    List<Token> tokens = command().orElseThrow().tokens();
    String rest =
        text.substring(0, tokens.get(0).start())
            + text.substring(tokens.get(tokens.size() - 1).end()).stripLeading();
    return plain(rest.stripTrailing(), folder).readFromFile(fromFile);
  }

  boolean endsProof() {
    return startsWith("qed") || startsWith("abort");
  }

  /** What to run in its place, so as not to repeat a search that succeeded. */
  String withoutSearch() {
    boolean found =
        steps != null
            && (searched != null
                || steps.lines().anyMatch(step -> step.matches("  (refute|disprove)\\b.*")));
    return found ? Objects.requireNonNull(steps) : text;
  }

  /**
   * The lines as a script. Another run of a search may find other lemmas, so a search that later
   * lines need is written out. So are those before it, whose lemmas could otherwise take its names.
   *
   * @param keepsSteps whether the answers of {@code auto} will be kept beside the script
   */
  public static String script(List<TypedLine> lines, Path folder, boolean keepsSteps) {
    StringBuilder script = new StringBuilder();
    int lastNeeded = lastNeededSearch(lines, keepsSteps);
    for (int i = 0; i < lines.size(); i++) {
      TypedLine line = lines.get(i);
      SearchReplay search = line.searched;
      script
          .append(
              i <= lastNeeded && search != null ? line.writtenOut(search) : line.seenFrom(folder))
          .append('\n');
    }
    return script.toString();
  }

  /** The answers of each {@code auto} that the {@link #script} of these lines still has. */
  static List<KeptAnswer> answers(List<TypedLine> lines, boolean keepsSteps) {
    int lastNeeded = lastNeededSearch(lines, keepsSteps);
    return IntStream.range(0, lines.size())
        .filter(i -> i > lastNeeded || lines.get(i).searched == null)
        .mapToObj(lines::get)
        .flatMap(line -> line.answers.stream())
        .toList();
  }

  /** The index of the last search that later lines need, or -1. */
  private static int lastNeededSearch(List<TypedLine> lines, boolean keepsSteps) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      SearchReplay search = lines.get(i).searched;
      if (search != null && search.isNeededBy(lines.subList(i + 1, lines.size()), keepsSteps)) {
        return i;
      }
    }
    return -1;
  }

  /** The search as a comment, and its steps at the same depth. */
  private String writtenOut(SearchReplay search) {
    String last = text.substring(text.lastIndexOf('\n') + 1);
    String deeper = " ".repeat(Math.max(0, last.length() - last.stripLeading().length() - 2));
    return Stream.concat(
            text.lines()
                .map(
                    line ->
                        line.isBlank() || line.strip().startsWith("--")
                            ? line
                            : deeper + "  -- " + line.strip()),
            search.commands().lines().map(line -> deeper + line))
        .collect(Collectors.joining("\n"));
  }

  /** A lemma that only an {@code auto} uses does not count if the answer of that one is kept. */
  boolean mentions(Pattern name, boolean keepsSteps) {
    boolean isKept =
        keepsSteps && answers.stream().anyMatch(answer -> name.matcher(answer.steps()).find());
    return name.matcher(text).find() || (!isKept && steps != null && name.matcher(steps).find());
  }

  /** The text, with an import's path made relative to another folder. */
  private String seenFrom(Path other) {
    Optional<Token> found = tokensOf("import").map(tokens -> tokens.get(1));
    if (found.isEmpty() || Input.identity(other).equals(Input.identity(folder))) {
      return text;
    }
    Token path = found.get();
    if (StandardLibrary.isMeantBy(path.text(), folder)) {
      return text;
    }
    Path file = Input.resolve(folder, path.text(), null);
    if (Input.resolve(Path.of(""), path.text(), null).isAbsolute()) {
      return text;
    }
    Path from = Input.identity(other);
    Path to =
        Input.identity(Objects.requireNonNull(file.toAbsolutePath().getParent()))
            .resolve(Objects.requireNonNull(file.getFileName()));
    Path moved = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
    return text.substring(0, path.start())
        + Spelling.string(moved.toString().replace(File.separatorChar, '/'))
        + text.substring(path.end());
  }

  boolean isCommand() {
    return new CommandSplitter(new Source("", text)).hasNext();
  }

  boolean isUnreplayed() {
    return hasUnreplayed(text) && !isCommand();
  }

  /** Whether the text keeps commands as comments, because they could not be run. */
  public static boolean hasUnreplayed(String text) {
    return text.contains("-- " + NOT_REPLAYED);
  }

  boolean startsWith(String keyword) {
    return tokensOf(keyword).isPresent();
  }

  /** Whether it is a {@code goal} command without a comment. */
  boolean isBareGoal() {
    return !text.contains("--") && !text.contains("/*") && startsWith("goal");
  }

  private Optional<List<Token>> tokensOf(String keyword) {
    return text.contains(keyword)
        ? command().map(Command::tokens).filter(tokens -> tokens.get(0).is(keyword))
        : Optional.empty();
  }

  private Optional<Command> command() {
    CommandSplitter commands = new CommandSplitter(new Source("", text));
    return commands.hasNext() ? Optional.of(commands.next()) : Optional.empty();
  }
}

package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inkhorn.Slow;
import org.inkhorn.cli.terminal.Prompt;
import org.inkhorn.render.TacticsReference;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Slow
class DocsTest {
  private static final Pattern BLOCK =
      Pattern.compile("^```ih\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

  private static final Pattern CONSOLE =
      Pattern.compile(
          "^(```console\n\\$ \\./inkhorn ?([^\n]*)\n)(.*?)(?=^```)",
          Pattern.MULTILINE | Pattern.DOTALL);

  @Test
  void theReferenceOfTacticsIsTheTable() throws IOException {
    Golden.assertHolds(Path.of("docs/tactics.md"), TacticsReference.text());
  }

  @Test
  void thePageOfCommandsHasEachCommandAndTheRealDisplay() throws IOException {
    String page = Files.readString(Path.of("docs/commands.md"));
    Stream.of(ShellCommand.values())
        .filter(k -> !k.isDeclaration())
        .forEach(
            k -> assertThat(page).contains("`" + k.usage().synopsis().replace("|", "\\|") + "`"));
    String out = Invocation.typing("induct a1\nunfold a1\ncase step\n", "examples/mult.ih").out();
    assertThat(page).contains(out.substring(out.lastIndexOf("Goal 1")));
  }

  /** The entries are fragments, so a session gives each its context. */
  @Test
  void everyCounterpartOfRocqAndLeanWorks() throws IOException {
    String session =
        Files.readString(Path.of("src/test/resources/tutorial/from-rocq-and-lean.txt"));
    List<String> entries =
        Pattern.compile("(?m)^\\|.* \\| .* \\| (.*) \\|$")
            .matcher(
                Files.readString(Path.of("docs/from-rocq-and-lean.md"))
                    .replace("\\|", "¦")
                    .replace("| |", "|  |"))
            .results()
            .flatMap(row -> Pattern.compile("`([^`]+)`").matcher(row.group(1)).results())
            .map(entry -> entry.group(1).replace('¦', '|'))
            .toList();
    assertThat(entries)
        .contains("hint", "first [valid | simp]")
        .allSatisfy(
            entry ->
                assertThat(session).containsPattern("(?<!\\w)" + Pattern.quote(entry) + "(?!\\w)"));
    Invocation typed = Invocation.typing(session);
    assertThat(typed.err()).isEmpty();
    assertThat(typed.out()).contains("small: refuted").doesNotContain("changed nothing", "partial");
  }

  /** A console block is a command line and then all that the screen shows. */
  @ParameterizedTest
  @MethodSource("pages")
  void everyTranscriptIsReal(Path page) throws IOException {
    Golden.assertHolds(
        page,
        CONSOLE
            .matcher(Files.readString(page))
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1)
                            + TranscriptTest.screen(
                                found.group(3),
                                found.group(2).contains("--json") ? "> " : Prompt.FIRST_LINE,
                                Pattern.compile("\\S+")
                                    .matcher(found.group(2))
                                    .results()
                                    .map(word -> word.group())
                                    .toArray()))));
  }

  @Test
  void theScriptsOfTheLanguageExportWithTheirVerdicts(@TempDir Path folder) throws IOException {
    List<String> blocks =
        BLOCK
            .matcher(Files.readString(Path.of("docs/language.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(blocks).isNotEmpty();
    for (int i = 0; i < blocks.size(); i++) {
      Path script = Files.writeString(folder.resolve("script" + i + ".ih"), blocks.get(i));
      Path export = folder.resolve("export" + i + ".ih");
      assertThat(Invocation.typing("export \"" + export + "\"", script).code()).isZero();
      assertThat(verdicts(export)).as(blocks.get(i)).containsAll(verdicts(script));
    }
  }

  private static List<String> verdicts(Path script) {
    Invocation checked = Invocation.of("check", script);
    assertThat(checked.code()).as(checked.err()).isLessThan(3);
    return checked
        .out()
        .lines()
        .filter(line -> line.matches("\\S+: (proved|refuted|unknown).*"))
        .toList();
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(Stream.of(Path.of("README.md")), Golden.filesIn("docs", ".md").stream());
  }

  /**
   * A block may use the page's first block, if that states nothing. Imports start from the root of
   * the project. A proof that a block begins must be finished, though it may use sorry.
   */
  @ParameterizedTest
  @MethodSource("pages")
  void everyScriptReplays(Path page) throws IOException {
    List<String> blocks =
        BLOCK.matcher(Files.readString(page)).results().map(found -> found.group(1)).toList();
    try (Engine engine = new Engine(news -> {})) {
      for (String block : blocks) {
        boolean shared =
            !block.equals(blocks.get(0))
                && !Pattern.compile("\\b(lemma|theorem|import)\\b").matcher(blocks.get(0)).find();
        Source source = Sources.of(page.toString(), (shared ? blocks.get(0) : "") + block);
        Report report =
            FileRun.check(source.name(), () -> Input.of(Path.of("block.ih"), source), engine);
        assertThat(report.failure()).as(block).isNull();
        assertThat(report.state().open())
            .as(block)
            .noneMatch(statement -> statement.attempt().isStarted());
        assertThat(report.verdict() == Verdict.REFUTED)
            .as(block)
            .isEqualTo(block.contains("refute") || block.contains("disprove"));
      }
    }
  }
}

package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.cli.terminal.InputColours;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.Place;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;

class DisplayTest {
  private static String screen(TextStyle ink, String typed) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(out, true, StandardCharsets.UTF_8);
    new Main(
            new Streams(
                new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8)),
                print,
                print,
                Streams.Device.PIPE,
                ink),
            () -> Duration.ZERO,
            Invocation.STATE)
        .run("examples/mult.ih");
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void whatTheLastStepAddedIsHighlighted() {
    String out = screen(new TextStyle(true, false, () -> 200), "induct a1\nunfold a1\ncase step");
    assertThat(
            Pattern.compile("\\e\\[1;32m([^\\e]*)")
                .matcher(out.substring(out.lastIndexOf("Goal")))
                .results()
                .map(found -> found.group(1)))
        .containsExactly("Mult(x, y - 1, r1 - x)", "y ≠ 0");
  }

  @Test
  void aNarrowScreenGetsTheSameLinesWithAndWithoutColour() throws IOException {
    Path file = Path.of("src/test/resources/narrow.txt");
    String typed =
        "induct a1\nunfold a1\ncase step\nshow MultAcc\nhelp cases\nlemma long: (first + second > third || first * second < third - 1) && third != 0 ==> first = second.";
    String plain = screen(new TextStyle(false, false, () -> 44), typed);
    Golden.assertHolds(file, plain);
    assertThat(plain.lines()).allMatch(line -> line.length() <= 44);
    assertThat(screen(new TextStyle(true, false, () -> 44), typed).replaceAll("\\e\\[[0-9;]*m", ""))
        .isEqualTo(plain);
  }

  @Test
  void asciiHasASpellingForEverySign() {
    String help =
        ShellCommand.vocabulary(State.EMPTY).stream()
            .map(usage -> "help " + usage.name() + "\n")
            .collect(Collectors.joining());
    Invocation run =
        Invocation.typing(
            help + "induct a1\nunfold a1\nvalid\ntree\nshow", "--ascii", "examples/mult.ih");
    assertThat(run.out() + run.err())
        .contains("  |-     false")
        .matches("[ -~\n]*")
        .doesNotContain("\\u{");
    assertThat(Invocation.of("check", "--ascii", "examples/counterexample.ih").out())
        .contains("` Mult(-1, 1, -1)");
    assertThat(Invocation.typing("theorem t: φ > 0.", "--ascii").out()).contains("`\\u{3c6}` <= 0");
  }

  @Test
  void theMarkStaysUnderItsColumn() {
    assertThat(
            new TextStyle(false, false, () -> 30)
                .pointing("x + ".repeat(20) + "?" + " + y".repeat(20), new Place("", 1, 81)))
        .isEqualTo("  ... + x + x + ? + y + y + y \n                ^");
  }

  @Test
  void inputIsColouredAndKeptWhole() {
    String typed = "lemma l: P(1, \"open -- ≠\n\n -- note";
    assertThat(new InputColours().colour(typed).toString()).isEqualTo(typed);
    assertThat(new InputColours().colour(typed).toAnsi()).contains("35;1mlemma", "36mP", "33m1");
    assertThat(new InputColours().colour("def f\nalias A\ndestruct x; simp").toAnsi())
        .contains("35;1mdef", "35;1malias", "35;1mdestruct", "35;1msimp");
  }

  @Test
  void theShellCompletesCommandsAndOptions() {
    assertThat(Invocation.of("completion").out())
        .contains("complete -F _complete_inkhorn", "translate", "--export", "--ascii");
  }
}

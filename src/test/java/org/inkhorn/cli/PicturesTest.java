package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked without a browser, TeX or Graphviz. {@code .ci/pictures.py} uses those. */
class PicturesTest {
  private static final String HOSTILE = "load \"src/test/resources/pictures/hostile.ih\"";

  private static final String REDRAW =
      "redraw it: dot -Tsvg src/test/resources/pictures/mult.dot >docs/proof.svg";
  private static final Pattern ESCAPE = Pattern.compile("&#(\\d+);");

  @TempDir Path folder;

  private String export(String commands, String extension) throws IOException {
    Path file = folder.resolve("picture." + extension);
    assertThat(Invocation.typing(commands + "\nexport " + Spelling.string(file.toString())).err())
        .isEmpty();
    return Files.readString(file);
  }

  @Test
  void thePapersProofIsDrawnAsBefore() throws IOException {
    for (String extension : List.of("tex", "dot")) {
      Golden.assertHolds(
          Path.of("src/test/resources/pictures/mult." + extension),
          export("load \"examples/mult-by-hand.ih\"", extension));
    }
  }

  /** Only the layout is left to Graphviz, whose versions differ in it. */
  @Test
  void thePictureInTheReadmeHasTodaysTextArrowsAndColours() throws IOException {
    String dot = export("load \"examples/mult-by-hand.ih\"", "dot");
    String svg = Files.readString(Path.of("docs/proof.svg"));
    assertThat(found("<text[^>]*>([^<]*)<", svg))
        .as(REDRAW)
        .containsExactlyInAnyOrderElementsOf(found("[<>]([^<>\n]+)<br", dot));
    assertThat(found("<title>(\\w+&#45;&gt;\\w+)<", svg))
        .as(REDRAW)
        .containsExactlyInAnyOrderElementsOf(found("(\\w+ -> \\w+)", dot));
    assertThat(found("<polygon fill=\"(#\\w+)\" stroke=\"(?:transparent|none)\"", svg))
        .as(REDRAW)
        .containsExactlyInAnyOrderElementsOf(found("bgcolor=\"(#\\w+)", dot));
  }

  /** The first group of each match, without spaces or escapes. */
  private static List<String> found(String regex, String text) {
    List<String> all =
        Pattern.compile(regex)
            .matcher(text)
            .results()
            .map(
                match ->
                    ESCAPE
                        .matcher(match.group(1))
                        .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1)))))
            .map(each -> each.replace("&gt;", ">").replaceAll("\\h", ""))
            .toList();
    assertThat(all).as(regex).isNotEmpty();
    return all;
  }

  @Test
  void namesStayText() throws IOException {
    assertThat(export(HOSTILE, "HTML"))
        .contains("\\u003c/script\\u003e\\u003cimg")
        .doesNotContain("<img", "<!--", "<b>", "\0", "\u202e");
    assertThat(export(HOSTILE, "tex"))
        .containsOnlyOnce("\\end{document}")
        .doesNotContain("\\input", "^^", "&", "é", "\0");
    assertThat(export(HOSTILE, "dot"))
        .contains("&lt;img", "\\\\\\\\N", "&amp;lt;")
        .doesNotContain("<img", "n -> m", "\0");
  }

  @Test
  void aPictureHasTheLemmasAndSaysWhatIsNotProved() throws IOException {
    assertThat(
            export(
                "assume given: x > 0 ==> x > 1.\nassume unused: x = x.\ntheorem t: y > 0 ==> y > 1.\napply given with x := y\nvalid\ntheorem u: z = z.\nsorry",
                "dot"))
        .contains("t: proved, assuming given", "given: assumed", "u: unknown (it rests on sorry")
        .doesNotContain("unused");
  }

  @Test
  void aSharedDerivationIsDrawnOnce() throws IOException {
    String script =
        "inductive P(Int) | zero: P(0) | twice: P(n) :- P(n - 1), P(n - 1).\ntheorem t: P(n) ==> n < 600.\nderive P.zero\n"
            + IntStream.rangeClosed(1, 600)
                .mapToObj(n -> "derive P.twice with n := " + n + "\n")
                .collect(Collectors.joining())
            + "refute with n := 600";
    assertThat(export(script, "html")).containsOnlyOnce("\"P(1)\"");
    assertThat(export(script, "dot"))
        .containsOnlyOnce("P(599)")
        .contains("The first 500 of 602")
        .doesNotContain("P(1)");
  }

  @Test
  void aLargeTreeFoldsOnlyWhatIsFinished() {
    String out =
        Invocation.typing(
                "theorem t: x = x.\n"
                    + "cases x > 0\ncases x > 1\nvalid\nvalid\n".repeat(25)
                    + "tree")
            .out();
    assertThat(out.substring(out.indexOf("t: unknown")))
        .contains("yes: cases x > 1 … 3 steps ✓", "no: open  ← you are here", "all 101 steps")
        .hasLineCount(53);
  }

  @Test
  void proveDrawsByExtensionAndRefusesOthers() {
    Path page = folder.resolve("out.html");
    assertThat(Invocation.of("prove", "--export", page, "examples/counterexample.ih").code())
        .isEqualTo(1);
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .startsWith("<!DOCTYPE html>")
        .contains("Mult(-1, 1, -1)");
    assertThat(
            Invocation.of("prove", "--export", folder.resolve("out.html.gz"), "examples/mult.ih")
                .err())
        .contains(".html, .tex or .dot");
  }
}

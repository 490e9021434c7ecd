package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.source.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decoding changes nothing between quotes. */
class QuotedTextTest {
  private static final List<String> GAPS =
      List.of(" ", "\u00A0", "\u2007", "\u202F", "\n", "\r", "\r\n", "\n\uFEFF", "\u001A", "😀");

  @TempDir Path folder;

  private static SExpr fromFile(byte[] bytes) {
    return SExprReader.commands(Sources.read("f", new ByteArrayInputStream(bytes))).get(0);
  }

  /** A byte at a time, so that every character is cut in two. */
  private static SExpr fromPipe(byte[] bytes) {
    ByteArrayInputStream slow =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int start, int length) {
            return super.read(into, start, Math.min(length, 1));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    return Objects.requireNonNull(new SExprReader("f", slow).next());
  }

  @Test
  void smtLibKeepsEveryCharacter() {
    for (String gap : GAPS) {
      for (Charset charset : List.of(UTF_8, UTF_16LE)) {
        String name = "a" + gap + "b";
        byte[] bytes = ("\uFEFF;\r\n;\r(f\u00A0|" + name + "| \"" + name + "\")").getBytes(charset);
        for (SExpr command : List.of(fromFile(bytes), fromPipe(bytes))) {
          assertThat(command.items()).map(SExpr::text).containsExactly("f", name, '"' + name + '"');
          assertThat(command.get(1).place()).hasToString("f:3:4");
        }
      }
    }
  }

  @Test
  void bytesThatAreNotUtf8DoNotMergeNames() {
    assertThat(fromPipe("(f |\u0081| |\u008D| |é|)".getBytes(ISO_8859_1)).from(1))
        .map(SExpr::text)
        .containsExactly("\u0081", "\u008D", "é");
    assertThatThrownBy(() -> fromFile("(f |é| |Ã©|)".getBytes(ISO_8859_1)))
        .hasMessageStartingWith("f:1:8: the name é is written both in UTF-8 and in Latin-1");
  }

  @Test
  void aScriptKeepsNamesAndPathsApart() throws IOException {
    Files.writeString(folder.resolve("a b.ih"), "type Wrong = W.");
    Files.writeString(folder.resolve("a\u00A0b.ih"), "type Right = R.");
    Path file =
        Files.writeString(
            folder.resolve("m.ih"),
            "import\u00A0\"a\u00A0b.ih\".\ntheorem t: `x y` > 0 ==> `x\u00A0y` > 0.");
    assertThat(Invocation.of("translate", "--to", "ih", file).out())
        .contains("type Right", "`x y` > 0 ==> `x\\u{a0}y` > 0");
  }

  @Test
  void anOcamlStringHasTheBytesOfItsFile() throws IOException {
    String program =
        "let () = assert (\"a\r\nb\rc\\\r\n d\u00A0é\" = \"a\\r\\nb\\rcd\\160\\233\" && {|\r\n|} <> \"\\n\")";
    Path file = Files.writeString(folder.resolve("s.ml"), program, ISO_8859_1);
    assertThat(Invocation.of("prove", "--timeout", 60, file).lastLine())
        .isEqualTo("result: proved");
  }
}

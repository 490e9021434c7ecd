package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.inkhorn.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each input language, as editors and other systems save it. */
@Slow
class FilesAsSavedTest {
  private static final Path SAMPLES = Path.of("src/test/resources/samples");

  @TempDir Path folder;

  private static Map<String, byte[]> variants(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    String windows = text.replace("\n", "\r\n");
    Map<String, byte[]> all = new LinkedHashMap<>();
    all.put("mark", ("\uFEFF" + text).getBytes(UTF_8));
    all.put("joined", ("\uFEFF\n\uFEFF" + text).getBytes(UTF_8));
    all.put("UTF-16", ("\uFEFF" + windows).getBytes(UTF_16LE));
    all.put("UTF-16 without a mark", text.getBytes(UTF_16BE));
    all.put("code page", text.replace("  ", "\u00A0 ").getBytes(Charset.forName("windows-1252")));
    all.put("DOS", (windows + "\u001A").getBytes(UTF_8));
    all.put("CR", text.replace('\n', '\r').getBytes(UTF_8));
    all.put("tabs", text.replace(' ', '\t').getBytes(UTF_8));
    all.put("non-breaking spaces", text.replace(' ', '\u00A0').getBytes(UTF_8));
    all.put("trailing spaces", text.replace("\n", " \n").getBytes(UTF_8));
    all.put("no line end", text.strip().getBytes(UTF_8));
    all.put("gzip", packed.toByteArray());
    return all;
  }

  private static Invocation translate(Path file) {
    return Invocation.of("translate", "--to", "ih", file);
  }

  /** A goal of a program is named after its file and line. */
  private static String placeless(Invocation run) {
    return run.out().replaceAll("`[^`]*:\\d+`|(?<=fails_line)\\d+", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nat.ih", "horn.smt2", "tip.smt2", "sum.ml", "clamp.c"})
  void everyVariantReadsAsTheCleanFileAndAsAnImport(String sample) throws IOException {
    Invocation clean = translate(SAMPLES.resolve(sample));
    assertThat(clean.out()).contains("theorem");
    Path place = Files.createDirectory(folder.resolve("mes données (2)"));
    for (Map.Entry<String, byte[]> variant :
        variants(Files.readString(SAMPLES.resolve(sample))).entrySet()) {
      String name =
          sample.toUpperCase(Locale.ROOT) + (variant.getKey().equals("gzip") ? ".gz" : "");
      Path file = Files.write(place.resolve(name), variant.getValue());
      Path importer =
          Files.writeString(
              folder.resolve("main.ih"), "import \"mes données (2)/" + name + "\".", UTF_16LE);
      for (Path route : List.of(file, importer)) {
        Invocation run = translate(route);
        assertThat(placeless(run))
            .as("%s: %s", variant.getKey(), run.err())
            .isEqualTo(placeless(clean));
      }
    }
  }

  @Test
  void everyVariantWorksOnStandardInput() throws IOException {
    String script = Files.readString(SAMPLES.resolve("nat.ih")) + "induct a1\n";
    for (Map.Entry<String, byte[]> variant : variants(script).entrySet()) {
      ByteArrayOutputStream screen = new ByteArrayOutputStream();
      Invocation.run(new ByteArrayInputStream(variant.getValue()), screen, screen);
      assertThat(screen.toString(UTF_8))
          .as(variant.getKey())
          .isEqualTo(Invocation.typing(script).out())
          .contains("IH1");
    }
  }

  @Test
  void aFolderSkipsWhatOtherProgramsLeaveInIt() throws IOException {
    Files.writeString(folder.resolve("A.IH"), "theorem t: 1 = 1. valid\nqed", UTF_16LE);
    Files.write(folder.resolve("._A.IH"), new byte[] {0, 5, 22, 7});
    Files.writeString(folder.resolve(".#A.IH"), "someone@somewhere.1");
    assertThat(Invocation.of("check", folder).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void aFileWithoutAGoalIsNeverProved() throws IOException {
    Map<String, String> files =
        Map.of(
            "a.ih",
            "type T = A.",
            "b.smt2",
            "(declare-fun P (Int) Bool)(assert (P 0))(check-sat)",
            "c.ml",
            "let f x = x + 1",
            "d.c",
            "int main(void) { return 0; }");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
      Files.writeString(folder.resolve("empty-" + file.getKey()), "");
      Files.writeString(folder.resolve("blank-" + file.getKey()), "\uFEFF\r\n");
    }
    assertThat(Invocation.of("prove", "--json", folder).out().lines())
        .hasSize(12)
        .allMatch(line -> line.matches(".*\"result\":\"(unknown|error)\".*"));
    assertThat(Invocation.typing("", "solve").out()).doesNotContain("sat");
  }
}

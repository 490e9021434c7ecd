package org.inkhorn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InkhornTest {
  @TempDir Path folder;

  @Test
  void theExampleRunsInAHostWhoseClassPathLacksInkhorn() throws Exception {
    String page = Files.readString(Path.of("docs/api.md"));
    Path example =
        Files.writeString(folder.resolve("Example.java"), page.split("```(java)?", -1)[1]);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, example.toString()))
        .isZero();
    String host = Host.class.getName().replace('.', '/') + ".class";
    Path copy = folder.resolve("host").resolve(host);
    Files.createDirectories(copy.getParent());
    try (var bytes = Host.class.getResourceAsStream("/" + host)) {
      Files.copy(bytes, copy);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder.resolve("host").toString(),
                Host.class.getName(),
                folder.toString()));
    command.addAll(List.of(classPath.split(File.pathSeparator)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
        .containsExactly("PROVED", "REFUTED");
    assertThat(process.waitFor()).isZero();
  }

  /** Runs the example from the jars and folders that it is given, as a plug-in system would. */
  static final class Host {
    private Host() {}

    public static void main(String[] paths) throws Exception {
      URL[] urls = new URL[paths.length];
      for (int i = 0; i < paths.length; i++) {
        urls[i] = Path.of(paths[i]).toUri().toURL();
      }
      new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) paths);
    }
  }

  @Test
  void aFailedCallChangesNothing() throws IOException {
    try (Inkhorn inkhorn = new Inkhorn()) {
      inkhorn.load(Path.of("examples/mult.ih"));
      String goal = inkhorn.goal();
      assertThat(goal).contains("a1: Mult(x, y, r1)");
      assertThatThrownBy(() -> inkhorn.step("induct a1\nvalid"))
          .isInstanceOf(InkhornException.class)
          .hasMessageStartingWith("<step>:2:1: ");
      assertThatThrownBy(() -> inkhorn.step("undo"))
          .isInstanceOf(InkhornException.class)
          .hasMessageNotContaining("internal");
      Path bad = Files.writeString(folder.resolve("bad.ih"), "theorem t: x = 1.\nvalid\n");
      assertThatThrownBy(() -> inkhorn.load(bad)).isInstanceOf(InkhornException.class);
      assertThatThrownBy(() -> inkhorn.check(bad)).hasMessageStartingWith(bad + ":2:1: ");
      assertThat(inkhorn.auto(Duration.ofMillis(1))).isFalse();
      assertThat(inkhorn.goal()).isEqualTo(goal);
      assertThat(inkhorn.answer().verdict()).isEqualTo(Answer.Verdict.UNKNOWN);
    }
  }

  @Test
  void anAnswerOwnsUpToAssumptionsAndSorry() {
    Inkhorn inkhorn = new Inkhorn();
    try (inkhorn) {
      assertThat(inkhorn.answer().verdict()).isEqualTo(Answer.Verdict.UNKNOWN);
      inkhorn.step("assume given: false.\ntheorem t: x = 1.\napply given\nvalid\nqed");
      inkhorn.export(folder.resolve("out.ih"));
      Answer replayed = inkhorn.check(folder.resolve("out.ih"));
      assertThat(replayed.verdict()).isEqualTo(Answer.Verdict.PROVED);
      assertThat(replayed.assumptions()).containsExactly("given");
      inkhorn.step("theorem u: x = 2.\nsorry\nqed");
      assertThat(inkhorn.answer().verdict()).isEqualTo(Answer.Verdict.UNKNOWN);
    }
    assertThatThrownBy(inkhorn::answer).isInstanceOf(IllegalStateException.class);
  }
}

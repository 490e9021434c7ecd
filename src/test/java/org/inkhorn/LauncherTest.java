package org.inkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real launcher, over a Maven whose "jar" is a copy of one source and a Java that prints it.
 */
@DisabledOnOs(OS.WINDOWS)
@Slow
class LauncherTest {
  private record Run(int status, String out, String err) {}

  @TempDir Path home;
  private Path root;
  private Path source;

  @BeforeEach
  void checkOut() throws IOException {
    root = home.resolve("my checkout");
    for (String file :
        List.of("inkhorn", "src/main/launcher/build.sh", "src/main/launcher/training/length.ih")) {
      executable(root.resolve(file), Files.readString(Path.of(file)));
    }
    source = Files.writeString(root.resolve("src/main/Source"), "one");
    executable(home.resolve("bin/javac"), "#!/bin/sh\necho javac 17.0.1");
    executable(
        home.resolve("bin/mvn"),
        """
        #!/bin/sh
        cat; echo Maven ran; sleep 0.1
        grep -q broken src/main/Source && exit 1
        for word; do case $word in -Dinkhorn.target=*) cp src/main/Source "${word#*=}/inkhorn.jar" ;; esac; done
        """);
    executable(
        home.resolve("bin/java"),
        """
        #!/bin/sh
        while [ "$1" != -jar ]; do shift || exit; done
        cat "$2" -; shift 2; printf '[%s]' "$@"
        """);
    Files.createSymbolicLink(home.resolve("link"), Path.of("my checkout/inkhorn"));
  }

  @Test
  void buildsOnceAndPassesArgumentsAndInputOn() throws Exception {
    Run first = finish(start());
    assertThat(first.out()).isEqualTo("one input[a b][*]");
    assertThat(first.err()).contains("Maven ran");
    assertThat(finish(start())).isEqualTo(new Run(0, first.out(), ""));
  }

  @Test
  void rebuildsWhenASourceDiffersButNotForItsDateAlone() throws Exception {
    finish(start());
    edit("one");
    assertThat(finish(start()).err()).isEmpty();
    edit("two");
    assertThat(finish(start()).out()).startsWith("two");
  }

  @Test
  void twoStartsShareOneBuild() throws Exception {
    Process other = start();
    List<Run> runs = List.of(finish(start()), finish(other));
    assertThat(runs).allMatch(run -> run.out().startsWith("one"));
    assertThat(runs).filteredOn(run -> run.err().contains("Maven ran")).hasSize(1);
  }

  @Test
  void anOldBuildStaysUntilNothingRunsFromIt() throws Exception {
    Process running = launcher().start();
    assertThat(running.getInputStream().readNBytes(3)).asString().isEqualTo("one");
    Path build =
        root.resolve(".build").resolve(Files.readString(root.resolve(".build/current")).strip());
    for (String text : List.of("two", "three")) {
      edit(text);
      assertThat(finish(start()).out()).startsWith(text);
    }
    assertThat(build.resolve("inkhorn.jar")).hasContent("one");
    running.getOutputStream().close();
    finish(running);
    edit("four");
    finish(start());
    assertThat(build).doesNotExist();
  }

  @Test
  void aFailedBuildRunsNothingStale() throws Exception {
    finish(start());
    edit("broken");
    Run run = finish(start());
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("the build failed");
  }

  @Test
  void saysWhenJavaIsMissing() throws Exception {
    Files.delete(home.resolve("bin/java"));
    Run run = finish(start());
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("Install a JDK");
  }

  private void edit(String text) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(source, text), FileTime.from(Instant.now().plusSeconds(3600)));
  }

  private ProcessBuilder launcher() {
    ProcessBuilder builder = new ProcessBuilder("./link", "a b", "*").directory(home.toFile());
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    return builder;
  }

  private Process start() throws IOException {
    Path input = Files.writeString(Files.createTempFile(home, null, null), " input");
    return launcher().redirectInput(input.toFile()).start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private static void executable(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
  }
}

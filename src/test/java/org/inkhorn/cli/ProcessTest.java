package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.Slow;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: being killed, a full disk, and the limits. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Slow
class ProcessTest {
  /** Z3 works on this for as long as it is allowed to. */
  private static final String CUBES =
      "theorem cubes: x > 0, y > 0, z > 0 ==> x * x * x + y * y * y != z * z * z.\n";

  /** Z3 needs gigabytes to turn this into bits. */
  private static final String WIDE =
      "(declare-fun P ((_ BitVec 4096)) Bool)(assert (forall ((x (_ BitVec 4096)) (y (_ BitVec 4096)) (z (_ BitVec 4096))) (=> (distinct (bvmul x (bvor y z)) (bvsub (bvmul x (bvadd y z)) (bvmul x (bvand y z)))) false)))";

  @TempDir Path folder;
  private final List<ProcessHandle> started = new ArrayList<>();

  private Process start(String shellSetUp, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                shellSetUp + "\nexec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xms16m",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  private static void type(Process process, String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  private static String finish(Process process, String text) throws IOException {
    type(process, text);
    process.getOutputStream().close();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  /** A process that nobody has reaped yet counts as alive, but has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @AfterEach
  void stop() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void withoutACacheAKillLeavesNoCopyOfZ3() throws IOException, InterruptedException {
    Path inTheWay = Files.createFile(folder.resolve("cache"));
    Process process =
        start("export XDG_CACHE_HOME='" + inTheWay + "'", "check", "examples/mult-by-hand.ih");
    File temporary = folder.resolve("tmp").toFile();
    // The worst moment is the one at which a copy is there.
    while (process.isAlive() && !holdsBytes(temporary)) {
      Thread.sleep(2);
    }
    int code = process.destroyForcibly().waitFor();
    assertThat(temporary).isEmptyDirectory();
    assertThat(code).isZero();
  }

  private static boolean holdsBytes(File file) {
    File[] inside = file.listFiles();
    return inside == null ? file.length() > 0 : Stream.of(inside).anyMatch(ProcessTest::holdsBytes);
  }

  @Test
  void killingTheReplEndsItsWorkersAndLosesNothing() throws Exception {
    Process repl = start("");
    type(repl, CUBES + "cases x > 9\nauto paper 600\n");
    while (repl.children()
        .noneMatch(
            child -> child.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() > 1200)) {
      Thread.sleep(20);
    }
    assertThat(finish(start(""), "resume\n")).contains("there is no unsaved work");
    List<ProcessHandle> workers = repl.children().toList();
    started.addAll(workers);
    repl.destroyForcibly().waitFor();
    Deadline patience = Deadline.after(Duration.ofSeconds(20));
    while (workers.stream().anyMatch(ProcessTest::isRunning) && !patience.hasPassed()) {
      Thread.sleep(20);
    }
    assertThat(workers).isNotEmpty().noneMatch(ProcessTest::isRunning);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    assertThat(finish(start(""), "resume\n")).contains("Unsaved work", "Goal 1 of 2 in cubes");
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheOldFileWhole() throws Exception {
    Path file =
        Files.writeString(Files.createDirectory(folder.resolve("work")).resolve("s.ih"), CUBES);
    String screen =
        finish(
            start("ulimit -f 8", file),
            "-- " + "long ".repeat(4000) + "\nsave " + Spelling.string(file.toString()) + "\n");
    assertThat(screen)
        .contains("cannot write " + file)
        .containsOnlyOnce("warning: cannot write the journal");
    assertThat(file).hasContent(CUBES);
    assertThat(Golden.filesIn(file.getParent().toString(), "")).containsExactly(file);
  }

  @Test
  void workersThatOutgrowTheMemoryGiveUnknown() throws Exception {
    Process prove =
        start(
            "",
            "prove",
            "--memory",
            "200M",
            "--strategy",
            "paper",
            "--timeout",
            "60",
            Files.writeString(folder.resolve("wide.smt2"), WIDE));
    assertThat(finish(prove, "")).endsWith("result: unknown (out of memory)\n");
    assertThat(prove.waitFor()).isEqualTo(2);
  }

  @Test
  void aStepThatOutgrowsTheMemoryChangesNothing() throws Exception {
    assertThat(
            finish(
                start("", "--memory=250", Files.writeString(folder.resolve("wide.smt2"), WIDE)),
                "valid\nlemma easy: x > 0 ==> x != 0.\nvalid\nqed\n"))
        .containsOnlyOnce("out of memory")
        .contains("easy: proved");
  }

  @Test
  void theTimeoutStopsAReplayAndAnInputThatNeverEnds() throws Exception {
    Path file = Files.writeString(folder.resolve("cubes.ih"), CUBES + "valid\nqed\n");
    assertThat(Invocation.of("prove", "--timeout", "0.2", file).lastLine())
        .isEqualTo("result: unknown (out of time)");
    assertThat(start("", "solve", "--timeout", "0.2").inputReader(UTF_8).lines())
        .containsExactly("out of time", "unknown");
  }
}

package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.inkhorn.Slow;
import org.inkhorn.cli.terminal.Prompt;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Threads;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniNativePty;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import org.jline.terminal.spi.Pty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Drives a real process through a real pseudo-terminal. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Slow
class TerminalTest {
  private static final Path SETSID = Path.of("/usr/bin/setsid");
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  @SuppressWarnings("JdkObsolete") // Two threads share it.
  private final StringBuffer screen = new StringBuffer();

  private int seen;
  private Pty pty;
  private Process inkhorn;

  @Test
  void editsCompletesAndSurvivesInterrupts() throws Exception {
    start("xterm", Files.writeString(folder.resolve("hard.ih"), ProveTest.HARD));
    type("induct a1\r", "IH1");
    type("auto 600\r", "\u001b[?7l");
    interrupt();
    type("lemma cubes: x > 0, y > 0, z > 0\r", Prompt.LATER_LINE.strip());
    press("==> x * x * x + y * y * y != z * z * z.\r");
    await("Goal 1 of 1 in cubes");
    type("valid\r", "valid");
    // Long enough for the step to be inside Z3, where it would stay.
    Thread.sleep(1500);
    interrupt();
    type("ab\t\r", "inducted on by IH1");
    type("lemma easy: x > 0 ==> x != 0.\r", "in easy");
    type("valid\r", "No goals are left");
    type("undo\r", "Undone: valid");
    type("\u001bOA\r", "Undone: lemma easy");
    type("\u0004", "");
    assertExitsCleanly();
    assertThat(Files.readString(folder.resolve("inkhorn/history"))).contains("auto 600");
  }

  @Test
  void aDumbTerminalWithoutUtf8GetsPlainAscii() throws Exception {
    start("dumb", Path.of("examples/mult.ih"));
    type("induct a1\n", "IH1");
    type("quit\n", "");
    assertExitsCleanly();
    assertThat(screen.toString()).contains("|-     false").matches("[ -~\\r\\n]*");
  }

  private void start(String term, Path file) throws IOException {
    Attributes cooked = new Attributes();
    cooked.setLocalFlags(
        EnumSet.of(
            Attributes.LocalFlag.ISIG, Attributes.LocalFlag.ICANON, Attributes.LocalFlag.ECHO));
    cooked.setControlFlags(EnumSet.of(Attributes.ControlFlag.CREAD, Attributes.ControlFlag.CS8));
    cooked.setControlChar(Attributes.ControlChar.VINTR, 3);
    cooked.setControlChar(Attributes.ControlChar.VEOF, 4);
    pty = new JniTerminalProvider().open(cooked, new Size(120, 40));
    File slave = new File(((JniNativePty) pty).getName());
    List<String> command =
        new ArrayList<>(Files.exists(SETSID) ? List.of(SETSID.toString(), "--ctty") : List.of());
    // A build started in the background ignores SIGINT, and its children would inherit that.
    if (new ProcessBuilder("env", "--default-signal=INT", "true")
            .start()
            .onExit()
            .join()
            .exitValue()
        == 0) {
      command.addAll(List.of("env", "--default-signal=INT"));
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            file.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectInput(slave).redirectOutput(slave).redirectError(slave);
    builder
        .environment()
        .putAll(
            Map.of(
                "TERM",
                term,
                "XDG_STATE_HOME",
                folder.toString(),
                "LC_ALL",
                term.equals("dumb") ? "C" : "C.UTF-8"));
    inkhorn = builder.start();
    Threads.deep(this::watchScreen).start();
  }

  private void watchScreen() {
    try {
      Reader reader = new InputStreamReader(pty.getMasterInput(), StandardCharsets.UTF_8);
      for (int c = reader.read(); c >= 0; c = reader.read()) {
        screen.append((char) c);
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void type(String keys, String answer) throws Exception {
    await(Prompt.FIRST_LINE.strip());
    press(keys);
    await(answer);
  }

  private void press(String keys) throws IOException {
    pty.getMasterOutput().write(keys.getBytes(StandardCharsets.UTF_8));
  }

  /** The key makes a signal only on a controlling terminal, which takes setsid to arrange. */
  private void interrupt() throws Exception {
    if (Files.exists(SETSID)) {
      press("\u0003");
    } else {
      new ProcessBuilder("sh", "-c", "kill -INT " + inkhorn.pid()).start().waitFor();
    }
    await("Interrupted");
  }

  private void await(String text) throws InterruptedException {
    Deadline deadline = Deadline.after(PATIENCE);
    while (screen.indexOf(text, seen) < 0 && !deadline.hasPassed() && inkhorn.isAlive()) {
      Thread.sleep(10);
    }
    assertThat(screen.substring(seen)).contains(text);
    seen = screen.indexOf(text, seen) + text.length();
  }

  private void assertExitsCleanly() throws InterruptedException {
    assertThat(inkhorn.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    assertThat(inkhorn.exitValue()).isZero();
    assertThat(screen.toString()).doesNotContain("WARNING", "Exception", "error");
  }

  @AfterEach
  void hangUp() throws IOException {
    inkhorn.destroyForcibly();
    pty.close();
  }
}

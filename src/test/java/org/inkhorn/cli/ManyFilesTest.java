package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ManyFilesTest {
  @TempDir Path folder;

  @Test
  @Timeout(120)
  @DisabledOnOs(OS.WINDOWS)
  void aCrashOfTheKernelsProcessCostsOneFile() throws Exception {
    List<ProcessHandle> earlier = ProcessHandle.current().children().toList();
    Files.writeString(folder.resolve("a.ih"), ProveTest.HARD);
    Files.writeString(folder.resolve("b.ih"), "theorem t: x = x.\nvalid\nqed");
    Files.writeString(folder.resolve("c.ih"), "theorem");
    var running =
        CompletableFuture.supplyAsync(() -> Invocation.of("prove", "--timeout", 100, folder));
    List<ProcessHandle> deputies = List.of();
    while (deputies.isEmpty()) {
      Thread.sleep(20);
      // Once it has workers, its Java is up.
      deputies =
          ProcessHandle.current()
              .children()
              .filter(child -> !earlier.contains(child) && child.children().findAny().isPresent())
              .toList();
    }
    assertThat(deputies.get(0).destroyForcibly()).isTrue();
    Invocation run = running.get();
    assertThat(run.out())
        .containsSubsequence(
            "a.ih: unknown (its process crashed",
            "b.ih: proved",
            "c.ih: rejected",
            "  files  proved  refuted  unknown  rejected   seconds  folder\n      3       1        0        1         1");
    assertThat(run.err()).startsWith(folder.resolve("c.ih") + ":1:");
    assertThat(run.lastLine()).isEqualTo("result: unknown (1 proved, 1 unknown, 1 rejected)");
    assertThat(run.code()).isEqualTo(3);
  }
}

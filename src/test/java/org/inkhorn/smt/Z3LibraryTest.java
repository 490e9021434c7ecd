package org.inkhorn.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class Z3LibraryTest {
  private static final List<URL> SMALL = Z3Library.bundled("Linux", "amd64").subList(1, 2);

  @Test
  void knowsThePlatformsThatZ3ComesFor() {
    assertThat(Z3Library.bundled("Linux", "aarch64")).hasSize(2);
    assertThat(Z3Library.bundled("Mac OS X", "x86_64")).hasSize(2);
    assertThat(Z3Library.bundled("Windows 11", "amd64")).hasSize(4);
    assertThat(assertThrows(SolverUnavailable.class, () -> Z3Library.bundled("FreeBSD", "amd64")))
        .hasMessageStartingWith("Inkhorn has no Z3 for FreeBSD on amd64");
  }

  @Test
  void unpacksOnceAndMendsATruncatedCopy(@TempDir Path home) throws IOException {
    Path cache = home.resolve("cache");
    Path copy = Z3Library.unpack(SMALL, cache).get(0);
    byte[] whole = Files.readAllBytes(copy);
    Files.setLastModifiedTime(copy, FileTime.fromMillis(0));
    assertThat(Z3Library.unpack(SMALL, cache)).containsExactly(copy);
    assertThat(Files.getLastModifiedTime(copy).toMillis()).isZero();
    Files.write(copy, new byte[1]);
    assertThat(Z3Library.unpack(SMALL, cache).get(0)).hasBinaryContent(whole);
  }

  @Test
  void removesOnlyTheTemporaryCopiesThatWereAbandoned(@TempDir Path temporary) throws IOException {
    for (String name : List.of("inkhorn-z3-1", "inkhorn-z3-2", "inkhorn-z3-notes")) {
      Files.createFile(Files.createDirectory(temporary.resolve(name)).resolve("libz3.so"));
      if (!name.endsWith("2")) {
        Files.setLastModifiedTime(temporary.resolve(name), FileTime.fromMillis(0));
      }
    }
    TemporaryLibraries.removeAbandoned(temporary);
    assertThat(temporary.toFile().list())
        .containsExactlyInAnyOrder("inkhorn-z3-2", "inkhorn-z3-notes");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesAFolderThatOthersCanWriteTo(@TempDir Path cache) throws IOException {
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(assertThrows(IOException.class, () -> Z3Library.unpack(SMALL, cache)))
        .hasMessage(cache + " is open to other users");
  }
}

package org.inkhorn.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  private static String read(byte[] bytes) {
    return Sources.read("f", new ByteArrayInputStream(bytes)).text();
  }

  @Test
  void everyEncodingGivesTheSameText() {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String mark : List.of("", "\uFEFF")) {
        assertThat(read((mark + "x\u00a0≤ y\r\n-- é\rz").getBytes(charset)))
            .isEqualTo("x\u00a0≤ y\n-- é\nz");
      }
    }
    assertThat(read("-- é\u00a0".getBytes(ISO_8859_1))).isEqualTo("-- é\u00a0");
    assertThat(read(new byte[] {(byte) 0xe2, (byte) 0x89, (byte) 0xa4, (byte) 0xe9}))
        .isEqualTo("≤é");
    assertThat(read(new byte[0])).isEmpty();
  }

  @Test
  void unpacksGzip() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("(check-sat)".getBytes(UTF_8));
    }
    assertThat(read(packed.toByteArray())).isEqualTo("(check-sat)");
    assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 14)))
        .hasMessage("f: the gzip data is damaged or cut short");
    assertThat(Stream.of("a.b/C.SMT2.Gz", "a.b/c", "c.ih").map(Path::of).map(Sources::extension))
        .containsExactly("smt2", "", "ih");
  }

  @Test
  void namesWhatIsWrong(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.ih");
    assertThatThrownBy(() -> Sources.read(file)).hasMessage(file + ": no such file");
    assertThatThrownBy(() -> Sources.read(folder))
        .hasMessageEndingWith("this is a folder, not a file");
    assertThatThrownBy(() -> read("some text\nab\0".getBytes(UTF_8)))
        .hasMessage("f:2:3: a zero byte: this is not a text file");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Sources.MOST_BYTES + 1L);
    }
    assertThatThrownBy(() -> Sources.read(file))
        .hasMessageEndingWith("larger than the limit of 128 MiB");
  }
}

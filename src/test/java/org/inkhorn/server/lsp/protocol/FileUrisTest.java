package org.inkhorn.server.lsp.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class FileUrisTest {
  @ParameterizedTest
  @CsvSource({
    "file:///a%20b/%C3%a9%23.ih, /a b/é#.ih",
    "file:///a b/[é]+.ih, /a b/[é]+.ih",
    "file:/100%/50%25.ih, /100%/50%.ih",
    "FILE://localhost/a/../m.ih, /m.ih"
  })
  void aFileIsFoundHoweverItIsEscaped(String uri, String path) {
    assertThat(FileUris.path(uri)).contains(Path.of(path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"untitled:Untitled-1", "file://", "file://other/m.ih", "file:///%00", ""})
  void otherUrisNameNoFile(String uri) {
    assertThat(FileUris.path(uri)).isEmpty();
  }
}

package org.inkhorn.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Types the lines of a transcript that start with {@code > }, and compares all the rest. */
class TranscriptTest {
  private static final String TYPED = "> ";

  static List<Path> transcripts() throws IOException {
    return Golden.filesIn("src/test/resources/transcripts", ".txt");
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void replays(Path transcript) throws IOException {
    // Which values Z3 picks may differ between platforms.
    Golden.assertHolds(
        transcript,
        screen(Files.readString(transcript), TYPED).replaceAll("(?m)^(  φ holds.* at ).*", "$1…"));
  }

  /** What a run shows when it is given the lines that start with the prompt. */
  static String screen(String transcript, String prompt, Object... arguments) {
    Iterator<String> lines = transcript.lines().filter(line -> line.startsWith(prompt)).iterator();
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    InputStream echoing =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException("lines are read whole");
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            if (!lines.hasNext()) {
              return -1;
            }
            byte[] line = (lines.next() + "\n").getBytes(StandardCharsets.UTF_8);
            screen.writeBytes(line);
            System.arraycopy(line, prompt.length(), buffer, offset, line.length - prompt.length());
            return line.length - prompt.length();
          }
        };
    Invocation.run(echoing, screen, screen, arguments);
    return screen.toString(StandardCharsets.UTF_8);
  }
}

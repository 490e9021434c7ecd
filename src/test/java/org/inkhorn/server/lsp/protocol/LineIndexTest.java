package org.inkhorn.server.lsp.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LineIndexTest {
  private static final List<String> PIECES =
      List.of("a", "\t", "é", "⟹", "😀", "\uFEFF", "\u2028", "\f", "\n", "\r", "\r\n");

  @ParameterizedTest
  @EnumSource
  void positionsAreThoseThatJavasOwnEncodersCount(ColumnUnit unit) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    random.ints(400, 0, PIECES.size()).forEach(piece -> text.append(PIECES.get(piece)));
    LineIndex index = new LineIndex(text.toString(), unit);
    for (int offset = 0; offset < text.length(); offset = text.offsetByCodePoints(offset, 1)) {
      if (index.text().startsWith("\r\n", offset - 1)) {
        continue;
      }
      String[] lines = text.substring(0, offset).split("\r\n|\r|\n", -1);
      String last = lines[lines.length - 1];
      int column =
          switch (unit) {
            case UTF_8 -> last.getBytes(StandardCharsets.UTF_8).length;
            case UTF_16 -> last.length();
            case UTF_32 -> last.codePointCount(0, last.length());
          };
      assertThat(index.position(offset)).isEqualTo(new Position(lines.length - 1, column));
      assertThat(index.offset(new Position(lines.length - 1, column))).isEqualTo(offset);
    }
  }

  @Test
  void aPositionThatIsNotInTheTextMeansTheNearestBeforeIt() {
    LineIndex index = new LineIndex("😀b\r\nc", ColumnUnit.UTF_8);
    assertThat(index.offset(new Position(0, 3))).isZero();
    assertThat(index.offset(new Position(0, Integer.MAX_VALUE))).isEqualTo(3);
    assertThat(index.offset(new Position(7, 0))).isEqualTo(6);
    assertThat(new LineIndex("😀", ColumnUnit.UTF_16).offset(new Position(0, 1))).isOne();
    assertThat(index.position(4)).isEqualTo(new Position(0, 5));
    assertThat(index.position(99)).isEqualTo(new Position(1, 1));
  }
}

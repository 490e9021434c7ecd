package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.frontend.Problem;
import org.inkhorn.syntax.print.ScriptWriter;
import org.junit.jupiter.api.Test;

class Smt2DocsTest {
  @Test
  void eachExampleIsReadAsShown() throws IOException {
    String page = Files.readString(Path.of("docs/smtlib.md"));
    Matcher example = Pattern.compile("(?s)```smt2\n(.*?)```\\s*```ih\n(.*?)```").matcher(page);
    int count = 0;
    for (; example.find(); count++) {
      Problem problem = Smt2.read(example.group(1));
      ScriptWriter writer = new ScriptWriter().declare(problem.theory());
      Smt2.goals(problem).forEach(writer::add);
      assertThat(writer.write()).isEqualTo("format 1.\n\n" + example.group(2));
    }
    assertThat(count).isPositive().isEqualTo(page.split("```smt2", -1).length - 1);
  }
}

package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any name that SMT-LIB allows survives being printed and read again, in each role. */
class SmtLibNamesTest {
  private static final List<String> PIECES =
      List.of(
          "", "a", "A", "0", ".", " ", "\n", "\t", "`", "\"", "'", ";", "(", ")", "--", ":-", "#",
          "@", "!", "_", "é", "∀", "𝑥", "lemma", "qed", "with", "Domain", "IH1", "a1", "type");

  @Test
  void printingAndReadingIsTheIdentity(@TempDir Path folder) throws IOException {
    Random random = new Random(Long.getLong("inkhorn.seed", 1));
    for (int i = 0; i < Integer.getInteger("inkhorn.names", 20); i++) {
      Object[] names =
          Stream.generate(
                  () ->
                      random
                          .ints(1 + random.nextInt(2), 0, PIECES.size())
                          .mapToObj(PIECES::get)
                          .collect(Collectors.joining("", "|", "|")))
              .distinct()
              .limit(6)
              .toArray();
      String problem = problem(names);
      Path horn = Files.writeString(folder.resolve("p.smt2"), problem);
      String printed = translated("ih", horn, problem);
      assertThat(translated("ih", Files.writeString(folder.resolve("p.ih"), printed), problem))
          .isEqualTo(printed);
      String written = translated("smt2", horn, problem);
      for (Path file : List.of(horn, Files.writeString(folder.resolve("q.smt2"), written))) {
        Path export = folder.resolve(i + "-" + file.getFileName() + ".ih");
        assertThat(
                Invocation.typing(
                        "unfold a1\nvalid\nqed\nexport " + Spelling.string(export.toString()), file)
                    .err())
            .as(problem)
            .isEmpty();
        assertThat(Invocation.of("check", export).code()).as(problem).isZero();
      }
    }
  }

  private static String translated(String language, Path file, String problem) {
    Invocation run = Invocation.of("translate", "--to", language, file);
    assertThat(run.err()).as(problem).isEmpty();
    return run.out();
  }

  private static String problem(Object[] names) {
    return """
      (set-logic HORN)
      (declare-datatypes ((%1$s 0)) (((%2$s) (%3$s (%4$s %1$s)))))
      (declare-fun %5$s (%1$s) Bool)
      (assert (forall ((%6$s %1$s)) (%5$s (%3$s %6$s))))
      (assert (forall ((%6$s %1$s)) (=> (and (%5$s %6$s) (= %6$s %2$s) (= (%4$s %6$s) %6$s)) false)))
      """
        .formatted(names);
  }
}

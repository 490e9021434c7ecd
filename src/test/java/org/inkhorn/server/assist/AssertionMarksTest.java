package org.inkhorn.server.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.inkhorn.Slow;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.server.assist.marks.AssertionMark;
import org.inkhorn.server.assist.marks.MarkedFile;
import org.junit.jupiter.api.Test;

@Slow
class AssertionMarksTest {
  private static MarkedFile mark(String file, String text) {
    return EditedScript.ASSISTANT.mark(Path.of(file), text, Duration.ofSeconds(20), progress -> {});
  }

  private static List<String> byLine(MarkedFile marked, String text) {
    return marked.marks().stream()
        .map(mark -> text.substring(0, mark.from() + 1).lines().count() + " " + mark.verdict())
        .toList();
  }

  @Test
  void eachAssertionHasItsOwnVerdictThoughOneIsRefuted() {
    String text =
        "(* 😀 *)\r\nlet main x =\r\n  assert (x <> 7);\r\n  if x > 0 then assert (x >= 1);\r\n  assert ((if x > 9 then x else 9) > 9)\r\n";
    MarkedFile marked = mark("m.ml", text);
    assertEquals(List.of("3 refuted", "4 proved", "5 refuted"), byLine(marked, text));
    marked
        .marks()
        .forEach(mark -> assertTrue(text.substring(mark.from(), mark.to()).startsWith("assert")));
    assertTrue(marked.marks().get(0).detail().contains("7"));
  }

  @Test
  void aConjectureWhoseCallDoesNotReturnIsNotProved() {
    String text =
        "(define-fun-rec f ((x Int)) Int (f (+ x 1)))\n(prove (forall ((x Int)) (= (f x) 0)))\n";
    assertEquals(List.of("2 unknown"), byLine(mark("f.smt2", text), text));
  }

  @Test
  void anAssertionWithOneGoalProvedAndOneRefutedIsRefuted() {
    String query = "(assert (forall ((x Int)) (and (=> (P x) (>= x 0)) (=> (P x) (> x 0)))))";
    String text = "(set-logic HORN)\n(declare-fun P (Int) Bool)\n(assert (P 0))\n" + query + "\r\n";
    MarkedFile marked = mark("h.smt2", text);
    assertEquals(List.of("4 refuted"), byLine(marked, text));
    AssertionMark only = marked.marks().get(0);
    assertEquals("goal1, goal2", only.name());
    assertEquals(query, text.substring(only.from(), only.to()));
  }

  @Test
  void withNoTimeNothingIsProved() {
    String text = "int main() {\n  int i = 0;\n  while (i < 9) i++;\n  assert(i == 9);\n}\n";
    assertEquals(
        List.of("4 unknown"),
        byLine(
            EditedScript.ASSISTANT.mark(Path.of("m.c"), text, Duration.ZERO, progress -> {}),
            text));
  }

  @Test
  void aReadersErrorIsOnItsRange() {
    String text = "let main x =\r\n  (* 😀 *) assert (nowhere > 0)\r\n";
    MarkedFile marked = mark("m.ml", text);
    assertEquals(List.of(), marked.marks());
    assertEquals(
        "nowhere", text.substring(marked.messages().get(0).from(), marked.messages().get(0).to()));
  }

  @Test
  void anInterruptCancels() {
    Thread caller = Thread.currentThread();
    assertThrows(
        Stopped.class,
        () ->
            EditedScript.ASSISTANT.mark(
                Path.of("m.ml"),
                "let main x = assert (x = x)",
                Duration.ofSeconds(20),
                progress -> caller.interrupt()));
    assertTrue(Thread.interrupted());
  }
}

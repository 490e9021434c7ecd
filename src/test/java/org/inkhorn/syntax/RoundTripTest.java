package org.inkhorn.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.syntax.scope.Scope;

class RoundTripTest {
  @Provide
  Arbitrary<List<String>> names() {
    Arbitrary<String> awkward =
        Arbitraries.of(
            "x", "X", "r1", "_1", "a1", "nil", "Nil", "c.mult", "f.ml:12", "x'", "", ".", "a.", "1",
            "?x", "a b", "--", "`", "\\", "\\u{41}", "\"", "\n", "\r", "\u00a0", "é", "É", "∀",
            "𝑥", "\ud800", "m.if", "Int", "Real", "Bool", "Array", "BitVec", "Domain", "abs",
            "const", "extract", "concat", "to_real", "select", "bvadd", "builtin", "lemma", "type",
            "qed");
    return Arbitraries.oneOf(
            List.of(
                awkward,
                awkward,
                awkward,
                Arbitraries.of(new TreeSet<>(Spelling.RESERVED)),
                Arbitraries.strings().ofMaxLength(3)))
        .list()
        .uniqueElements()
        .ofMinSize(5)
        .ofMaxSize(12);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void termsAndClaimsReadBackTheSame(
      @ForAll("names") List<String> names, @ForAll long seed, @ForAll Printer.Style style) {
    RandomTheory random = new RandomTheory(names, new Random(seed));
    Scope scope = Scope.of(random.theory);
    Printer printer = new Printer(scope, style);
    Map<String, Var> variables =
        random.variables.stream().collect(Collectors.toMap(Var::name, v -> v));
    for (int i = 0; i < 10; i++) {
      Term term = random.term();
      CommandReader in = Reading.cursor(printer.term(term));
      assertThat(StepParts.term(in, scope, variables, null)).as(printer.term(term)).isEqualTo(term);
      in.end();
      Claim claim = random.claim();
      String text = printer.statement("lemma", List.of(claim));
      assertThat(Reading.of(scope, text).claims.values()).as(text).containsExactly(claim);
      assertThat(style == Printer.Style.UNICODE || text.chars().allMatch(c -> c >= ' ' && c < 127))
          .as(text)
          .isTrue();
    }
    for (Predicate predicate : random.theory.predicates()) {
      for (Clause clause : predicate.clauses()) {
        assertThat(
                StepParts.clause(
                        Reading.cursor(printer.clauseName(predicate, clause.label())), scope)
                    .clause())
            .isSameAs(clause);
      }
    }
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void scriptsReadBackTheSame(@ForAll("names") List<String> names, @ForAll long seed) {
    RandomTheory random = new RandomTheory(names, new Random(seed));
    Claim claim = random.claim();
    String script = new ScriptWriter().declare(random.theory).add(claim).write();
    Reading back = Reading.of(script);
    assertThat(shape(back.scope.theory()))
        .as(script)
        .containsExactlyInAnyOrderElementsOf(shape(random.theory));
    assertThat(shape(back.claims.get(claim.name()))).as(script).isEqualTo(shape(claim));
    assertThat(shape(Reading.of(new ScriptWriter().add(claim).write()).claims.get(claim.name())))
        .isEqualTo(shape(claim));
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void damagedTextGivesAResultOrALocatedError(
      @ForAll("names") List<String> names, @ForAll long seed) {
    Random random = new Random(seed);
    RandomTheory theory = new RandomTheory(names, random);
    String script = new ScriptWriter().declare(theory.theory).add(theory.claim()).write();
    List<Token> tokens = Lexer.tokens(Sources.of("", script));
    for (int i = 0; i < 10; i++) {
      Token lost = tokens.get(random.nextInt(tokens.size()));
      Token put = tokens.get(random.nextInt(tokens.size()));
      String damaged =
          script.substring(0, lost.start())
              + script.substring(put.start(), put.end() - random.nextInt(2))
              + script.substring(lost.end());
      try {
        Reading.of(damaged);
      } catch (InputError error) {
        assertThat(error.place()).as(damaged).isPresent();
      }
    }
  }

  // Datatypes and predicates are equal only to themselves, so copies are compared by a full
  // description.
  private static List<String> shape(Theory theory) {
    return Stream.of(
            theory.opaqueSorts().stream(),
            theory.functions().stream(),
            theory.datatypes().stream().map(d -> List.of(d, d.parameters(), d.variants())),
            theory.predicates().stream()
                .map(
                    p ->
                        List.of(
                            p,
                            p.sorts(),
                            p.clauses().stream()
                                .map(c -> shape(Hypothesis.of(c).claim()))
                                .toList())))
        .flatMap(s -> s)
        .map(Object::toString)
        .toList();
  }

  private static String shape(Claim claim) {
    StringBuilder shape = new StringBuilder(claim.toString());
    Stream.of(
            Atom.argumentsOf(claim.atoms()),
            List.of(claim.constraint(), claim.head().constraint()),
            Atom.argumentsOf(claim.head().atoms()),
            claim.head().witnesses())
        .flatMap(List::stream)
        .forEach(
            term ->
                Terms.visit(
                    term,
                    part ->
                        shape
                            .append(part.sort())
                            .append(
                                part instanceof App app
                                    ? app.symbol().getClass()
                                    : part.getClass())));
    return shape.toString();
  }
}

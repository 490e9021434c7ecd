package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.shell.NameKind;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The names that a file in another language gives to a script. A translation keeps no places but
 * those of its goals, so anything else is taken to stand where its name is first written.
 */
final class ForeignIndexer {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_']*");

  private final IndexBuilder index;
  private final Map<String, Span> firstWritten = new HashMap<>();
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));

  private ForeignIndexer(IndexedText text) {
    this.index = new IndexBuilder(text);
    String plain = text.withPlainLineEnds();
    for (Matcher word = WORD.matcher(plain); word.find(); ) {
      firstWritten.putIfAbsent(word.group(), new Span(word.start(), word.end()));
    }
    for (int end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', end + 1)) {
      lineStarts.add(end + 1);
    }
  }

  static FileIndex of(IndexedText text, Source source, Frontend frontend) {
    ForeignIndexer indexer = new ForeignIndexer(text);
    try {
      indexer.take(frontend.read(source, Theory.EMPTY, ""));
    } catch (InputError refused) {
      // The import shows the error, and brings no names.
    }
    return indexer.index.build(List.of(), List.of());
  }

  private void take(Problem problem) {
    Theory theory = problem.theory();
    Printer printer = new Printer(Scope.of(theory), Printer.Style.ASCII);
    theory
        .opaqueSorts()
        .forEach(s -> add(Space.TYPES, NameKind.TYPE, s.name(), null, "type " + printer.sort(s)));
    for (Datatype datatype : theory.datatypes()) {
      String text = printer.theory(new Theory(List.of(), List.of(datatype), List.of(), List.of()));
      Entity type = add(Space.TYPES, NameKind.TYPE, datatype.name(), null, text);
      for (Datatype.Variant variant : datatype.variants()) {
        Entity constructor = add(Space.VALUES, NameKind.CONSTRUCTOR, variant.name(), type, text);
        constructor.arity = variant.fields().size();
        for (Datatype.Field field : variant.fields()) {
          add(Space.VALUES, NameKind.SELECTOR, field.name(), constructor, text).arity = 1;
        }
      }
    }
    for (Symbol.Uninterpreted function : theory.functions()) {
      String text = printer.theory(new Theory(List.of(), List.of(), List.of(function), List.of()));
      add(Space.VALUES, NameKind.FUNCTION, function.name(), null, text).arity =
          function.parameters().size();
    }
    for (Predicate predicate : theory.predicates()) {
      String text = printer.inductive(List.of(predicate));
      Entity owner = add(Space.VALUES, NameKind.PREDICATE, predicate.name(), null, text);
      owner.arity = predicate.arity();
      for (Clause clause : predicate.clauses()) {
        index.entity(NameKind.CLAUSE, clause.label(), owner.nameSpan(), owner).description =
            printer.clause(clause);
      }
      if (problem.functions().contains(predicate)) {
        DeclarationIndexer.functionLemmas(index, owner, 0);
      }
    }
    problem.assumptions().forEach(claim -> claim(claim, "assume", placeOf(claim.name()), printer));
    for (Problem.Goal goal : problem.goals()) {
      int start = lineStarts.get(Math.max(0, Math.min(goal.place().line(), lineStarts.size()) - 1));
      claim(goal.claim(), "theorem", new Span(start, start), printer);
    }
  }

  private void claim(Claim claim, String keyword, Span place, Printer printer) {
    Entity lemma = index.entity(NameKind.LEMMA, claim.name(), place, null);
    lemma.description = printer.statement(keyword, List.of(claim)).strip();
    index.names.add(Space.LEMMAS, lemma, 0);
  }

  private Entity add(Space space, NameKind kind, String name, @Nullable Entity owner, String text) {
    Entity entity = index.entity(kind, name, placeOf(name), owner);
    entity.description = text.strip();
    index.names.add(space, entity, 0);
    return entity;
  }

  private Span placeOf(String name) {
    Matcher word = WORD.matcher(name);
    return firstWritten.getOrDefault(word.find() ? word.group() : name, new Span(0, 0));
  }
}

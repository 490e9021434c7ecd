package org.inkhorn.frontend.smtlib.horn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.TextCheck;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.smtlib.check.HornTextCheck;
import org.inkhorn.frontend.smtlib.read.Attributes;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Theory;

/**
 * Carries out the commands of one Horn file. Its clauses are satisfiable when all the goals hold.
 */
public final class HornReader {
  private final String prefix;
  private final Signature signature;
  private final HornPredicates predicates;
  private final HornTerms terms;
  private final List<Problem.Goal> goals = new ArrayList<>();
  private boolean asked;
  private boolean queried;

  public HornReader(Theory base, String prefix) {
    this.prefix = prefix;
    signature = new Signature(base, prefix);
    predicates = new HornPredicates(signature);
    terms = new HornTerms(signature, predicates);
  }

  /** For a reader that shares the declarations, and reads the assertions itself. */
  HornReader(Signature signature, HornPredicates predicates, HornTerms terms) {
    this.prefix = "";
    this.signature = signature;
    this.predicates = predicates;
    this.terms = terms;
  }

  public Problem read(List<SExpr> commands) {
    SExpr.runEach(commands, this::run);
    Tidier tidier = signature.tidier(predicates.all());
    predicates.define(tidier);
    List<String> names = Labels.numbered(goals.stream().map(goal -> goal.claim().name()).toList());
    TextCheck check = new HornTextCheck(commands, writtenNames());
    List<Problem.Goal> tidied = new ArrayList<>();
    for (Problem.Goal goal : goals) {
      tidied.add(
          new Problem.Goal(
                  tidier.tidy(goal.claim().named(prefix + names.get(tidied.size()))), goal.place())
              .checkedBy(check));
    }
    return new Problem(
        signature.theory(predicates.all()), List.of(), tidied, signature.constructors().notes());
  }

  /** For each symbol that the file declared, from its name in the theory to that in the file. */
  public Map<String, String> writtenNames() {
    Map<String, String> names = signature.constructors().writtenNames();
    names.putAll(terms.writtenNames());
    return names;
  }

  void run(SExpr command) {
    switch (command.head()) {
      case "declare-fun" ->
          terms.declare(
              command.shaped(4, "(declare-fun NAME (SORT...) SORT)").get(1),
              sorts(command.get(2)),
              sort(command.get(3)));
      case "declare-const" ->
          terms.declare(
              command.shaped(3, "(declare-const NAME SORT)").get(1),
              List.of(),
              sort(command.get(2)));
      case "declare-rel" -> terms.declare(command.get(1), sorts(command.get(2)), Sort.BOOL);
      case "declare-var" ->
          terms.declareVariable(
              command.shaped(3, "(declare-var NAME SORT)").get(1), sort(command.get(2)));
      case "define-fun" ->
          terms.define(
              command.shaped(5, "(define-fun NAME ((NAME SORT)...) SORT TERM)").get(1),
              command.get(2),
              sort(command.get(3)),
              command.get(4));
      case "define-const" ->
          terms.define(
              command.shaped(4, "(define-const NAME SORT TERM)").get(1),
              SExpr.list(command.place(), List.of()),
              sort(command.get(2)),
              command.get(3));
      case "define-fun-rec", "define-funs-rec" ->
          throw command.error(
              "a recursive function is not supported among Horn clauses; define a predicate by clauses instead");
      case "assert" ->
          addUnlessAsked(command.shaped(2, "(assert FORMULA)"), Attributes.name(command.get(1)));
      case "rule" ->
          addUnlessAsked(
              command,
              command.size() > 2
                  ? command.shaped(3, "(rule FORMULA [NAME])").get(2).symbol()
                  : Attributes.name(command.get(1)));
      case "query" -> {
        add(terms.query(command.get(1)), "", command);
        queried = true;
      }
      case "check-sat" -> {
        command.shaped(1, "(check-sat)");
        asked = true;
      }
      default -> signature.run(command, false);
    }
  }

  private void addUnlessAsked(SExpr command, String name) {
    if (asked || queried) {
      throw command.error(
          "a clause after "
              + (asked ? "check-sat" : "a query")
              + " is not supported: a file asks about one set of clauses"
              + (asked ? ", except in `inkhorn solve`" : ""));
    }
    add(terms.assertion(command.get(1)), Identifiers.from(name, ""), command);
  }

  private void add(Term assertion, String name, SExpr command) {
    for (Clausifier.Disjunct clause : Clausifier.clauses(assertion, predicates)) {
      if (clause.head != null) {
        if (command.startsWith("query")) {
          // As a clause, it would add to the predicate that it asks about.
          throw command.error(
              "a query that negates " + clause.head.predicate().name() + " is not supported");
        }
        predicates.add(new Clause(name, clause.head, clause.atoms(), clause.constraint()));
      } else {
        String called = name.isEmpty() ? "goal" : name;
        Claim claim = new Claim(called, clause.atoms(), clause.constraint(), Head.BOTTOM);
        goals.add(new Problem.Goal(claim, command.place()));
      }
    }
  }

  private Sort sort(SExpr e) {
    return signature.sort(e, Map.of());
  }

  private List<Sort> sorts(SExpr list) {
    return signature.sorts(list.items(), Map.of());
  }
}

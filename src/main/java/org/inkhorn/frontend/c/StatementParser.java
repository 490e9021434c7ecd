package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Terms;

/** Parses the body of one function. */
final class StatementParser {
  private final Cursor in;
  private final Scopes scopes;
  private final FileParser declarations;
  private final Routine routine;
  private final ExprParser expressions;

  StatementParser(Cursor in, Scopes scopes, FileParser declarations, Routine routine) {
    this.in = in;
    this.scopes = scopes;
    this.declarations = declarations;
    this.routine = routine;
    expressions = declarations.expressions(routine);
  }

  Statement block() {
    in.expect("{");
    List<Statement> parts = new ArrayList<>();
    while (!in.atEnd() && !in.peek().is("}")) {
      parts.add(Specifiers.startAt(in.peek()) ? declaration() : statement());
    }
    in.expect("}");
    return new Statement.Sequence(parts);
  }

  private Statement declaration() {
    return declarations.skipPrototype()
        ? Statement.nothing()
        : declarations.variables(Specifiers.parse(in), routine);
  }

  private Statement statement() {
    return in.nested(() -> scopes.scoped(this::unlabelled));
  }

  private Statement unlabelled() {
    // Without goto, a label means nothing.
    while (Cursor.isName(in.peek()) && in.peek(1).is(":")) {
      in.next();
      in.next();
    }
    Token token = in.peek();
    if (token.is("{")) {
      return block();
    }
    if (in.accept("if")) {
      return new Statement.If(
          parenthesised(), statement(), in.accept("else") ? statement() : Statement.nothing());
    }
    if (in.accept("while")) {
      return new Statement.Loop(parenthesised(), true, statement(), Statement.nothing());
    }
    if (in.accept("do")) {
      Statement body = statement();
      in.expect("while");
      return ended(new Statement.Loop(parenthesised(), false, body, Statement.nothing()));
    }
    if (in.accept("for")) {
      return forLoop(token);
    }
    if (in.accept("switch")) {
      return new Statement.Switch(parenthesised(), cases());
    }
    if (in.accept("break") || in.accept("continue")) {
      return ended(new Statement.Jump(token));
    }
    if (in.accept("return")) {
      return ended(
          new Statement.Return(token, in.peek().is(";") ? null : expressions.expression()));
    }
    if (atCase()) {
      throw token.refusal("case labels that are not directly inside a switch");
    }
    return ended(evaluationBefore(";"));
  }

  private Statement ended(Statement statement) {
    in.expect(";");
    return statement;
  }

  private Statement evaluationBefore(String end) {
    return in.peek().is(end)
        ? Statement.nothing()
        : new Statement.Evaluate(expressions.expression());
  }

  private Expr parenthesised() {
    in.expect("(");
    Expr expr = expressions.expression();
    in.expect(")");
    return expr;
  }

  private Statement forLoop(Token token) {
    in.expect("(");
    Statement start = Specifiers.startAt(in.peek()) ? declaration() : ended(evaluationBefore(";"));
    Expr condition =
        in.peek().is(";") ? new Expr.Leaf(token, Terms.TRUE) : expressions.expression();
    in.expect(";");
    Statement step = evaluationBefore(")");
    in.expect(")");
    return new Statement.Sequence(
        List.of(start, new Statement.Loop(condition, true, statement(), step)));
  }

  private boolean atCase() {
    return in.peek().is("case") || in.peek().is("default");
  }

  private List<Statement.Case> cases() {
    in.expect("{");
    List<Statement.Case> cases = new ArrayList<>();
    while (!in.accept("}")) {
      if (!atCase()) {
        throw in.expected("'case', 'default' or '}'");
      }
      Token token = in.next();
      Expr value = token.is("case") ? expressions.choice() : null;
      in.expect(":");
      List<Statement> body = new ArrayList<>();
      while (!in.atEnd() && !atCase() && !in.peek().is("}")) {
        if (Specifiers.startAt(in.peek())) {
          throw in.peek().refusal("declarations in a case without braces");
        }
        body.add(statement());
      }
      cases.add(new Statement.Case(token, value, new Statement.Sequence(body)));
    }
    return cases;
  }
}

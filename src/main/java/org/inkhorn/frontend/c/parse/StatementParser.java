package org.inkhorn.frontend.c.parse;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Terms;

/** Parses the body of one function. */
final class StatementParser {
  private final CTokens in;
  private final BlockScopes scopes;
  private final FileParser declarations;
  private final CFunction function;
  private final ExprParser expressions;

  StatementParser(CTokens in, BlockScopes scopes, FileParser declarations, CFunction function) {
    this.in = in;
    this.scopes = scopes;
    this.declarations = declarations;
    this.function = function;
    expressions = declarations.expressions(function);
  }

  CStatement block() {
    in.expect("{");
    List<CStatement> parts = new ArrayList<>();
    while (!in.atEnd() && !in.peek().is("}")) {
      parts.add(Specifiers.startAt(in.peek()) ? declaration() : statement());
    }
    in.expect("}");
    return new CStatement.Sequence(parts);
  }

  private CStatement declaration() {
    return declarations.skipPrototype()
        ? CStatement.nothing()
        : declarations.variables(Specifiers.parse(in), function);
  }

  private CStatement statement() {
    return in.nested(() -> scopes.scoped(this::unlabelled));
  }

  private CStatement unlabelled() {
    // Without goto, a label means nothing.
    while (CTokens.isName(in.peek()) && in.peek(1).is(":")) {
      in.next();
      in.next();
    }
    CToken token = in.peek();
    if (token.is("{")) {
      return block();
    }
    if (in.accept("if")) {
      return new CStatement.If(
          parenthesised(), statement(), in.accept("else") ? statement() : CStatement.nothing());
    }
    if (in.accept("while")) {
      return new CStatement.Loop(parenthesised(), true, statement(), CStatement.nothing());
    }
    if (in.accept("do")) {
      CStatement body = statement();
      in.expect("while");
      return ended(new CStatement.Loop(parenthesised(), false, body, CStatement.nothing()));
    }
    if (in.accept("for")) {
      return forLoop(token);
    }
    if (in.accept("switch")) {
      return new CStatement.Switch(parenthesised(), cases());
    }
    if (in.accept("break") || in.accept("continue")) {
      return ended(new CStatement.Jump(token));
    }
    if (in.accept("return")) {
      return ended(
          new CStatement.Return(token, in.peek().is(";") ? null : expressions.expression()));
    }
    if (atCase()) {
      throw token.refusal("case labels that are not directly inside a switch");
    }
    return ended(evaluationBefore(";"));
  }

  private CStatement ended(CStatement statement) {
    in.expect(";");
    return statement;
  }

  private CStatement evaluationBefore(String end) {
    return in.peek().is(end)
        ? CStatement.nothing()
        : new CStatement.Evaluate(expressions.expression());
  }

  private CExpr parenthesised() {
    in.expect("(");
    CExpr expr = expressions.expression();
    in.expect(")");
    return expr;
  }

  private CStatement forLoop(CToken token) {
    in.expect("(");
    CStatement start = Specifiers.startAt(in.peek()) ? declaration() : ended(evaluationBefore(";"));
    CExpr condition =
        in.peek().is(";") ? new CExpr.Leaf(token, Terms.TRUE) : expressions.expression();
    in.expect(";");
    CStatement step = evaluationBefore(")");
    in.expect(")");
    return new CStatement.Sequence(
        List.of(start, new CStatement.Loop(condition, true, statement(), step)));
  }

  private boolean atCase() {
    return in.peek().is("case") || in.peek().is("default");
  }

  private List<CStatement.Case> cases() {
    in.expect("{");
    List<CStatement.Case> cases = new ArrayList<>();
    while (!in.accept("}")) {
      if (!atCase()) {
        throw in.expected("'case', 'default' or '}'");
      }
      CToken token = in.next();
      CExpr value = token.is("case") ? expressions.choice() : null;
      in.expect(":");
      List<CStatement> body = new ArrayList<>();
      while (!in.atEnd() && !atCase() && !in.peek().is("}")) {
        if (Specifiers.startAt(in.peek())) {
          throw in.peek().refusal("declarations in a case without braces");
        }
        body.add(statement());
      }
      cases.add(new CStatement.Case(token, value, new CStatement.Sequence(body)));
    }
    return cases;
  }
}

package org.inkhorn.frontend.c.parse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.inkhorn.frontend.c.parse.CToken.Kind;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Parses expressions, and notes which functions and globals their function touches. */
final class ExprParser {
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("==", "!="),
          Set.of("<", "<=", ">", ">="),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));
  private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=", "%=");

  private final CTokens in;
  private final BlockScopes scopes;
  private final Set<Var> globals;
  private final @Nullable CFunction function;

  ExprParser(CTokens in, BlockScopes scopes, Set<Var> globals, @Nullable CFunction function) {
    this.in = in;
    this.scopes = scopes;
    this.globals = globals;
    this.function = function;
  }

  CExpr expression() {
    CExpr first = assignment();
    return in.peek().is(",")
        ? new CExpr.Binary(in.next(), first, in.nested(this::expression))
        : first;
  }

  CExpr assignment() {
    CExpr left = choice();
    if (!ASSIGNMENTS.contains(in.peek().text())) {
      return left;
    }
    CToken sign = in.next();
    return new CExpr.Assignment(sign, target(left, sign), in.nested(this::assignment), false);
  }

  CExpr choice() {
    CExpr condition = operations(unary(), 0);
    if (!in.peek().is("?")) {
      return condition;
    }
    CToken sign = in.next();
    CExpr yes = in.nested(this::expression);
    in.expect(":");
    return new CExpr.Choice(sign, condition, yes, in.nested(this::choice));
  }

  private CExpr operations(CExpr left, int lowest) {
    for (int level = lowest; level < LEVELS.size(); level++) {
      if (LEVELS.get(level).contains(in.peek().text())) {
        CExpr joined = new CExpr.Binary(in.next(), left, operations(unary(), level + 1));
        return in.nested(() -> operations(joined, lowest));
      }
    }
    return left;
  }

  private CExpr unary() {
    CToken token = in.peek();
    if (token.is("(") && Specifiers.startAt(in.peek(1))) {
      in.next();
      Sort sort = Specifiers.parse(in).sort();
      if (in.peek().is("*")) {
        throw in.peek().refusal("pointers");
      }
      in.expect(")");
      return new CExpr.Cast(token, sort, in.nested(this::unary));
    }
    return switch (token.text()) {
      case "*", "&" -> throw token.refusal("pointers");
      case "-", "+", "!" -> new CExpr.Unary(in.next(), in.nested(this::unary));
      case "++", "--" -> step(in.next(), in.nested(this::unary), false);
      default -> {
        CExpr operand = primary();
        yield in.peek().is("++") || in.peek().is("--") ? step(in.next(), operand, true) : operand;
      }
    };
  }

  private CExpr step(CToken sign, CExpr operand, boolean yieldsOld) {
    return new CExpr.Assignment(
        sign, target(operand, sign), new CExpr.Leaf(sign, Terms.integer(1)), yieldsOld);
  }

  private Var target(CExpr expr, CToken sign) {
    if (scopes.find(expr.token()).filter(BlockScopes.Binding::constant).isPresent()) {
      throw sign.error(expr.token().text() + " is const");
    }
    if (!(expr instanceof CExpr.Leaf leaf && leaf.term() instanceof Var variable)) {
      throw sign.error("'" + sign.text() + "' needs a variable to change");
    }
    if (function != null && globals.contains(variable)) {
      function.globalsChanged.add(variable);
    }
    return variable;
  }

  private CExpr primary() {
    CToken token = in.peek();
    if (in.accept("(")) {
      if (in.peek().is("{")) {
        throw token.refusal("statement expressions");
      }
      CExpr inner = in.nested(this::expression);
      in.expect(")");
      return inner;
    }
    if (in.accept("true") || in.accept("false")) {
      return new CExpr.Leaf(token, Terms.truth(token.is("true")));
    }
    if (token.kind() == Kind.NUMBER) {
      return new CExpr.Leaf(token, Terms.integer(number(in.next())));
    }
    if (token.kind() == Kind.STRING) {
      while (in.peek().kind() == Kind.STRING) {
        in.next();
      }
      return new CExpr.Text(token);
    }
    if (!CTokens.isName(token)) {
      throw in.expected("an expression");
    }
    in.next();
    if (in.accept("(")) {
      return call(token);
    }
    Term value = scopes.resolve(token).value();
    if (function != null && value instanceof Var variable && globals.contains(variable)) {
      function.globalsUsed.add(variable);
    }
    return new CExpr.Leaf(token, value);
  }

  private CExpr call(CToken name) {
    if (scopes.find(name).isPresent()) {
      throw name.error(name.text() + " is a variable, not a function");
    }
    if (name.is("main")) {
      throw name.refusal("calls of main");
    }
    List<CExpr> arguments = new ArrayList<>();
    if (!in.peek().is(")")) {
      do {
        arguments.add(in.nested(this::assignment));
      } while (in.accept(","));
    }
    in.expect(")");
    if (function != null) {
      function.calls.add(name.text());
    }
    return new CExpr.Call(name, arguments);
  }

  private static BigInteger number(CToken token) {
    String text = token.text().toLowerCase(Locale.ROOT);
    if (text.matches("[1-9]\\d*")) {
      return new BigInteger(text);
    }
    if (text.matches("0[0-7]*|0x[\\da-f]+")) {
      BigInteger value =
          text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text, 8);
      if (value.bitLength() < Integer.SIZE) {
        return value;
      }
      throw token.refusal("octal and hexadecimal constants beyond 31 bits, which may be unsigned,");
    }
    if (text.matches("(\\d+|0x[\\da-f]+)[ul]+")) {
      throw token.refusal(
          text.contains("u") ? "unsigned integers" : "integer types other than int");
    }
    throw text.matches(".*\\..*|\\d+e\\d*f?")
        ? token.refusal("floating-point numbers")
        : token.error(token.text() + " is not a number");
  }
}

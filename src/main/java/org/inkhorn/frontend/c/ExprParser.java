package org.inkhorn.frontend.c;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.inkhorn.frontend.c.Token.Kind;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Parses expressions, and notes which functions and globals their routine touches. */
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

  private final Cursor in;
  private final Scopes scopes;
  private final Set<Var> globals;
  private final @Nullable Routine routine;

  ExprParser(Cursor in, Scopes scopes, Set<Var> globals, @Nullable Routine routine) {
    this.in = in;
    this.scopes = scopes;
    this.globals = globals;
    this.routine = routine;
  }

  Expr expression() {
    Expr first = assignment();
    return in.peek().is(",")
        ? new Expr.Binary(in.next(), first, in.nested(this::expression))
        : first;
  }

  Expr assignment() {
    Expr left = choice();
    if (!ASSIGNMENTS.contains(in.peek().text())) {
      return left;
    }
    Token sign = in.next();
    return new Expr.Assignment(sign, target(left, sign), in.nested(this::assignment), false);
  }

  Expr choice() {
    Expr condition = operations(unary(), 0);
    if (!in.peek().is("?")) {
      return condition;
    }
    Token sign = in.next();
    Expr yes = in.nested(this::expression);
    in.expect(":");
    return new Expr.Choice(sign, condition, yes, in.nested(this::choice));
  }

  private Expr operations(Expr left, int lowest) {
    for (int level = lowest; level < LEVELS.size(); level++) {
      if (LEVELS.get(level).contains(in.peek().text())) {
        Expr joined = new Expr.Binary(in.next(), left, operations(unary(), level + 1));
        return in.nested(() -> operations(joined, lowest));
      }
    }
    return left;
  }

  private Expr unary() {
    Token token = in.peek();
    if (token.is("(") && Specifiers.startAt(in.peek(1))) {
      in.next();
      Sort sort = Specifiers.parse(in).sort();
      if (in.peek().is("*")) {
        throw in.peek().refusal("pointers");
      }
      in.expect(")");
      return new Expr.Cast(token, sort, in.nested(this::unary));
    }
    return switch (token.text()) {
      case "*", "&" -> throw token.refusal("pointers");
      case "-", "+", "!" -> new Expr.Unary(in.next(), in.nested(this::unary));
      case "++", "--" -> step(in.next(), in.nested(this::unary), false);
      default -> {
        Expr operand = primary();
        yield in.peek().is("++") || in.peek().is("--") ? step(in.next(), operand, true) : operand;
      }
    };
  }

  private Expr step(Token sign, Expr operand, boolean yieldsOld) {
    return new Expr.Assignment(
        sign, target(operand, sign), new Expr.Leaf(sign, Terms.integer(1)), yieldsOld);
  }

  private Var target(Expr expr, Token sign) {
    if (scopes.find(expr.token()).filter(Scopes.Binding::constant).isPresent()) {
      throw sign.error(expr.token().text() + " is const");
    }
    if (!(expr instanceof Expr.Leaf leaf && leaf.term() instanceof Var variable)) {
      throw sign.error("'" + sign.text() + "' needs a variable to change");
    }
    if (routine != null && globals.contains(variable)) {
      routine.globalsChanged.add(variable);
    }
    return variable;
  }

  private Expr primary() {
    Token token = in.peek();
    if (in.accept("(")) {
      if (in.peek().is("{")) {
        throw token.refusal("statement expressions");
      }
      Expr inner = in.nested(this::expression);
      in.expect(")");
      return inner;
    }
    if (in.accept("true") || in.accept("false")) {
      return new Expr.Leaf(token, Terms.truth(token.is("true")));
    }
    if (token.kind() == Kind.NUMBER) {
      return new Expr.Leaf(token, Terms.integer(number(in.next())));
    }
    if (token.kind() == Kind.STRING) {
      while (in.peek().kind() == Kind.STRING) {
        in.next();
      }
      return new Expr.Text(token);
    }
    if (!Cursor.isName(token)) {
      throw in.expected("an expression");
    }
    in.next();
    if (in.accept("(")) {
      return call(token);
    }
    Term value = scopes.resolve(token).value();
    if (routine != null && value instanceof Var variable && globals.contains(variable)) {
      routine.globalsUsed.add(variable);
    }
    return new Expr.Leaf(token, value);
  }

  private Expr call(Token name) {
    if (scopes.find(name).isPresent()) {
      throw name.error(name.text() + " is a variable, not a function");
    }
    if (name.is("main")) {
      throw name.refusal("calls of main");
    }
    List<Expr> arguments = new ArrayList<>();
    if (!in.peek().is(")")) {
      do {
        arguments.add(in.nested(this::assignment));
      } while (in.accept(","));
    }
    in.expect(")");
    if (routine != null) {
      routine.calls.add(name.text());
    }
    return new Expr.Call(name, arguments);
  }

  private static BigInteger number(Token token) {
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

package dev.frugal.tests.prove;

import com.microsoft.z3.BitVecExpr;
import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Params;
import com.microsoft.z3.Sort;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Z3's terms, on exact integers or on 64 bits that wrap. Each is put in Z3's normal form and made once, so most equal
 * values are one object, and need no solver.
 */
final class Terms implements AutoCloseable {
    /** A number or a formula. */
    static final class Term {
        final Expr<?> expr;

        /** The value if it is known; 1 and 0 for a formula. */
        final BigInteger value;

        /** For a negation, what it negates. */
        Term negated;

        private Term(Expr<?> expr, BigInteger value) {
            this.expr = expr;
            this.value = value;
        }
    }

    private record Application(String operator, Term left, Term right) {}

    final Context z3 = new Context();

    /** What the quotients mean. They are left uninterpreted at first, since that is enough for most proofs. */
    private final Map<Expr<?>, BoolExpr> definitions = new HashMap<>();

    private final boolean wraps;
    private final Sort sort;
    private final Params normalForm = z3.mkParams();
    private final Map<Integer, Term> byId = new HashMap<>();
    private final Map<Object, Term> made = new HashMap<>();

    Terms(boolean wraps) {
        this.wraps = wraps;
        sort = wraps ? z3.mkBitVecSort(Long.SIZE) : z3.getIntSort();
        for (String option : List.of("som", "sort_sums", "arith_lhs", "bv_sort_ac")) {
            normalForm.add(option, true);
        }
    }

    private Term intern(Expr<?> written) {
        Expr<?> expr = written.simplify(normalForm);
        Term term = byId.get(expr.getId());
        if (term == null) {
            term = new Term(expr, valueOf(expr));
            byId.put(expr.getId(), term);
            term.negated = expr.isNot() ? intern(expr.getArgs()[0]) : null;
        }
        return term;
    }

    /** The value of a numeral or a truth value; null for any other term. */
    static BigInteger valueOf(Expr<?> expr) {
        return switch (expr) {
            case IntNum number -> number.getBigInteger();
            case BitVecNum bits -> BigInteger.valueOf(bits.getBigInteger().longValue());
            case BoolExpr formula
            when formula.isTrue() || formula.isFalse() -> formula.isTrue() ? BigInteger.ONE : BigInteger.ZERO;
            default -> null;
        };
    }

    private Term once(Object key, Supplier<Expr<?>> maker) {
        Term term = made.get(key);
        if (term == null) {
            term = intern(maker.get());
            made.put(key, term);
        }
        return term;
    }

    Term number(long value) {
        return once(value, () -> z3.mkNumeral(value, sort));
    }

    Term number(BigInteger value) {
        return once(value, () -> z3.mkNumeral(value.toString(), sort));
    }

    Term unknown(String name) {
        return once(name, () -> z3.mkConst(name, sort));
    }

    /** 1 if the formula holds, and else 0. */
    Term bit(Term formula) {
        return choose(formula, number(1), number(0));
    }

    Term choose(Term formula, Term ifTrue, Term ifFalse) {
        return once(
                List.of(formula, ifTrue, ifFalse),
                () -> z3.<Sort>mkITE((BoolExpr) formula.expr, ifTrue.expr, ifFalse.expr));
    }

    Term not(Term formula) {
        return once(new Application("not", formula, null), () -> z3.mkNot((BoolExpr) formula.expr));
    }

    /** An operator of the text form, or {@code both} and {@code either} on formulas. A comparison gives a formula. */
    Term apply(String operator, Term a, Term b) {
        return once(new Application(operator, a, b), () -> switch (operator) {
            case "eq" -> a.expr.getId() < b.expr.getId() ? z3.mkEq(a.expr, b.expr) : z3.mkEq(b.expr, a.expr);
            case "ne" -> not(apply("eq", a, b)).expr;
            case "lt" -> not(apply("le", b, a)).expr;
            case "gt" -> not(apply("le", a, b)).expr;
            case "ge" -> apply("le", b, a).expr;
            case "both" -> z3.mkAnd((BoolExpr) a.expr, (BoolExpr) b.expr);
            case "either" -> z3.mkOr((BoolExpr) a.expr, (BoolExpr) b.expr);
            case "div" -> quotient(a, b);
            case "mod" -> apply("sub", a, apply("mul", apply("div", a, b), b)).expr;
            case "and", "or", "xor" -> bitwise(operator, a, b);
            default ->
                wraps
                        ? onBits(operator, (BitVecExpr) a.expr, (BitVecExpr) b.expr)
                        : onIntegers(operator, (IntExpr) a.expr, (IntExpr) b.expr);
        });
    }

    private Expr<?> onBits(String operator, BitVecExpr a, BitVecExpr b) {
        return switch (operator) {
            case "add" -> z3.mkBVAdd(a, b);
            case "sub" -> z3.mkBVSub(a, b);
            case "mul" -> z3.mkBVMul(a, b);
            case "truncated" -> z3.mkBVSDiv(a, b);
            case "le" -> z3.mkBVSLE(a, b);
            default -> throw new Unmodelled(operator);
        };
    }

    private Expr<?> onIntegers(String operator, IntExpr a, IntExpr b) {
        return switch (operator) {
            case "add" -> z3.mkAdd(a, b);
            case "sub" -> z3.mkSub(a, b);
            case "mul" -> z3.mkMul(a, b);
            case "floored" -> z3.mkDiv(a, b);
            case "truncated" ->
                z3.mkITE(z3.mkGe(a, z3.mkInt(0)), z3.mkDiv(a, b), z3.mkUnaryMinus(z3.mkDiv(z3.mkUnaryMinus(a), b)));
            case "le" -> z3.mkLe(a, b);
            default -> throw new Unmodelled(operator);
        };
    }

    private Expr<?> quotient(Term a, Term b) {
        Expr<?> exact = wraps
                ? onBits("truncated", (BitVecExpr) a.expr, (BitVecExpr) b.expr)
                : onIntegers("truncated", (IntExpr) a.expr, (IntExpr) b.expr);
        if (BigInteger.ONE.equals(b.value) || (a.value != null && b.value != null)) {
            return b.value.equals(BigInteger.ONE) ? a.expr : exact;
        }
        Expr<?> quotient = uninterpreted("div", a, b);
        definitions.put(quotient.simplify(normalForm), z3.mkEq(quotient, exact));
        return quotient;
    }

    /** Z3 has no bit operators on exact integers, so these are known only on numerals, and to commute. */
    private Expr<?> bitwise(String operator, Term a, Term b) {
        if (a.value == null || b.value == null) {
            return a.expr.getId() < b.expr.getId() ? uninterpreted(operator, a, b) : uninterpreted(operator, b, a);
        }
        return number(
                        operator.equals("and")
                                ? a.value.and(b.value)
                                : operator.equals("or") ? a.value.or(b.value) : a.value.xor(b.value))
                .expr;
    }

    private Expr<?> uninterpreted(String operator, Term a, Term b) {
        return z3.mkFuncDecl("the " + operator, new Sort[] {sort, sort}, sort).apply(a.expr, b.expr);
    }

    /** What the quotients in the formulas mean. */
    List<BoolExpr> definitionsFor(List<BoolExpr> formulas) {
        List<BoolExpr> found = new ArrayList<>();
        Set<Expr<?>> seen = new HashSet<>();
        for (Deque<Expr<?>> work = new ArrayDeque<>(formulas); !work.isEmpty(); ) {
            Expr<?> expr = work.pop();
            if (seen.add(expr)) {
                Collections.addAll(work, expr.getArgs());
                if (definitions.containsKey(expr)) {
                    found.add(definitions.get(expr));
                }
            }
        }
        return found;
    }

    Term between(long low, Term number, long high) {
        return apply("both", apply("le", number(low), number), apply("le", number, number(high)));
    }

    @Override
    public void close() {
        z3.close();
    }
}

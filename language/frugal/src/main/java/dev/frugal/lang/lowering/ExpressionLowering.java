package dev.frugal.lang.lowering;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Closure;
import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Exit;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.lang.dialect.Allocation;
import dev.frugal.lang.dialect.ClassInfo;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.dialect.Element;
import dev.frugal.lang.dialect.Field;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.dialect.Invocation;
import dev.frugal.lang.dialect.Prefix;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lowers expressions to three-address code, evaluating from left to right. */
final class ExpressionLowering {
    private final Scopes scopes;
    private final SourceText source;
    private final boolean simple;
    private final Classes classes;
    private final Ast.@Nullable ClassDeclaration owner;
    private final Function<Ast.Lambda, String> nesting;
    private final GraphBuilder out;
    private final Doubts doubts;

    /** The variables that change in the middle of the current expression, and so are copied when they are read. */
    private final Set<String> volatiles = new HashSet<>();

    /** {@code nesting} lowers a function within this one, and gives its name. */
    ExpressionLowering(Setting setting, Scopes scopes, GraphBuilder out, Function<Ast.Lambda, String> nesting) {
        source = setting.source();
        simple = setting.simple();
        classes = setting.classes();
        owner = setting.owner();
        this.nesting = nesting;
        doubts = new Doubts(setting.warnings());
        this.scopes = scopes;
        this.out = out;
    }

    /** Lowers an expression that is not part of another. */
    Operand whole(Ast.Expression expression) {
        findVolatiles(expression);
        return value(expression, null);
    }

    /** The same for one whose value is not needed. */
    void effect(Ast.Expression expression) {
        if (expression instanceof Ast.Assign assign && assign.target() instanceof Ast.Name name) {
            findVolatiles(expression);
            assignVariable(assign, name);
        } else {
            whole(expression);
        }
    }

    void wholeCondition(Ast.Expression condition, int ifTrue, int ifFalse) {
        findVolatiles(condition);
        condition(condition, condition.site(), ifTrue, ifFalse);
    }

    private void findVolatiles(Ast.Expression expression) {
        volatiles.clear();
        for (Ast.Expression part : Parts.of(expression)) {
            Scopes.addAssigned(part, volatiles);
        }
    }

    private void condition(Ast.Expression condition, Site blamed, int ifTrue, int ifFalse) {
        if (condition instanceof Ast.Logical logical) {
            for (Ast.Expression operand :
                    logical.operands().subList(0, logical.operands().size() - 1)) {
                int next = out.newBlock();
                condition(operand, logical.site(), logical.isAnd() ? next : ifTrue, logical.isAnd() ? ifFalse : next);
                out.start(next);
            }
            condition(logical.operands().getLast(), logical.site(), ifTrue, ifFalse);
        } else if (condition instanceof Ast.Unary unary && unary.op() == Prefix.NOT) {
            condition(unary.operand(), unary.site(), ifFalse, ifTrue);
        } else if (condition instanceof Ast.Literal literal && literal.value() instanceof Boolean truth) {
            out.end(new Exit.Jump(truth ? ifTrue : ifFalse));
        } else {
            Operand value = value(condition, null);
            boolean compares = condition instanceof Ast.Chain chain
                    && chain.links().getFirst().op() instanceof Comparison;
            out.end(new Exit.Branch(
                    compares ? value : out.compute(Prefix.TEST, blamed, value), ifTrue, ifFalse, condition.site()));
        }
    }

    /** Lowers an expression. If its last step is an operation, that may assign to {@code into}. */
    private Operand value(Ast.Expression expression, @Nullable Var into) {
        Site site = expression.site();
        return switch (expression) {
            case Ast.Literal literal -> new Const(literal.value());
            case Ast.Name name -> scopes.isVariable(name.text()) ? read(name) : function(name);
            case Ast.Unary unary -> emit(into, unary.op(), site, values(List.of(), List.of(unary.operand())));
            case Ast.Chain chain -> chain(chain, into);
            case Ast.Logical logical -> truthOf(logical);
            case Ast.Assign assign ->
                assign.target() instanceof Ast.Name name ? read(assignVariable(assign, name)) : store(assign);
            case Ast.Member member ->
                emit(into, new Field.Get(member.name()), site, values(List.of(), List.of(member.object())));
            case Ast.Index index -> emit(into, Element.GET, site, values(List.of(), Parts.of(index)));
            case Ast.Call call -> call(call, into);
            case Ast.SuperCall call ->
                emit(into, Invocation.CALL, site, values(List.of(inherited(call), new Var("this")), call.args()));
            case Ast.New creation -> create(creation);
            case Ast.Lambda lambda -> emit(into, new Closure.Make(nesting.apply(lambda), false), site, List.of());
            case Ast.ArrayLiteral array ->
                emit(into, new Allocation.Array(), site, values(List.of(), array.elements()));
        };
    }

    private Operand function(Ast.Name name) {
        if (!simple) {
            doubts.usedAsValue(name, scopes);
        }
        return new Const(new FunctionName(name.text()));
    }

    private Operand read(Ast.Name name) {
        Var variable = new Var(name.text());
        return volatiles.contains(name.text()) || scopes.mayChangeInCalls(name.text())
                ? out.compute(Copy.COPY, name.site(), variable)
                : variable;
    }

    private Var emit(@Nullable Var into, Op op, Site site, List<Operand> args) {
        Var dest = into != null ? into : out.temporary();
        out.add(new Instr(dest, op, args, site));
        return dest;
    }

    private List<Operand> values(List<Operand> first, List<Ast.Expression> rest) {
        List<Operand> operands = new ArrayList<>(first);
        for (Ast.Expression expression : rest) {
            operands.add(value(expression, null));
        }
        return operands;
    }

    private Operand chain(Ast.Chain chain, @Nullable Var into) {
        Operand left = value(chain.first(), null);
        for (Ast.Link link : chain.links()) {
            left = emit(
                    link == chain.links().getLast() ? into : null,
                    link.op(),
                    link.site(),
                    List.of(left, value(link.operand(), null)));
        }
        return left;
    }

    private Operand truthOf(Ast.Logical logical) {
        Var result = out.temporary();
        int yes = out.newBlock();
        int no = out.newBlock();
        int end = out.newBlock();
        condition(logical, logical.site(), yes, no);
        for (int block : new int[] {yes, no}) {
            out.start(block);
            out.add(Instr.copy(result, new Const(block == yes), logical.site()));
            out.end(new Exit.Jump(end));
        }
        out.start(end);
        return result;
    }

    private Ast.Name assignVariable(Ast.Assign assign, Ast.Name name) {
        Var variable = new Var(name.text());
        Operand value = assign.op() == null
                ? value(assign.value(), variable)
                : emit(variable, assign.op(), assign.site(), values(List.of(read(name)), List.of(assign.value())));
        if (!value.equals(variable)) {
            out.add(Instr.copy(variable, value, assign.site()));
        }
        scopes.declare(name.text());
        return name;
    }

    private Operand store(Ast.Assign assign) {
        List<Operand> address = values(List.of(), Parts.of(assign.target()));
        Op store = assign.target() instanceof Ast.Member member ? new Field.Put(member.name()) : Element.PUT;
        Operand value;
        if (assign.op() == null) {
            value = value(assign.value(), null);
        } else {
            Var old = emit(
                    null, requireNonNull(store.loadsBack()), assign.target().site(), address);
            value = emit(null, assign.op(), assign.site(), values(List.of(old), List.of(assign.value())));
        }
        address.add(value);
        out.add(new Instr(null, store, address, assign.site()));
        return value;
    }

    private Operand call(Ast.Call call, @Nullable Var into) {
        if (call.callee() instanceof Ast.Name name && !scopes.isVariable(name.text())) {
            if (!simple) {
                doubts.called(name.text(), call.args());
            }
            return emit(
                    into,
                    Invocation.CALL,
                    call.site(),
                    values(List.of(new Const(new FunctionName(name.text()))), call.args()));
        }
        if (simple || !(call.callee() instanceof Ast.Member member)) {
            return emit(into, Invocation.CALL, call.site(), values(List.of(), Parts.of(call)));
        }
        Operand receiver = value(member.object(), null);
        Var method = out.compute(new Field.Lookup(member.name()), member.site(), receiver);
        Var callee = out.compute(new Field.Callee(member.name()), member.site(), method, receiver);
        return emit(into, Invocation.INVOKE, call.site(), values(List.of(callee, receiver), call.args()));
    }

    private Const inherited(Ast.SuperCall call) {
        Ast.Name parent = owner == null ? null : owner.parent();
        if (parent == null) {
            throw source.error(call.site(), "super is only allowed in a class that extends another");
        }
        FunctionName method = classes.info(parent).method(call.method());
        if (method == null) {
            throw source.error(call.site(), "the class " + parent.text() + " has no method " + call.method());
        }
        return new Const(method);
    }

    private Operand create(Ast.New creation) {
        ClassInfo info = classes.info(creation.className());
        FunctionName constructor = info.method("init");
        if (constructor == null && !creation.args().isEmpty()) {
            throw source.error(
                    creation.site(), "the class " + info.name() + " has no init method to take these arguments");
        }
        List<Operand> args = values(List.of(), creation.args());
        Var instance = out.compute(new Allocation.Instance(info), creation.site());
        for (FunctionName fields : classes.fieldInitializers(creation.className())) {
            out.compute(Invocation.CALL, creation.site(), new Const(fields), instance);
        }
        if (constructor != null) {
            args.addAll(0, List.of(new Const(constructor), instance));
            emit(null, Invocation.CALL, creation.site(), args);
        }
        return instance;
    }
}

package dev.frugal.lang.nodes;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.IndirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.lang.runtime.Foreign;
import dev.frugal.lang.runtime.FrugalClosure;
import dev.frugal.lang.runtime.FrugalFunction;
import dev.frugal.lang.runtime.Primitive;
import dev.frugal.truffle.FunctionRoot;

/** The inline cache of a call. An entry lasts until its function is redefined. */
@GenerateInline(false)
abstract class DispatchNode extends Node {
    abstract Object execute(Object callee, Object[] arguments);

    @Specialization(
            guards = {"callee == known", "target != null"},
            assumptions = "unchanged",
            limit = "4")
    static Object direct(
            FrugalFunction callee,
            Object[] arguments,
            @Cached("callee") FrugalFunction known,
            @Cached("callee.unchanged()") Assumption unchanged,
            @Cached("callee.target()") CallTarget target,
            @Cached("create(target)") DirectCallNode call) {
        return call.call(arguments);
    }

    @Specialization(
            guards = {"callee == known", "primitive != null"},
            assumptions = "unchanged",
            limit = "3")
    Object builtin(
            FrugalFunction callee,
            Object[] arguments,
            @Cached("callee") FrugalFunction known,
            @Cached("callee.unchanged()") Assumption unchanged,
            @Cached("callee.primitive()") Primitive primitive) {
        return primitive.apply(getParent(), arguments);
    }

    @Specialization(replaces = {"direct", "builtin"})
    Object indirect(FrugalFunction callee, Object[] arguments, @Cached @Cached.Exclusive IndirectCallNode call) {
        CallTarget target = callee.target();
        return target != null ? call.call(target, arguments) : callee.callSlowly(this, arguments);
    }

    @Specialization(guards = "callee.function() == function", limit = "4")
    static Object closure(
            FrugalClosure callee,
            Object[] arguments,
            @Cached(value = "callee.function()", adopt = false) FunctionRoot function,
            @Cached("create(callee.target())") DirectCallNode call) {
        return call.call(callee.withSelf(arguments));
    }

    @Specialization(replaces = "closure")
    static Object anyClosure(
            FrugalClosure callee, Object[] arguments, @Cached @Cached.Exclusive IndirectCallNode call) {
        return call.call(callee.target(), callee.withSelf(arguments));
    }

    @Fallback
    Object other(Object callee, Object[] arguments) {
        return Foreign.call(this, callee, arguments);
    }
}

package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.ImportStatic;
import com.oracle.truffle.api.dsl.Introspectable;
import com.oracle.truffle.api.dsl.NodeChild;
import dev.frugal.lang.runtime.Values;
import dev.frugal.truffle.ValueNode;

/** An operation with two operands. The adaptive tier reads its specializations, so their names matter. */
@NodeChild(value = "left", type = ValueNode.class)
@NodeChild(value = "right", type = ValueNode.class)
@ImportStatic(Values.class)
@Introspectable
abstract class BinaryNode extends ValueNode {}

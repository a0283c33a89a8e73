package dev.frugal.truffle.closure;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Cell;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;

/** The nodes for cells. Each is compiled for the kinds of content that it has met. */
final class CellNodes {
    private CellNodes() {}

    private abstract static class ProfiledNode extends ValueNode {
        static final int LONG = 1;
        static final int DOUBLE = 2;
        static final int OTHER = 4;

        @CompilationFinal
        private int met;

        final boolean hasMet(int kind) {
            return (met & kind) != 0;
        }

        final void meet(int kind) {
            if (!hasMet(kind)) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                met |= kind;
            }
        }

        final CellValue store(CellValue cell, Object value) {
            if (value instanceof Long number) {
                meet(LONG);
                cell.setLong(number);
            } else if (value instanceof Double number) {
                meet(DOUBLE);
                cell.setDouble(number);
            } else {
                meet(OTHER);
                cell.content = value;
            }
            return cell;
        }
    }

    static final class Make extends ProfiledNode {
        @Child
        private ValueNode first;

        Make(ValueNode first) {
            this.first = first;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return store(new CellValue(), first.execute(frame));
        }
    }

    static final class Load extends ProfiledNode {
        @Child
        private ValueNode cell;

        Load(ValueNode cell) {
            this.cell = cell;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            CellValue home = (CellValue) cell.execute(frame);
            Object content = home.content;
            if (content == CellValue.LONG) {
                meet(LONG);
                return home.bits;
            }
            if (content == CellValue.DOUBLE) {
                meet(DOUBLE);
                return Double.longBitsToDouble(home.bits);
            }
            meet(OTHER);
            return content;
        }
    }

    static final class Store extends ProfiledNode {
        @Child
        private ValueNode cell;

        @Child
        private ValueNode value;

        private final Watch.Barrier barrier;

        Store(ValueNode cell, ValueNode value, Watch.Barrier barrier) {
            this.barrier = barrier;
            this.cell = cell;
            this.value = value;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            CellValue home = store((CellValue) cell.execute(frame), value.execute(frame));
            barrier.written(home, Cell.HEAPS);
            return home;
        }
    }
}

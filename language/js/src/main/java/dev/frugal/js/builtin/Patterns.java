package dev.frugal.js.builtin;

import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.ARRAY;
import static dev.frugal.truffle.hosting.Kinds.BOOLEAN;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;
import static dev.frugal.truffle.hosting.Kinds.NOTHING;
import static dev.frugal.truffle.hosting.Kinds.PRIMITIVE;
import static dev.frugal.truffle.hosting.Kinds.STRING;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.nodes.JavaScriptBaseNode;
import com.oracle.truffle.js.nodes.access.RegExpLiteralNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSObjectFactory;
import com.oracle.truffle.js.runtime.builtins.JSRegExp;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.util.TRegexUtil;
import dev.frugal.cost.Prices;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.syntax.Literals;
import dev.frugal.js.version.LastMatch;
import dev.frugal.js.version.LookupCover;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Regular expressions. A match sets {@code RegExp.lastMatch}, so only a term may have one: there it stays in its place, and a
 * kept result sets that again.
 */
public final class Patterns {
    private static final long REGEXP = Kind.REGEXP.bit;

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row(Builtin.NEW, "RegExp", ANY, REGEXP, Prices.FORMATTING, Use.ALLOCATES)
                    .takingFrom(1, STRING, PRIMITIVE),
            Builtin.row("", "RegExp", ANY, REGEXP, Prices.FORMATTING, Use.ALLOCATES)
                    .takingFrom(1, STRING, PRIMITIVE));

    private static final List<Builtin> MATCHES = List.of(
            match("RegExp.prototype.", "test", REGEXP, BOOLEAN, Builtin.RECEIVER, Position.IGNORED)
                    .taking(PRIMITIVE),
            match("RegExp.prototype.", "exec", REGEXP, ARRAY | NOTHING, Builtin.RECEIVER, Position.IGNORED)
                    .taking(PRIMITIVE),
            match("String.prototype.", "match", STRING, ARRAY | NOTHING, Builtin.FIRST, Position.RESTORED)
                    .taking(REGEXP),
            match("String.prototype.", "search", STRING, FLOAT, Builtin.FIRST, Position.RESTORED)
                    .taking(REGEXP),
            match("String.prototype.", "split", STRING, ARRAY, Builtin.FIRST, Position.RESTORED)
                    .takingFrom(1, REGEXP, PRIMITIVE),
            match("String.prototype.", "replace replaceAll", STRING, STRING, Builtin.FIRST, Position.RESTORED)
                    .taking(REGEXP, STRING));

    private static final Laws LEAVES_TRACE = new Laws() {
        @Override
        public boolean leavesTrace() {
            return true;
        }
    };

    /** {@code lastIndex} is 0 before the operation, and after it. */
    private enum Position implements Need {
        IGNORED,
        /** The pattern may be global. */
        RESTORED;

        @Override
        public Need.Check forSite() {
            return new PositionSite(this == RESTORED);
        }
    }

    private Patterns() {}

    /** It counts as an allocation, so that no pass merges it with another or runs it early. */
    private static Builtin match(
            String owner, String members, long receiver, long results, int pattern, Position position) {
        return Builtin.row(
                owner,
                members,
                receiver,
                results,
                Prices.TRAVERSAL,
                Use.ALLOCATES.reading(Heap.CODE, pattern, Protocol.MATCHING, position));
    }

    /** The fast paths of a builtin that only a term may have. */
    public static List<Operator> fastPaths(String name, int arguments) {
        List<Operator> found = new ArrayList<>();
        for (Builtin row : MATCHES) {
            if (row.names().contains(name) && row.accepts(arguments)) {
                found.add(row.obeying(LEAVES_TRACE)
                        .operator(name, arguments)
                        .watchedBy(() -> new MatchWatcher(row.use().needs())));
            }
        }
        return found;
    }

    public static Shape literal(RegExpLiteralNode node) {
        return Literals.literal(REGEXP, Hole.punch(node));
    }

    static Supplier<Object> template(JSRegExpObject pattern, JSRealm realm) {
        Object compiled = pattern.getCompiledRegex();
        JSObjectFactory groups = pattern.getGroupsFactory();
        return () -> {
            JSRegExpObject copy = JSRegExp.create(realm.getContext(), realm, compiled, groups);
            JSObjectUtil.putDataProperty(
                    copy, JSRegExp.LAST_INDEX, 0, JSAttributes.notConfigurableNotEnumerableWritable());
            return copy;
        };
    }

    private static final class PositionSite extends JavaScriptBaseNode implements Need.Check, Rereading.Reader {
        private final boolean mayBeGlobal;
        private final LookupCover cover = new LookupCover(JSRegExp.LAST_INDEX);

        @Child
        private Lookup position = new Lookup(JSRegExp.LAST_INDEX);

        /** The last pattern whose flags have fitted. It belongs to the engine. */
        private @Nullable Object fitting;

        PositionSite(boolean mayBeGlobal) {
            this.mayBeGlobal = mayBeGlobal;
        }

        @Override
        public boolean isMet(Object value, JSContext context) {
            JSRegExpObject pattern = (JSRegExpObject) value;
            return context.isOptionRegexpStaticResult()
                    && pattern.getLegacyFeaturesEnabled()
                    && pattern.getRealm() == getRealm()
                    && position.find(pattern) == Lookup.Found.OWN
                    && position.stored(pattern) instanceof Integer index
                    && index == 0
                    && (pattern.getCompiledRegex() == fitting || fits(pattern.getCompiledRegex()));
        }

        @TruffleBoundary
        private boolean fits(Object compiled) {
            Object flags = TRegexUtil.TRegexCompiledRegexAccessor.flags(
                    compiled, null, TRegexUtil.InteropReadMemberNode.getUncached());
            TRegexUtil.InteropReadBooleanMemberNode reader = TRegexUtil.InteropReadBooleanMemberNode.getUncached();
            boolean fits = !TRegexUtil.TRegexFlagsAccessor.sticky(flags, null, reader)
                    && (mayBeGlobal || !TRegexUtil.TRegexFlagsAccessor.global(flags, null, reader));
            fitting = fits ? compiled : null;
            return fits;
        }

        @Override
        public void watch(Recording recording, Object value) {
            cover.add(recording, (JSRegExpObject) value, false);
            Rereading.cover(recording, this, value, this);
        }

        @Override
        public Object read(Object holder, Object key) {
            return ((JSRegExpObject) holder).getCompiledRegex();
        }
    }

    private static final class MatchWatcher extends Watcher {
        @Child
        private Watcher reads;

        MatchWatcher(List<Need.Of> needs) {
            reads = new Checked.NeedWatcher(needs);
        }

        @Override
        public @Nullable Object around(Recording recording, Object[] operands, Watcher.Operation operation) {
            JSRealm realm = JSRealm.get(this);
            boolean wasInvalid = LastMatch.mark(realm);
            try {
                return super.around(recording, operands, operation);
            } finally {
                LastMatch.recordIfMatched(recording, realm, wasInvalid);
            }
        }

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            reads.after(recording, operands, result);
        }
    }
}

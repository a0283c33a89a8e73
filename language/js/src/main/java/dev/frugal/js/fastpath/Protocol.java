package dev.frugal.js.fastpath;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JavaScriptBaseNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSRegExp;
import com.oracle.truffle.js.runtime.objects.Accessor;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.frugal.js.version.LookupCover;
import dev.frugal.truffle.Recording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties through which a builtin can be made to run guest code. The need is that they are as GraalJS has made them. */
public enum Protocol implements Need {
    ARRAY_ITERATION(stepping(Holder.ARRAY_ITERATORS, "Array", of(Symbol.SYMBOL_ITERATOR, "Array.prototype.values"))),
    ARRAY_ITERATOR(stepping(Holder.ARRAY_ITERATORS, "Array", itself(Holder.ARRAY_ITERATORS))),
    SET_ITERATION(stepping(Holder.SET_ITERATORS, "Set", of(Symbol.SYMBOL_ITERATOR, "Set.prototype.values"))),
    SET_ITERATOR(stepping(Holder.SET_ITERATORS, "Set", itself(Holder.SET_ITERATORS))),
    MAP_ITERATION(stepping(Holder.MAP_ITERATORS, "Map", of(Symbol.SYMBOL_ITERATOR, "Map.prototype.entries"))),
    MAP_ITERATOR(stepping(Holder.MAP_ITERATORS, "Map", itself(Holder.MAP_ITERATORS))),
    MAP_CONSTRUCTION(new Hook(Holder.MAPS, Strings.SET, "Map.prototype.set")),
    KEY_ITERATION(itself(Holder.KEY_ITERATORS), new Hook(Holder.KEY_ITERATORS, Strings.RETURN, null)),
    SET_CONSTRUCTION(new Hook(Holder.SETS, Strings.ADD, "Set.prototype.add")),
    ARRAY_SPECIES(
            of(JSObject.CONSTRUCTOR, "Array"), new Hook(Holder.ARRAY, Symbol.SYMBOL_SPECIES, "get [Symbol.species]")),
    CONCATENATION(of(Symbol.SYMBOL_IS_CONCAT_SPREADABLE, null)),
    INSTANCE_TEST(of(Symbol.SYMBOL_HAS_INSTANCE, "Function.prototype.[Symbol.hasInstance]")),
    /** A string where a regular expression may stand. */
    TEXT_AS_PATTERN(of(Symbol.SYMBOL_SPLIT, null), of(Symbol.SYMBOL_REPLACE, null)),
    MATCHING(
            of(JSObject.CONSTRUCTOR, "RegExp"),
            new Hook(Holder.REGEXP, Symbol.SYMBOL_SPECIES, "get [Symbol.species]"),
            of(Strings.EXEC, "RegExp.prototype.exec"),
            of(Symbol.SYMBOL_MATCH, "RegExp.prototype.[Symbol.match]"),
            of(Symbol.SYMBOL_REPLACE, "RegExp.prototype.[Symbol.replace]"),
            of(Symbol.SYMBOL_SEARCH, "RegExp.prototype.[Symbol.search]"),
            of(Symbol.SYMBOL_SPLIT, "RegExp.prototype.[Symbol.split]"),
            flag(JSRegExp.FLAGS),
            flag(JSRegExp.DOT_ALL),
            flag(JSRegExp.GLOBAL),
            flag(JSRegExp.HAS_INDICES),
            flag(JSRegExp.IGNORE_CASE),
            flag(JSRegExp.MULTILINE),
            flag(JSRegExp.STICKY),
            flag(JSRegExp.UNICODE),
            flag(JSRegExp.UNICODE_SETS));

    private enum Holder {
        OPERAND,
        ARRAY,
        ARRAY_ITERATORS,
        KEY_ITERATORS,
        MAPS,
        MAP_ITERATORS,
        REGEXP,
        SETS,
        SET_ITERATORS;

        JSDynamicObject of(Object operand, JSRealm realm) {
            return switch (this) {
                case OPERAND -> Lookup.holder(operand, realm);
                case ARRAY -> realm.getArrayConstructor();
                case ARRAY_ITERATORS -> realm.getArrayIteratorPrototype();
                case KEY_ITERATORS -> realm.getForInIteratorPrototype();
                case MAPS -> realm.getMapPrototype();
                case MAP_ITERATORS -> realm.getMapIteratorPrototype();
                case REGEXP -> realm.getRegExpConstructor();
                case SETS -> realm.getSetPrototype();
                case SET_ITERATORS -> realm.getSetIteratorPrototype();
            };
        }
    }

    /** @param builtin the name of the property's value, or of its getter; null if there must be no such property */
    private record Hook(Holder holder, Object key, @Nullable String builtin) {}

    @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
    private final List<Hook> hooks;

    Protocol(Hook... hooks) {
        this.hooks = List.of(hooks);
    }

    private static Hook of(Object key, @Nullable String builtin) {
        return new Hook(Holder.OPERAND, key, builtin);
    }

    private static Hook itself(Holder iterators) {
        return new Hook(iterators, Symbol.SYMBOL_ITERATOR, "[Symbol.iterator]");
    }

    private static Hook[] stepping(Holder iterators, String owner, Hook start) {
        return new Hook[] {
            start,
            new Hook(iterators, Strings.NEXT, owner + " Iterator.prototype.next"),
            new Hook(iterators, Strings.RETURN, null)
        };
    }

    private static Hook flag(TruffleString key) {
        return of(key, "RegExp.prototype.get " + key);
    }

    @Override
    public Need.Check forSite() {
        return new Site(hooks);
    }

    /** The need that one property of the operand is a builtin, or has one as its getter. */
    public record Method(Object key, String builtin) implements Need {
        @Override
        public Need.Check forSite() {
            return new Site(List.of(Protocol.of(key, builtin)));
        }
    }

    private static final class HookSite extends JavaScriptBaseNode {
        private final Holder holder;
        private final boolean isGetter;
        private final LookupCover cover;

        @Child
        private Lookup lookup;

        @Child
        private @Nullable BuiltinTest builtin;

        HookSite(Hook hook) {
            holder = hook.holder;
            lookup = new Lookup(hook.key);
            cover = new LookupCover(hook.key);
            builtin = hook.builtin == null ? null : new BuiltinTest(hook.builtin);
            isGetter = hook.builtin != null && hook.builtin.contains("get ");
        }

        boolean isIntact(Object operand) {
            Object found = lookup.stored(holder.of(operand, getRealm()));
            return builtin == null
                    ? found == Lookup.Found.ABSENT
                    : builtin.test(
                            !isGetter ? found : found instanceof Accessor accessor ? accessor.getGetter() : null);
        }

        void watch(Recording recording, Object operand) {
            JSDynamicObject start = holder.of(operand, getRealm());
            cover.add(recording, start, start != operand);
        }
    }

    private static final class Site extends Node implements Need.Check {
        @Children
        private final HookSite[] hooks;

        Site(List<Hook> all) {
            hooks = new HookSite[all.size()];
            for (int h = 0; h < hooks.length; h++) {
                hooks[h] = new HookSite(all.get(h));
            }
        }

        @Override
        @ExplodeLoop
        public boolean isMet(Object value, JSContext context) {
            for (HookSite hook : hooks) {
                if (!hook.isIntact(value)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        @ExplodeLoop
        public void watch(Recording recording, Object value) {
            for (HookSite hook : hooks) {
                hook.watch(recording, value);
            }
        }
    }
}

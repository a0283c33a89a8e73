package dev.frugal.js.builtin;

import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;
import static dev.frugal.truffle.hosting.Kinds.PRIMITIVE;
import static dev.frugal.truffle.hosting.Kinds.STRING;

import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSDate;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import dev.frugal.cost.Prices;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import java.util.List;
import java.util.function.Supplier;

/** {@code Date}. A context keeps its time zone for life, so only the clock is out of reach. */
final class Dates {
    private static final long DATE = Kind.DATE.bit;
    private static final String OWNER = "Date.prototype.";
    private static final String SET = "FullYear Month Date Hours Minutes Seconds Milliseconds";
    private static final String GET = SET + " Day";
    static final Use READS = Use.reading(Heaps.TIMES, Time.TIME);

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row(Builtin.NEW, "Date", ANY, DATE, Prices.ALLOCATION, Use.ALLOCATES)
                    .taking(FLOAT),
            Builtin.row(Builtin.NEW, "Date", ANY, DATE, Prices.TRAVERSAL, Use.ALLOCATES)
                    .takingFrom(1, PRIMITIVE),
            Builtin.row(
                            Builtin.NEW,
                            "Date",
                            ANY,
                            DATE,
                            Prices.ALLOCATION,
                            Use.ALLOCATES.reading(Heaps.TIMES, Builtin.FIRST, Time.TIME))
                    .taking(DATE),
            Builtin.pure("Date.", "UTC parse", ANY, FLOAT, Prices.TRAVERSAL),
            Builtin.row(OWNER, "getTime valueOf", DATE, FLOAT, Prices.FIELD, READS),
            Builtin.row(OWNER + "get", GET + " TimezoneOffset", DATE, FLOAT, Prices.TEXT, READS),
            Builtin.row(OWNER + "getUTC", GET, DATE, FLOAT, Prices.MATHS, READS),
            Builtin.row(OWNER + "set", SET + " Time", DATE, FLOAT, Prices.TRAVERSAL, READS.writing(Heaps.TIMES)),
            Builtin.row(OWNER + "setUTC", SET, DATE, FLOAT, Prices.TEXT, READS.writing(Heaps.TIMES)),
            Builtin.row(
                    OWNER, "toISOString toDateString toUTCString toString", DATE, STRING, Prices.FORMATTING, READS));

    enum Time implements Need.Check, Rereading.Reader {
        TIME;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return true;
        }

        @Override
        public void watch(Recording recording, Object value) {
            Rereading.cover(recording, this, value, this);
        }

        @Override
        public Object read(Object holder, Object key) {
            return ((JSDateObject) holder).getTimeMillis();
        }
    }

    private Dates() {}

    static Supplier<Object> template(JSDateObject date, JSRealm realm) {
        double time = date.getTimeMillis();
        return () -> JSDate.create(realm.getContext(), realm, time);
    }
}

package dev.frugal.ir;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of source text. Lines and columns count from 1; the offset and length are in UTF-16 units.
 *
 * @param inlined where the instruction came from, if it was inlined. Its site has no text then, since that may be in another file.
 */
public record Site(
        int line,
        int column,
        int offset,
        int length,
        @Nullable Inlined inlined) {
    /** The site of code that no source text stands for. */
    public static final Site NONE = new Site(0, 0, 0, 0);

    /** A site in the function's own text. */
    public Site(int line, int column, int offset, int length) {
        this(line, column, offset, length, null);
    }

    public boolean isKnown() {
        return line > 0;
    }

    /** The stretch of text that this site stands for, whether it is inlined or not. */
    public Site origin() {
        return inlined == null ? this : inlined.site();
    }

    /** What this site of a function's becomes when a call of that function is inlined. */
    public Site inlinedAt(Site call, String function) {
        Inlined from = inlined == null
                ? new Inlined(function, this, call)
                : new Inlined(inlined.function(), inlined.site(), inlined.call().inlinedAt(call, function));
        return new Site(line, column, 0, 0, from);
    }
}

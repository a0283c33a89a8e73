package dev.frugal.ir;

/** A stretch of source text. Lines and columns count from 1; the offset and length are in UTF-16 units. */
public record Site(int line, int column, int offset, int length) {
    /** The site of code that no source text stands for. */
    public static final Site NONE = new Site(0, 0, 0, 0);

    public boolean isKnown() {
        return line > 0;
    }
}

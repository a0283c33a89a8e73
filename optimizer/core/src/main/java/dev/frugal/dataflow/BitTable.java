package dev.frugal.dataflow;

import java.util.Arrays;

/** One bit vector for each node of a flow graph, stored flat. */
public final class BitTable {
    final int rows;
    final int words;
    final long[] bits;
    private final int columns;

    public BitTable(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        words = (columns + 63) >>> 6;
        bits = new long[Math.multiplyExact(rows, words)];
    }

    /** An empty table of the same shape. */
    public BitTable blank() {
        return new BitTable(rows, columns);
    }

    public boolean get(int row, int column) {
        return (bits[row * words + (column >>> 6)] & (1L << column)) != 0;
    }

    public void set(int row, int column) {
        bits[row * words + (column >>> 6)] |= 1L << column;
    }

    public void clear(int row, int column) {
        bits[row * words + (column >>> 6)] &= ~(1L << column);
    }

    public void setRow(int row) {
        Arrays.fill(bits, row * words, (row + 1) * words, -1L);
    }

    /** Adds a row of another table of the same width to one of this table. */
    public void orRow(int row, BitTable other, int otherRow) {
        for (int w = 0; w < words; w++) {
            bits[row * words + w] |= other.bits[otherRow * words + w];
        }
    }

    /** Adds to a row the columns that another table has in that row and lacks in a second one. */
    public void orRowAndNot(int row, BitTable other, int without) {
        for (int w = 0; w < words; w++) {
            bits[row * words + w] |= other.bits[row * words + w] & ~other.bits[without * words + w];
        }
    }

    /** The first set column of a row at or after {@code from}, or -1. */
    public int next(int row, int from) {
        for (int w = from >>> 6; w < words; w++) {
            long word = word(row, w) & (w == from >>> 6 ? -1L << from : -1L);
            if (word != 0) {
                return (w << 6) + Long.numberOfTrailingZeros(word);
            }
        }
        return -1;
    }

    /** The set columns of a row, in rising order. */
    public int[] row(int row) {
        int count = 0;
        for (int w = 0; w < words; w++) {
            count += Long.bitCount(word(row, w));
        }
        int[] found = new int[count];
        for (int w = 0, i = 0; w < words; w++) {
            for (long word = word(row, w); word != 0; word &= word - 1) {
                found[i++] = (w << 6) + Long.numberOfTrailingZeros(word);
            }
        }
        return found;
    }

    /** A word of a row, without the bits beyond the last column. */
    private long word(int row, int w) {
        return bits[row * words + w] & (w == words - 1 ? -1L >>> -columns : -1L);
    }

    public BitTable and(BitTable other) {
        BitTable result = blank();
        for (int i = 0; i < bits.length; i++) {
            result.bits[i] = bits[i] & other.bits[i];
        }
        return result;
    }

    public BitTable or(BitTable other) {
        BitTable result = blank();
        for (int i = 0; i < bits.length; i++) {
            result.bits[i] = bits[i] | other.bits[i];
        }
        return result;
    }

    public BitTable andNot(BitTable other) {
        BitTable result = blank();
        for (int i = 0; i < bits.length; i++) {
            result.bits[i] = bits[i] & ~other.bits[i];
        }
        return result;
    }
}

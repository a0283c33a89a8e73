package dev.frugal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private static final int LONGEST = 64;

    private Spelling() {}

    /** The first of the other names that is fewest edits away, or null if all are more than one edit in three letters, or two. */
    public static @Nullable String nearest(String name, Collection<String> names) {
        return nearest(name, names, Math.min(2, name.length() / 3));
    }

    /** The same within a given number of edits. */
    public static @Nullable String nearest(String name, Collection<String> names, int edits) {
        String best = null;
        int least = edits + 1;
        for (String other : names) {
            if (name.length() <= LONGEST && Math.abs(name.length() - other.length()) < least && !other.equals(name)) {
                int distance = distance(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
                best = distance < least ? other : best;
                least = Math.min(least, distance);
            }
        }
        return best;
    }

    /** Edit distance, with a swap of neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                edits[i][j] = Math.min(
                        edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                        1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}

package dev.frugal.tests.support;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;

/** Makes the garbage collector do all that it can. */
public final class Collector {
    private Collector() {}

    /** Collects as if the heap had run out, which clears soft references too. Returns the bytes that are still in use. */
    public static long squeeze() {
        List<long[]> ballast = new ArrayList<>();
        try {
            while (true) {
                ballast.add(new long[Integer.MAX_VALUE - 8]);
            }
        } catch (OutOfMemoryError full) {
            if (!ballast.isEmpty()) {
                ballast.clear();
                System.gc();
            }
        }
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}

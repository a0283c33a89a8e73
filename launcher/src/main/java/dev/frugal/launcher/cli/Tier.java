package dev.frugal.launcher.cli;

import java.util.Locale;

/** The values of {@code --tier}. */
enum Tier {
    ADAPTIVE,
    STATIC;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package dev.frugal.js.release;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The lines of GraalJS whose nodes the adapter describes. Another could mean something else by the same names. It loads without GraalJS. */
public enum Line {
    V25_0("25.0", "[0-5]", "Release250"),
    V25_5("25.5", null, "Release255");

    private final String number;

    /** The updates that are known to link, which spares them the time that it takes to find out. Only compiling against a line shows that. */
    private final @Nullable String tested;

    /** The name of its {@link Release}. No class refers to that, since it links with one line only. */
    public final String implementation;

    Line(String number, @Nullable String tested, String implementation) {
        this.number = number;
        this.tested = tested;
        this.implementation = Line.class.getPackageName() + "." + implementation;
    }

    /** Null if the adapter does not serve that version. */
    public static @Nullable Line of(@Nullable String version) {
        for (Line line : values()) {
            if (version != null && version.startsWith(line.number + ".")) {
                return line;
            }
        }
        return null;
    }

    static Line of(Class<?> ofGraalJs) {
        return requireNonNull(of(Version.of(ofGraalJs)), "a version of GraalJS that is not served");
    }

    public boolean isTested(String version) {
        return tested != null && version.substring(number.length() + 1).matches(tested);
    }

    Release load() {
        try {
            return Class.forName(implementation)
                    .asSubclass(Release.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(implementation, e);
        }
    }

    @Override
    public String toString() {
        return number + ".x";
    }
}

package dev.frugal.js.release;

import java.io.IOException;
import java.io.InputStream;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Reads the version that a jar's manifest names. */
public final class Version {
    private Version() {}

    /** A package of a named module does not know its manifest. */
    public static @Nullable String of(Class<?> type) {
        if (!type.getModule().isNamed()) {
            return type.getPackage().getImplementationVersion();
        }
        try (InputStream in = type.getModule().getResourceAsStream(JarFile.MANIFEST_NAME)) {
            return in == null
                    ? null
                    : new Manifest(in).getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION);
        } catch (IOException _) {
            return null;
        }
    }
}

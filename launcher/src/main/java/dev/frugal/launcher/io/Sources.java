package dev.frugal.launcher.io;

import java.io.File;
import java.io.IOException;
import org.graalvm.polyglot.Source;

/** Makes polyglot sources of text that has been read already. */
public final class Sources {
    private Sources() {}

    /** A source that keeps its path, if it has one. Imports are found from there, and so are breakpoints. */
    public static Source withPath(Source literal) {
        File file = new File(literal.getName()).getAbsoluteFile();
        try {
            return file.isFile()
                    ? Source.newBuilder(literal.getLanguage(), file)
                            .content(literal.getCharacters())
                            .name(literal.getName())
                            .mimeType(literal.getMimeType())
                            .build()
                    : literal;
        } catch (IOException e) {
            throw Failure.of("read", literal.getName(), e);
        }
    }
}

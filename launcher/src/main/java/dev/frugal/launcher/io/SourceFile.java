package dev.frugal.launcher.io;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import dev.frugal.ir.Site;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.apache.commons.io.input.BOMInputStream;

/** Turns a program's bytes into text: UTF-8, or what a byte-order mark names. */
public final class SourceFile {
    private static final int MAX_BYTES = 16 << 20;

    private SourceFile() {}

    public static SourceText read(String name, InputStream in) throws IOException {
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
                .get();
        Charset charset = Charset.forName(requireNonNullElse(marked.getBOMCharsetName(), "UTF-8"));
        ByteBuffer bytes = ByteBuffer.wrap(marked.readNBytes(MAX_BYTES + 1));
        if (bytes.limit() > MAX_BYTES) {
            throw new SourceText(name, "").error(Site.NONE, "the file is larger than the limit of 16 MiB");
        }
        CharBuffer chars = CharBuffer.allocate(bytes.limit());
        boolean faulty = charset.newDecoder().decode(bytes, chars, true).isError();
        SourceText source = new SourceText(name, chars.flip().toString());
        if (faulty) {
            throw source.error(
                    source.site(source.text().length(), 0),
                    String.format("byte 0x%02X is not valid %s; save the file as UTF-8", bytes.get(), charset));
        }
        return source;
    }
}

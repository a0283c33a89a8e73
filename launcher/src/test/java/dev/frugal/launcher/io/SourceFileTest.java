package dev.frugal.launcher.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFileTest {
    private static SourceText read(byte[] bytes) throws IOException {
        return SourceFile.read("a.fg", new ByteArrayInputStream(bytes));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16BE, true", "UTF-32BE, true", "UTF-32LE, true"})
    void decodesWhatEditorsSave(String charset, boolean marked) throws IOException {
        assertThat(read(((marked ? "\uFEFF" : "") + "ab é\r\n🐶\rc").getBytes(charset))
                        .text())
                .isEqualTo("ab é\n🐶\nc");
    }

    @Test
    void locatesAByteThatIsNotUtf8() {
        assertThatThrownBy(() -> read("one\ncafé".getBytes(StandardCharsets.ISO_8859_1)))
                .isInstanceOfSatisfying(
                        InputError.class,
                        error -> assertThat(error.report())
                                .isEqualTo(
                                        "a.fg:2:4: error: byte 0xE9 is not valid UTF-8; save the file as UTF-8\ncaf\n   ^"));
    }
}

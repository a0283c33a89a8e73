package dev.frugal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.ir.Site;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
    @Test
    void everyLineEndsInLf() {
        assertThat(new SourceText("a", "\uFEFFab\r\nc\rd").text()).isEqualTo("ab\nc\nd");
    }

    @Test
    void theCaretFollowsTabs() {
        assertThat(new SourceText("a", "\tx y").report(new Site(1, 4, 3, 1), "here"))
                .isEqualTo("a:1:4: here\n\tx y\n\t  ^");
    }
}

package dev.frugal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Site;
import org.junit.jupiter.api.Test;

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

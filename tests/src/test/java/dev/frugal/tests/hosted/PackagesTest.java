package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import dev.frugal.tests.support.Packages;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackagesTest {
    static List<Path> programs() {
        return Packages.all();
    }

    @ParameterizedTest
    @MethodSource("programs")
    void aPublishedPackageGivesTheSameResults(Path program) {
        String text = Packages.text(program) + "\nprint(bench()); print(bench());";
        Guest.Behaviour stock = Hosted.stock("js", text);
        assertThat(stock.error()).isEmpty();
        assertThat(Hosted.unobserved(null, "js", text, List.of("Passes=default"))
                        .behaviour())
                .isEqualTo(stock);
        Hosted.Run forced = Hosted.run("js", text, Hosted.FORCED);
        assertThat(forced.behaviour()).isEqualTo(stock);
        assertThat(forced.statistics().tierUps()).isPositive();
    }
}

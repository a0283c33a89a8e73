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
        assertThat(Hosted.unobserved("js", text, List.of("Passes=default")).behaviour())
                .isEqualTo(stock);
        for (List<String> options :
                List.of(Hosted.FORCED, List.of("Passes=fold,copyprop,ssr,dce", "Threshold=20", "Stats=true"))) {
            Hosted.Run forced = Hosted.run("js", text, options);
            assertThat(forced.behaviour()).as("%s", options).isEqualTo(stock);
            assertThat(forced.statistics().tierUps()).as("%s", options).isPositive();
        }
    }
}

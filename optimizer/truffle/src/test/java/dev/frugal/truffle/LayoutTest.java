package dev.frugal.truffle;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final int MOST_FILES = 20;

    private static final JavaClasses MODULE = new ClassFileImporter()
            .importUrl(Backend.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void importsPointOneWay() {
        slices().matching("dev.frugal.(**)").should().beFreeOfCycles().check(MODULE);
    }

    @Test
    void everyPackageIsSmall() {
        Map<String, Long> files = MODULE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("Gen"))
                .collect(groupingBy(JavaClass::getPackageName, counting()));
        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
    }
}

package dev.frugal;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.frugal.ir.Graph;
import org.junit.jupiter.api.Test;

class ImportsTest {
    @Test
    void importsPointOneWay() {
        slices().matching("dev.frugal.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .importUrl(Graph.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()));
    }
}

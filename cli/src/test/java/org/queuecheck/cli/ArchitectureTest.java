package org.queuecheck.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.size.SizeLaw;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.queuecheck");

    @Test
    void modulesDependOneWayAndTheThreeMethodsShareOnlyTheModel() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("model")
                .definedBy("org.queuecheck.model..")
                .layer("analytic")
                .definedBy("org.queuecheck.analytic..")
                .layer("solver")
                .definedBy("org.queuecheck.numeric.solver..")
                .layer("simulation")
                .definedBy("org.queuecheck.numeric.simulation..")
                .layer("verify")
                .definedBy("org.queuecheck.verify..")
                .layer("reports")
                .definedBy("org.queuecheck.reports..")
                .layer("cli")
                .definedBy("org.queuecheck.cli..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("analytic")
                .mayOnlyAccessLayers("model")
                .whereLayer("solver")
                .mayOnlyAccessLayers("model")
                .whereLayer("simulation")
                .mayOnlyAccessLayers("model")
                .whereLayer("verify")
                .mayOnlyAccessLayers("model", "analytic", "solver", "simulation")
                .whereLayer("reports")
                .mayOnlyAccessLayers("model", "analytic", "verify")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @Test
    void symjaStaysBehindItsChecks() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.queuecheck.analytic.algebra")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.matheclipse..")
                .check(CLASSES);
    }

    @Test
    void theSolverIntegratesTheMomentsThatTheModelHasInClosedForm() {
        noClasses()
                .that()
                .resideInAPackage("org.queuecheck.numeric.solver")
                .should()
                .callMethod(SizeLaw.class, "moment", int.class)
                .orShould()
                .callMethod(SizeLaw.class, "mean")
                .check(CLASSES);
    }
}

package org.queuecheck.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Globs;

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
                .layer("joblog")
                .definedBy("org.queuecheck.joblog..")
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
                .whereLayer("joblog")
                .mayOnlyAccessLayers("model", "simulation")
                .whereLayer("verify")
                .mayOnlyAccessLayers("model", "joblog", "analytic", "solver", "simulation")
                .whereLayer("reports")
                .mayOnlyAccessLayers("model", "analytic", "verify")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    /** Queue names SizeLaw, whose parser throws BadInputException. All three are released under those names. */
    @Test
    void packagesFormNoCycles() {
        slices().matching("org.queuecheck.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(alwaysTrue(), equivalentTo(BadInputException.class))
                .check(CLASSES);
    }

    @Test
    void theModelReadsNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.queuecheck.model..")
                .should()
                .callMethodWhere(target(owner(equivalentTo(Files.class)))
                        .and(target(nameMatching("new.*|read(All.*|String)|lines"))))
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
    void theCheckerOwesNothingToTheProver() {
        classes()
                .that()
                .resideInAPackage("org.queuecheck.analytic.certificate")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.queuecheck.analytic.certificate", "java..", "org.hipparchus.fraction", "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void theSolverIntegratesTheMomentsThatTheModelHasInClosedForm() {
        noClasses()
                .that()
                .resideInAPackage("org.queuecheck.numeric.solver..")
                .and()
                .doNotHaveSimpleName("Approximations")
                .should()
                .callMethod(SizeLaw.class, "moment", int.class)
                .orShould()
                .callMethod(SizeLaw.class, "mean")
                .check(CLASSES);
    }

    /** The Javadoc's list of sources in the root pom is the one definition of the API. */
    private static Predicate<JavaClass> api() throws IOException {
        List<String> globs = Pattern.compile("<include>(org/queuecheck/.*)\\.java</include>")
                .matcher(Files.readString(Path.of("../pom.xml")))
                .results()
                .map(match -> match.group(1).replace('/', '.'))
                .toList();
        return type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                && globs.stream()
                        .anyMatch(glob -> Globs.matches(glob, type.getName().replaceAll("\\$.*", "")));
    }

    /** The types that each public member and each supertype of the API names, by the member's name. */
    private static Stream<Map.Entry<String, JavaClass>> signatures(Predicate<JavaClass> api) {
        return CLASSES.stream()
                .filter(api)
                .flatMap(type -> Stream.concat(
                        type.getAllClassesSelfIsAssignableTo().stream()
                                .map(parent -> Map.entry(type.getSimpleName(), parent)),
                        type.getMembers().stream()
                                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                                .flatMap(member -> member.getAllInvolvedRawTypes().stream()
                                        .map(named -> Map.entry(
                                                type.getSimpleName() + "." + member.getName(),
                                                named.getBaseComponentType())))));
    }

    @Test
    void theApiNamesNoTypeOfSymjaAndFewOfOtherLibraries() throws IOException {
        assertThat(signatures(api())
                        .map(use -> use.getValue().getName())
                        .filter(name -> name.contains("."))
                        .distinct())
                .contains("org.queuecheck.model.Queue")
                .allMatch(
                        name -> name.matches(
                                "(java|org\\.queuecheck|net\\.jqwik\\.api|org\\.assertj|org\\.junit\\.jupiter\\.api)\\..*|org\\.hipparchus\\.fraction\\.BigFraction"));
    }

    @Test
    void onlyTheMembersThatTheManualExceptsNameInternalTypes() throws IOException {
        Predicate<JavaClass> api = api();
        String manual = Files.readString(Path.of("../docs/api.md"));

        assertThat(signatures(api)
                        .filter(use ->
                                use.getValue().getName().startsWith("org.queuecheck.") && !api.test(use.getValue()))
                        .map(Map.Entry::getKey)
                        .filter(member -> !member.matches("(Finding|Case|Margin|Counterexample)\\.<init>"))
                        .filter(member -> !manual.contains(member + "`"))
                        .distinct())
                .isEmpty();
        assertThat(CLASSES.stream().filter(api).filter(JavaClass::isTopLevelClass))
                .allSatisfy(type -> assertThat(type.getPackageName().endsWith(".kit")
                                || manual.contains("`" + type.getSimpleName() + "`"))
                        .as("docs/api.md lists %s", type.getName())
                        .isTrue());
    }

    @Test
    void everyPackageSaysWhetherItIsInternal() throws IOException {
        for (String name :
                CLASSES.stream().map(JavaClass::getPackageName).distinct().toList()) {
            assertThat(Path.of(
                            "..",
                            name.split("\\.", -1)[2],
                            "src/main/java",
                            name.replace('.', '/'),
                            "package-info.java"))
                    .content()
                    .contains(name.matches(".*\\.(kit|verify)") ? "Public API" : "Internal");
        }
    }
}

package org.kilotakt.tests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.result.Assessment;

class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.of(
                            "model",
                            "series",
                            "language",
                            "language.ide",
                            "language.server",
                            "exchange",
                            "audit",
                            "solver",
                            "cyclic",
                            "simulation",
                            "study",
                            "generator",
                            "report",
                            "api",
                            "cli")
                    .map(bundle -> Path.of("../org.kilotakt." + bundle, "target", "classes"))
                    .toList());

    @Test
    void nothingAfterTheLanguageSeesEmf() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.kilotakt.language..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.eclipse.emf..", "org.kilotakt.language.plan.."))
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"audit", "solver", "cyclic", "simulation"})
    void auditAndSolversShareOnlyTheModel(String bundle) {
        String own = "org.kilotakt." + bundle + "..";
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.kilotakt..").and(resideOutsideOfPackages(own, "org.kilotakt.model..")))
                .check(CLASSES);
    }

    /** The reader of result files also does. */
    @Test
    void onlyTheAuditAssesses() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.kilotakt.audit..", "org.kilotakt.exchange.result")
                .should()
                .callConstructorWhere(DescribedPredicate.describe(
                        "makes an assessment", call -> call.getTargetOwner().isEquivalentTo(Assessment.class)))
                .check(CLASSES);
    }

    @Test
    void theModelNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("org.kilotakt.model..")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage("org.kilotakt.model..", "java..", "org.jspecify..", ""))
                .check(CLASSES);
    }

    @Test
    void theCoreKnowsNeitherSwtNorOsgi() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                        "org.eclipse.swt..",
                        "org.eclipse.jface..",
                        "org.eclipse.ui..",
                        "org.osgi..",
                        "org.eclipse.core.."))
                .check(CLASSES);
    }

    @Test
    void theCommandLineGoesThroughTheApi() {
        noClasses()
                .that()
                .resideInAPackage("org.kilotakt.cli..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.kilotakt.language..",
                                "org.kilotakt.study..",
                                "org.kilotakt.solver..",
                                "org.kilotakt.generator..",
                                "org.kilotakt.audit..")
                        .and(resideOutsideOfPackages("org.kilotakt.language.server")))
                .check(CLASSES);
    }

    /** Each package may use only those before it, so there is no circle. ROOT is the bundle's own. */
    @ParameterizedTest
    @CsvSource({
        "language, clauses syntax scoping values tables lowering checks ROOT ide server",
        "solver, program engine formulation local sequence lots ROOT",
        "study, optimize conflict rolling fronts routine baseline ROOT request process replanning sweep solve board",
        "exchange, files ROOT result dispatch history"
    })
    void packagesRunOneWay(String bundle, String order) {
        List<String> packages = Stream.of(order.split(" "))
                .map(name -> "org.kilotakt." + bundle + (name.equals("ROOT") ? "" : "." + name))
                .toList();
        Set<String> generated = Set.of("plan", "parser", "serializer", "services", "validation");

        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("org.kilotakt." + bundle))
                        .filter(name -> Stream.of(name.split("\\.")).noneMatch(generated::contains)))
                .as("each package needs its place in the order")
                .isSubsetOf(packages);
        for (int index = 1; index < packages.size(); index++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(index - 1))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(
                            packages.subList(index, packages.size()).toArray(String[]::new)))
                    .check(CLASSES);
        }
    }

    @Test
    void theFacadeNeedsNeitherTheLanguageServerNorTheReports() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.kilotakt.cli..", "org.kilotakt.report..", "org.kilotakt.language.server")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                        "org.eclipse.lsp4j..", "org.kilotakt.language.server", "org.kilotakt.report.."))
                .check(CLASSES);
    }

    @Test
    void eachNameIsThatOfOneClass() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.isTopLevelClass()
                                && !type.getPackageName().startsWith("org.kilotakt.language.plan"))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }
}

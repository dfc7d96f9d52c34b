package org.kilotakt.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.result.Assessment;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.of(
                            "model",
                            "series",
                            "language",
                            "language.ide",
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

    /** The report also does, when it reads a file. */
    @Test
    void onlyTheAuditAssesses() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.kilotakt.audit..", "org.kilotakt.report")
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
                        "org.kilotakt.audit.."))
                .check(CLASSES);
    }
}

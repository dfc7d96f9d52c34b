package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.IGrammarAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.language.PlanStandaloneSetup;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.Records;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.Window;

/** Names the step of "Adding a clause" in docs/design.md that was left out, where the compiler would not. */
class NothingForgottenTest {
    /** Names, and what only a bill or a look-up shows. They are no rule or price of a schedule. */
    private static final Set<String> FOR_OTHERS = Set.of(
            "Tariff.name",
            "BaseLoad.name",
            "Recovery.name",
            "Period.name",
            "Product.unit",
            "Order.amount",
            "Storage.overdue",
            "Pair.from",
            "Pair.to",
            "PeakCharge.billed",
            "PeakCharge.free",
            "PeakFee.billed",
            "PeakFee.incurred",
            "PeakCharge.least",
            "PeakCharge.proRata",
            "Period.daysLater",
            "EnergyCharge.billed",
            "StandingCharge.billed",
            "StandingCharge.period");

    /** These are read through the interface that their record implements. */
    private static final Set<String> OF_ASSETS = Set.of("Battery.adapts", "Cogeneration.adapts");

    @Test
    void loweringReadsEachValueClause() {
        Set<String> read = accessesFrom("language.lowering", "language.values").stream()
                .filter(access -> access.getTargetOwner().isEquivalentTo(Clause.class))
                .map(JavaAccess::getName)
                .collect(Collectors.toSet());

        assertThat(PlanStandaloneSetup.injector().getInstance(IGrammarAccess.class).getGrammar().getRules().stream()
                        .filter(rule -> rule.getType().getClassifier().getName().equals("ValueClause"))
                        .flatMap(rule -> Clause.ofRule(rule.getName()).stream())
                        .filter(clause -> !read.contains(clause.name())))
                .as("clauses that no lowering reads")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"audit, the audit", "solver.formulation, the timetable"})
    void auditAndTimetableReadEachPartOfAPlan(String reader, String step) {
        Set<String> read = accessesFrom(reader).stream()
                .map(access -> access.getTargetOwner().getName() + "." + access.getName())
                .collect(Collectors.toSet());

        assertThat(partsOfAPlan()
                        .filter(part -> !read.contains(part.getDeclaringRecord().getName() + "." + part.getName()))
                        .map(part -> part.getDeclaringRecord().getSimpleName() + "." + part.getName())
                        .filter(part -> !FOR_OTHERS.contains(part))
                        .filter(part -> !OF_ASSETS.contains(part) || !read.contains(Asset.class.getName() + ".adapts")))
                .as("parts of a plan that %s does not read", step)
                .isEmpty();
    }

    private static Stream<RecordComponent> partsOfAPlan() {
        return Stream.of(
                        Machine.class,
                        Product.class,
                        Job.class,
                        Resource.class,
                        Fuel.class,
                        Tariff.class,
                        Asset.class,
                        Requirement.class)
                .flatMap(root -> Records.typesIn(root).stream())
                .distinct()
                .filter(type -> type.isRecord()
                        && !Set.of(Location.class, Window.class, UpperLimit.class)
                                .contains(type)
                        && !Measure.class.isAssignableFrom(type))
                .flatMap(type -> Records.shapeOf(type).components().stream())
                .filter(part -> part.getType() != Location.class);
    }

    /** Those of these packages, and of the model's methods that they call. */
    private static Set<JavaAccess<?>> accessesFrom(String... packages) {
        Deque<JavaAccess<?>> open = ArchitectureTest.CLASSES.stream()
                .filter(type -> Stream.of(packages)
                        .anyMatch(name -> type.getPackageName().equals("org.kilotakt." + name)))
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<JavaAccess<?>> found = new HashSet<>();
        Set<JavaCodeUnit> followed = new HashSet<>();
        while (!open.isEmpty()) {
            JavaAccess<?> access = open.pop();
            found.add(access);
            if (access instanceof JavaCodeUnitAccess<?> call
                    && access.getTargetOwner().getPackageName().equals("org.kilotakt.model")
                    && !access.getName().equals("<init>")) {
                call.getTarget()
                        .resolveMember()
                        .filter(followed::add)
                        .ifPresent(method -> open.addAll(method.getAccessesFromSelf()));
            }
        }
        return found;
    }
}

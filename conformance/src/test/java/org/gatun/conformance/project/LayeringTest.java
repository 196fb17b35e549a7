package org.gatun.conformance.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("whole-library")
class LayeringTest {
    /** The internal packages of tensor-core, from the top. */
    private static final List<String> FLOORS =
            List.of("op", "compile", "kernel", "memory monitoring printing threads", "machine number");

    private static JavaClasses classes;
    private static List<String> exported;

    @BeforeAll
    static void readTheLibrary() {
        // The rules need no more of other libraries' classes than their names.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        classes = new ClassFileImporter()
                .importPaths(
                        LibraryModule.all().stream().map(LibraryModule::classes).toList());
        exported = LibraryModule.allExportedPackages();
        assertThat(exported).contains("org.gatun.tensor", "org.gatun.linalg", "org.gatun.io");
    }

    @AfterAll
    static void releaseTheModel() {
        classes = null;
    }

    @Test
    void exportedSignaturesNameOnlyTypesThatUsersCanSee() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : classes) {
            if (isPublicApi(type)) {
                Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                        .flatMap(parent -> parent.getAllInvolvedRawTypes().stream())
                        .filter(parent -> !mayAppearIn(type, parent))
                        .forEach(parent -> leaks.add(type.getName() + " extends " + parent.getName()));
                for (JavaMember member : type.getMembers()) {
                    member.getAllInvolvedRawTypes().stream()
                            .filter(named -> isVisible(member) && !mayAppearIn(type, named))
                            .forEach(named -> leaks.add(member.getFullName() + " names " + named.getName()));
                }
            }
        }
        assertThat(leaks).isEmpty();
    }

    /** Exported packages are left out: they hand their work to internal ones, which take their types as arguments. */
    @Test
    void internalPackagesFormNoCycle() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String name = type.getPackageName();
                        return name.startsWith("org.gatun.") && !exported.contains(name)
                                ? SliceIdentifier.of(name)
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "internal packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(classes);
    }

    @Test
    void importsGoDownTheFloors() {
        for (int floor = 1; floor < FLOORS.size(); floor++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(FLOORS.subList(floor, floor + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(FLOORS.subList(0, floor)))
                    .check(classes);
        }
        classes()
                .that()
                .resideInAPackage("org.gatun.tensor.*..")
                .should()
                .resideInAnyPackage(packages(FLOORS))
                .check(classes);
    }

    @Test
    void otherModulesSeeTheCoreThroughOneDoorway() {
        List<String> hidden =
                FLOORS.stream().filter(floor -> !floor.equals("kernel")).toList();
        noClasses()
                .that()
                .resideOutsideOfPackage("org.gatun.tensor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(hidden))
                .check(classes);
    }

    @Test
    void onlyTheSplitterReachesTheWorkerThreads() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.gatun.tensor.threads")
                .and()
                .doNotHaveSimpleName("Split")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.gatun.tensor.threads")
                .check(classes);
    }

    @Test
    void noClassNameMeansTwoThings() {
        assertThat(classes.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }

    private static String[] packages(List<String> floors) {
        return floors.stream()
                .flatMap(floor -> Stream.of(floor.split(" ")))
                .map(name -> "org.gatun.tensor." + name + "..")
                .toArray(String[]::new);
    }

    /** {@code Raw.copy} says why, and stands in for them. */
    @Test
    void nothingCallsTheCopiesThatTheJitMiscompiles() {
        Class<?> segment = MemorySegment.class;
        noClasses()
                .should()
                .callMethod(segment, "copy", segment, long.class, segment, long.class, long.class)
                .orShould()
                .callMethod(segment, "copyFrom", segment)
                .check(classes);
    }

    private static boolean mayAppearIn(JavaClass owner, JavaClass named) {
        JavaClass element = named.getBaseComponentType();
        return element.isPrimitive()
                || element.getName().matches("javax?\\..*")
                || isPublicApi(element)
                || (owner.getName().startsWith("org.gatun.spark.")
                        && element.getName().startsWith("org.apache.spark."));
    }

    private static boolean isPublicApi(JavaClass type) {
        return exported.contains(type.getPackageName())
                && isVisible(type)
                && type.getEnclosingClass().map(LayeringTest::isPublicApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return !element.getModifiers().contains(JavaModifier.SYNTHETIC)
                && (element.getModifiers().contains(JavaModifier.PUBLIC)
                        || element.getModifiers().contains(JavaModifier.PROTECTED));
    }
}

package org.kilotakt.ui.solve;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;

/** Finds the jars of the solver process, which runs without OSGi because OR-Tools cannot load its library under it. */
final class SolverClassPath {
    private static final List<String> BUNDLES = List.of(
            "org.kilotakt.model",
            "org.kilotakt.audit",
            "org.kilotakt.solver",
            "org.kilotakt.cyclic",
            "org.kilotakt.simulation",
            "org.apache.commons.math3",
            "org.kilotakt.study");
    /** Names the libraries' folder where there is no installed product, as in tests. */
    private static final String LIBRARIES_PROPERTY = "kilotakt.solver.libraries";

    private SolverClassPath() {}

    static List<Path> find() throws IOException {
        List<Path> classPath = new ArrayList<>();
        for (String name : BUNDLES) {
            classPath.add(Optional.ofNullable(Platform.getBundle(name))
                    .flatMap(FileLocator::getBundleFileLocation)
                    .orElseThrow(() -> new IOException("the installation lacks the bundle " + name))
                    .toPath());
        }
        Path libraries = libraries();
        if (!Files.isDirectory(libraries)) {
            throw new IOException("the installation lacks the folder " + libraries);
        }
        try (Stream<Path> files = Files.walk(libraries)) {
            files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(classPath::add);
        }
        return classPath;
    }

    private static Path libraries() {
        String folder = System.getProperty(LIBRARIES_PROPERTY);
        return folder != null
                ? Path.of(folder)
                : new File(Platform.getInstallLocation().getURL().getPath(), "solver").toPath();
    }
}

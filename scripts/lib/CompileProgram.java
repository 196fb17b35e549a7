import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles a program as Java's source launcher does, for {@code programs.sh}. It runs on the program's class path.
 * The arguments are the file's absolute path, that class path and a folder. The folder gets the list {@code sources},
 * {@code program.jar}, and {@code launch} with the main class and the root of the sources. There is no {@code launch}
 * if only the source launcher can run the program faithfully, or should report its errors.
 */
final class CompileProgram implements TaskListener {
    /** The source launcher compiles a class that is asked for by name, and gives the source file as a class's origin. */
    private static final Pattern REFLECTION = Pattern.compile("forName|loadClass|ServiceLoader|getProtectionDomain");

    private final Path file;
    private final Set<String> sources = new TreeSet<>();

    private CompileProgram(Path file) {
        this.file = file;
        sources.add(file.toString());
    }

    public static void main(String[] args) throws IOException {
        new CompileProgram(Path.of(args[0])).compile(args[1], Path.of(args[2]));
    }

    private void compile(String classPath, Path folder) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Iterable<? extends JavaFileObject> units =
                compiler.getStandardFileManager(null, null, null).getJavaFileObjects(file);
        JavacTask parser = (JavacTask) compiler.getTask(null, null, _ -> {}, null, null, units);
        CompilationUnitTree unit = parser.parse().iterator().next();
        Optional<Path> root = root(unit);
        if (root.isPresent()) {
            Path classes = Files.createDirectory(folder.resolve("classes"));
            List<String> options = new ArrayList<>(List.of(
                    "--add-modules=jdk.incubator.vector",
                    "-proc:none",
                    "-Xprefer:source",
                    "-Xdiags:verbose",
                    "-Xlint:deprecation,unchecked,-options,-incubating"));
            options.addAll(List.of("-cp", classPath, "-sourcepath", root.get().toString(), "-d", classes.toString()));
            StringWriter warnings = new StringWriter();
            JavacTask task = (JavacTask) compiler.getTask(warnings, null, null, options, null, units);
            task.addTaskListener(this);
            Optional<String> main =
                    task.call() && !usesReflection(classes) ? mainClass(unit, classes) : Optional.empty();
            if (main.isPresent()) {
                System.err.print(warnings);
                pack(classes, folder.resolve("program.jar"));
                Files.write(
                        folder.resolve("launch"), List.of(main.get(), root.get().toString()));
            }
        }
        Files.write(folder.resolve("sources"), sources);
    }

    /** The folder in which the file's package starts, unless the file is misplaced or in a module. */
    private Optional<Path> root(CompilationUnitTree unit) {
        Path root = file.normalize().getParent();
        if (unit.getPackageName() != null) {
            for (String name :
                    List.of(unit.getPackageName().toString().split("\\.")).reversed()) {
                if (!root.endsWith(name)) {
                    return Optional.empty();
                }
                root = root.getParent();
            }
        }
        return Optional.of(root).filter(folder -> !Files.exists(folder.resolve("module-info.java")));
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.PARSE) {
            sources.add(Path.of(event.getSourceFile().toUri()).toString());
        }
    }

    /** The file's first class if it has a main method, and otherwise the one named like the file. */
    private Optional<String> mainClass(CompilationUnitTree unit, Path classes) throws IOException {
        String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
        List<String> names = unit.getTypeDecls().stream()
                .filter(ClassTree.class::isInstance)
                .map(type -> prefix + ((ClassTree) type).getSimpleName())
                .toList();
        String likeFile = prefix + file.getFileName().toString().replaceFirst("\\.java$", "");
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            for (String name : names) {
                if (name.equals(names.getFirst()) || name.equals(likeFile)) {
                    Class<?> type = Class.forName(name, false, loader);
                    List<Method> mains = mainMethods(type);
                    if (!mains.isEmpty()) {
                        return mains.stream().allMatch(main -> isPlain(type, main))
                                ? Optional.of(name)
                                : Optional.empty();
                    }
                }
            }
            return Optional.empty();
        } catch (ClassNotFoundException | LinkageError _) {
            return Optional.empty();
        }
    }

    private static List<Method> mainMethods(Class<?> type) {
        return Stream.concat(
                        Stream.of(type.getMethods()),
                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                                .flatMap(owner -> Stream.of(owner.getDeclaredMethods())))
                .filter(method -> method.getName().equals("main"))
                .toList();
    }

    /** Whether {@code java} starts this method of a compiled class just as it does that of a source file. */
    private static boolean isPlain(Class<?> type, Method main) {
        boolean canBeMade = !Modifier.isAbstract(type.getModifiers())
                && Stream.of(type.getDeclaredConstructors())
                        .anyMatch(maker -> maker.getParameterCount() == 0 && !Modifier.isPrivate(maker.getModifiers()));
        return main.getDeclaringClass() == type
                && main.getReturnType() == void.class
                && (main.getParameterCount() == 0
                        || List.of(main.getParameterTypes()).equals(List.of(String[].class)))
                && !Modifier.isPrivate(main.getModifiers())
                && (Modifier.isStatic(main.getModifiers()) || canBeMade);
    }

    private static boolean usesReflection(Path classes) throws IOException {
        for (Path compiled : filesIn(classes)) {
            if (REFLECTION
                    .matcher(Files.readString(compiled, StandardCharsets.ISO_8859_1))
                    .find()) {
                return true;
            }
        }
        return false;
    }

    /** A JVM keeps a jar open, so a running program still finds its classes after the folder has been cleared. */
    private static void pack(Path classes, Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Path compiled : filesIn(classes)) {
                out.putNextEntry(new ZipEntry(classes.relativize(compiled).toString()));
                Files.copy(compiled, out);
            }
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}

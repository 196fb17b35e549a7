package org.gatun.openblas;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The platforms that have an OpenBLAS jar, each with the files that must sit together, each after those it needs. */
enum Platform {
    LINUX_X64("linux-x86_64", "libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0"),
    LINUX_ARM64("linux-arm64", "libgcc_s.so.1", "libgfortran.so.5", "libopenblas.so.0"),
    MACOS_X64(
            "macosx-x86_64",
            "libgcc_s.1.1.dylib",
            "libquadmath.0.dylib",
            "libgfortran.dylib",
            "libgfortran.5.dylib",
            "libopenblas.0.dylib"),
    MACOS_ARM64("macosx-arm64", "libopenblas.0.dylib"),
    WINDOWS_X64("windows-x86_64", "libopenblas.dll");

    private final String classifier;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> files;

    Platform(String classifier, String... files) {
        this.classifier = classifier;
        this.files = List.of(files);
    }

    /** Returns the platform for these values of {@code os.name} and {@code os.arch}. */
    static Optional<Platform> of(String osName, String osArch) {
        String os = osName.toLowerCase(Locale.ROOT);
        boolean x64 = osArch.equals("amd64") || osArch.equals("x86_64");
        boolean arm64 = osArch.equals("aarch64") || osArch.equals("arm64");
        if (!x64 && !arm64) return Optional.empty();
        if (os.startsWith("linux")) return Optional.of(x64 ? LINUX_X64 : LINUX_ARM64);
        if (os.startsWith("mac")) return Optional.of(x64 ? MACOS_X64 : MACOS_ARM64);
        return os.startsWith("windows") && x64 ? Optional.of(WINDOWS_X64) : Optional.empty();
    }

    String classifier() {
        return classifier;
    }

    boolean isLinux() {
        return this == LINUX_X64 || this == LINUX_ARM64;
    }

    List<String> files() {
        return files;
    }

    /** Returns the name that {@code file} has in the jar. */
    String resource(String file) {
        return "org/bytedeco/openblas/" + classifier + "/" + file;
    }
}

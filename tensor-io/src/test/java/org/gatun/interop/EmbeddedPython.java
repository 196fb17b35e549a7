package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gatun.testing.NumPy;
import org.gatun.testing.Required;

/** The CPython behind {@code python3}, loaded into this process. It cannot be unloaded, so there is one. */
final class EmbeddedPython {
    private static final int RTLD_NOW = 2;
    private static final int RTLD_GLOBAL = System.getProperty("os.name").startsWith("Mac") ? 0x8 : 0x100;
    private static final CLibrary LIBC = CLibrary.standard();
    private static final MemorySegment RESULT = Arena.global().allocate(JAVA_LONG);
    private static long library;

    private EmbeddedPython() {}

    static synchronized void start() {
        if (library != 0) {
            return;
        }
        Path file = Path.of(NumPy.text(
                "import os, sysconfig; os.path.join(*map(sysconfig.get_config_var, ['LIBDIR', 'INSTSONAME']))"));
        Required.that(
                Files.exists(file) && !file.toString().endsWith(".a"), "python3 has no shared library at " + file);
        String path = NumPy.text("import sys; sys.path");
        // NumPy's extension modules find the interpreter's symbols only if they are global.
        library = LIBC.call("dlopen", text(file.toString()), RTLD_NOW | RTLD_GLOBAL);
        assertThat(library).as("dlopen of %s", file).isNotZero();
        LIBC.call("setenv", text("PYTHONHOME"), text(NumPy.text("import sys; sys.base_prefix")), 1);
        call("Py_InitializeEx", 0);
        LIBC.call("unsetenv", text("PYTHONHOME"));
        call("PyEval_SaveThread");
        run("import sys; sys.path = " + path);
        run("import ctypes; result = ctypes.c_int64.from_address(" + RESULT.address() + ")");
    }

    /** Runs statements; a Python exception prints its traceback and fails the test. */
    static void run(String code) {
        long lock = (int) call("PyGILState_Ensure");
        int status = (int) call("PyRun_SimpleString", text(code));
        call("PyGILState_Release", lock);
        assertThat(status).as(code).isZero();
    }

    static long eval(String expression) {
        run("result.value = int(" + expression + ")");
        return RESULT.get(JAVA_LONG, 0);
    }

    private static long call(String name, long... arguments) {
        return CLibrary.callAt(MemorySegment.ofAddress(LIBC.call("dlsym", library, text(name))), arguments);
    }

    private static long text(String text) {
        return Arena.global().allocateFrom(text).address();
    }
}

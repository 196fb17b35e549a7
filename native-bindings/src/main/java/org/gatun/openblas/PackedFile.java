package org.gatun.openblas;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** A native library inside a jar, with the size and CRC-32 that an unpacked copy must have. */
record PackedFile(String name, URL source, long size, long checksum) {
    /** Looks for one of a platform's files on the class path, then in the jars of the module path. */
    static Optional<PackedFile> find(Platform platform, String name) throws IOException {
        String resource = platform.resource(name);
        ClassLoader loader = PackedFile.class.getClassLoader();
        URL url = loader == null ? ClassLoader.getSystemResource(resource) : loader.getResource(resource);
        if (url == null) {
            // The jar's module requires JavaCPP and nothing requires it, so it is never resolved: read it as a jar.
            try (URLClassLoader jars = new URLClassLoader(modulePath(), null)) {
                url = jars.findResource(resource);
            }
        }
        return url == null ? Optional.empty() : Optional.of(at(name, url));
    }

    static PackedFile at(String name, URL source) throws IOException {
        URLConnection connection = connect(source);
        try (CheckedInputStream in = new CheckedInputStream(connection.getInputStream(), new CRC32())) {
            // A jar's directory has both figures, which saves inflating the library at every start.
            JarEntry entry = connection instanceof JarURLConnection jar ? jar.getJarEntry() : null;
            if (entry != null && entry.getSize() >= 0 && entry.getCrc() >= 0) {
                return new PackedFile(name, source, entry.getSize(), entry.getCrc());
            }
            long size = in.transferTo(OutputStream.nullOutputStream());
            return new PackedFile(name, source, size, in.getChecksum().getValue());
        }
    }

    InputStream open() throws IOException {
        return connect(source).getInputStream();
    }

    /** Returns whether {@code file} is an intact copy. */
    boolean isCopiedAt(Path file) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            CRC32 sum = new CRC32();
            byte[] block = new byte[1 << 16];
            long length = 0;
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                sum.update(block, 0, read);
                length += read;
            }
            return length == size && sum.getValue() == checksum;
        } catch (IOException missingOrUnreadable) {
            return false;
        }
    }

    private static URLConnection connect(URL source) throws IOException {
        URLConnection connection = source.openConnection();
        // A cached jar is shared with other code, which may close it, and stays open after its application has gone.
        connection.setUseCaches(false);
        return connection;
    }

    private static URL[] modulePath() throws IOException {
        List<URI> jars = new ArrayList<>();
        for (String entry : System.getProperty("jdk.module.path", "").split(File.pathSeparator, -1)) {
            if (entry.isEmpty()) continue;
            Path path = Path.of(entry);
            try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jar -> jars.add(jar.toUri()));
            }
        }
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) urls[i] = jars.get(i).toURL();
        return urls;
    }
}

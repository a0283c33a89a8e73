package dev.frugal.launcher.image;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.attribute.ModuleHashesAttribute;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Makes a copy of the running JDK that has Graal and Truffle among its own modules. The JDK has an empty module of Graal's
 * name, and replacing that on the command line turns off all sharing of class data.
 */
final class Linker {
    private static final String DESCRIPTOR = "module-info.class";

    private Linker() {}

    /**
     * Writes the new runtime to {@code home}.
     *
     * @param jars folders of modules, which replace the JDK's modules of the same names
     * @param oldLibrary a modular jar to link in too, whose class files are too old for the JVM to cache
     * @param work a folder for what is needed only meanwhile
     */
    static void link(List<Path> jars, Path oldLibrary, Path work, Path home) throws IOException {
        Set<String> modules = new TreeSet<>();
        for (ModuleReference module : ModuleFinder.of(jars.toArray(new Path[0])).findAll()) {
            modules.add(module.descriptor().name());
        }
        // Not every JDK comes with its modules as files, so they are taken from the running image.
        Path unpacked = Files.createDirectories(work.resolve("modules"));
        for (ModuleReference module : ModuleFinder.compose(ModuleFinder.ofSystem(), ModuleFinder.of(oldLibrary))
                .findAll()) {
            if (modules.add(module.descriptor().name())) {
                pack(module, unpacked.resolve(module.descriptor().name() + ".jar"));
            }
        }
        Path linked = work.resolve("linked");
        StringWriter messages = new StringWriter();
        int status = ToolProvider.findFirst("jlink")
                .orElseThrow(() -> new IOException("this JDK has no jlink"))
                .run(
                        new PrintWriter(messages),
                        new PrintWriter(messages),
                        "--module-path",
                        String.join(
                                File.pathSeparator,
                                Stream.concat(jars.stream(), Stream.of(unpacked))
                                        .map(Path::toString)
                                        .toList()),
                        "--add-modules",
                        String.join(",", modules),
                        // Its classes are in the JDK's modules already.
                        "--disable-plugin",
                        "generate-jli-classes",
                        "--output",
                        linked.toString());
        if (status != 0) {
            throw new IOException("jlink failed: " + messages.toString().strip());
        }
        copyNativeParts(Path.of(System.getProperty("java.home")), home);
        Files.move(linked.resolve("lib/modules"), home.resolve("lib/modules"));
    }

    private static void pack(ModuleReference module, Path jar) throws IOException {
        try (ModuleReader reader = module.open();
                Stream<String> names = reader.list();
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.setLevel(0);
            for (String name : names.filter(Linker::isOriginal).toList()) {
                try (InputStream in = reader.open(name).orElseThrow()) {
                    byte[] bytes = in.readAllBytes();
                    out.putNextEntry(new ZipEntry(name));
                    out.write(
                            name.equals(DESCRIPTOR)
                                    ? withoutHashes(bytes)
                                    : name.endsWith(".class") ? withStackMaps(bytes) : bytes);
                }
            }
        }
    }

    /** Whether a resource was in its module before that was linked. The others describe the old image. */
    private static boolean isOriginal(String name) {
        return !name.endsWith("/")
                && !name.startsWith("jdk/internal/module/SystemModules$")
                && !name.startsWith("jdk/tools/jlink/internal/runtimelink/diff_");
    }

    /** The hashes tie modules to files that are not at hand. */
    private static byte[] withoutHashes(byte[] descriptor) {
        return ClassFile.of()
                .transformClass(
                        ClassFile.of().parse(descriptor),
                        ClassTransform.dropping(ModuleHashesAttribute.class::isInstance));
    }

    /** The AOT cache takes no class from before Java 6, since the JVM cannot verify it by stack maps. */
    private static byte[] withStackMaps(byte[] bytes) {
        ClassModel model = ClassFile.of().parse(bytes);
        if (model.majorVersion() >= ClassFile.JAVA_6_VERSION) {
            return bytes;
        }
        return ClassFile.of()
                .transformClass(
                        model,
                        ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
                                .andThen((builder, element) -> builder.with(
                                        element instanceof ClassFileVersion
                                                ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)
                                                : element)));
    }

    /** These are copied and not linked, because the JVM finds its home from its own real path. */
    private static void copyNativeParts(Path jdk, Path home) throws IOException {
        for (String part : List.of("bin/java", "conf", "lib", "release")) {
            try (Stream<Path> files = Files.walk(jdk.resolve(part), FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!file.getFileName().toString().matches("modules|src\\.zip|ct\\.sym|.*\\.jsa")) {
                        Path copy = home.resolve(jdk.relativize(file));
                        Files.createDirectories(copy.getParent());
                        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
            }
        }
    }
}

package dev.frugal.js;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.js.nodes.JavaScriptNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PinTest {
    @TempDir
    private Path folder;

    private static List<String> warnings(ClassLoader loader) {
        List<String> lines = new ArrayList<>();
        assertThat(Pin.admits(loader, lines::add)).isEqualTo(lines.isEmpty());
        return lines;
    }

    /** The build's own GraalJS, behind a jar that gives it another version and takes a method from its nodes. */
    private List<String> warnings(String version, String dropped) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, version);
        Path jar = folder.resolve("js-language.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream node = JavaScriptNode.class.getResourceAsStream("JavaScriptNode.class")) {
            out.putNextEntry(new JarEntry("com/oracle/truffle/js/nodes/JavaScriptNode.class"));
            out.write(ClassFile.of()
                    .transformClass(
                            ClassFile.of().parse(node.readAllBytes()),
                            ClassTransform.dropping(part -> part instanceof MethodModel method
                                    && method.methodName().equalsString(dropped))));
        }
        List<URL> path = new ArrayList<>(List.of(jar.toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            return warnings(loader);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"25.0.1", "25.0.5", "25.0.17", "25.0.4.1"})
    void everyUpdateOfTheLineIsServed(String version) throws IOException {
        assertThat(warnings(version, "")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"24.2.2", "25.1.0", "26.0.0"})
    void anotherLineIsNamed(String version) throws IOException {
        assertThat(warnings(version, ""))
                .singleElement()
                .asString()
                .contains("25.0.x and 25.5.x", "version " + version);
    }

    @Test
    void anUpdateThatLacksAMethodIsNotServed() throws IOException {
        assertThat(warnings("25.0.17", "transferSourceSection"))
                .singleElement()
                .asString()
                .contains("transferSourceSection");
    }

    @Test
    void aVersionThatLacksWhatItsLineHasIsNotServed() throws IOException {
        assertThat(warnings("25.5.9", "")).singleElement().asString().contains("does not find what it needs");
    }

    @Test
    void thereMayBeNoGraalJsAtAll() {
        assertThat(warnings(ClassLoader.getPlatformClassLoader()))
                .singleElement()
                .asString()
                .contains("JavaScriptNode");
    }
}

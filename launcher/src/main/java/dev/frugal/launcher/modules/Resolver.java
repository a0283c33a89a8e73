package dev.frugal.launcher.modules;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file that a specifier names, as Node.js does.
 *
 * @param condition {@code import} or {@code require}
 */
record Resolver(String condition) {
    static final Resolver IMPORT = new Resolver("import");
    static final Resolver REQUIRE = new Resolver("require");

    private static final String NODE = "node:";
    private static final String MANIFEST = "package.json";
    private static final Set<String> BUILT_INS = Set.of(
            ("assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain events fs"
                            + " http http2 https inspector module net os path perf_hooks process punycode querystring readline repl stream"
                            + " string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib")
                    .split(" "));

    /** An installed package may stand in for the built-in of its name. */
    Path resolve(String specifier, Path referrer) throws Unresolved {
        String name = specifier.startsWith(NODE) ? specifier.substring(NODE.length()) : specifier;
        try {
            if (find(name, referrer.resolveSibling("")) instanceof Path file) {
                return file.toRealPath();
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new Unresolved("Cannot find module '" + specifier + "' from " + referrer + ": " + e.getMessage());
        }
        if (specifier.startsWith(NODE) || BUILT_INS.contains(packageOf(name))) {
            throw new Unresolved(
                    "'" + specifier + "' is built into Node.js, and Frugal runs GraalJS, which does not have it"
                            + (name.equals("perf_hooks") ? "; performance.now() is there without it" : ""));
        }
        throw new Unresolved("Cannot find module '" + specifier + "' from " + referrer);
    }

    private @Nullable Path find(String specifier, Path folder) throws IOException {
        if (specifier.startsWith("file:")) {
            return file(Path.of(URI.create(specifier)));
        }
        if (specifier.matches("/.*|\\.\\.?(/.*)?")) {
            Path path = folder.resolve(specifier).normalize();
            return specifier.matches("(.*/)?\\.{0,2}") ? main(path) : fileOrMain(path);
        }
        String name = packageOf(specifier);
        String inside = "." + specifier.substring(name.length());
        for (Path above = folder; above != null && !name.isEmpty(); above = above.getParent()) {
            if (specifier.startsWith("#") && Files.exists(above.resolve(MANIFEST))) {
                return mapped(above, "imports", specifier);
            }
            Path root = above.resolve("node_modules").resolve(name);
            if (manifest(root).hasNonNull("exports")) {
                return mapped(root, "exports", inside);
            }
            if (fileOrMain(root.resolve(inside).normalize()) instanceof Path file) {
                return file;
            }
            if (name.equals(manifest(above).path("name").asText())
                    && manifest(above).hasNonNull("exports")) {
                return mapped(above, "exports", inside);
            }
        }
        return null;
    }

    private static String packageOf(String specifier) {
        return specifier.replaceFirst("^((@[^/]*/)?[^/]*).*", "$1");
    }

    private @Nullable Path mapped(Path root, String field, String key) throws IOException {
        String target = new PackageMap(manifest(root).path(field), condition).target(key);
        if (target == null || (!target.startsWith("./") && (field.equals("exports") || target.startsWith("#")))) {
            throw new IOException(
                    root.resolve(MANIFEST) + " has no '" + key + "' to " + condition + " in its " + field);
        }
        return find(target, root);
    }

    private static @Nullable Path fileOrMain(Path path) throws IOException {
        return file(path) instanceof Path file ? file : main(path);
    }

    private static @Nullable Path main(Path folder) throws IOException {
        Path main =
                folder.resolve(manifest(folder).path("main").asText("index")).normalize();
        for (Path candidate : List.of(main, main.resolve("index"), folder.resolve("index"))) {
            if (file(candidate) instanceof Path file) {
                return file;
            }
        }
        return null;
    }

    private static @Nullable Path file(Path path) {
        for (String ending : List.of("", ".js", ".json")) {
            if (Files.isRegularFile(Path.of(path + ending))) {
                return Path.of(path + ending);
            }
        }
        return null;
    }

    private static JsonNode manifest(Path folder) throws IOException {
        Path file = folder.resolve(MANIFEST);
        try {
            return Files.isRegularFile(file) ? Json.MAPPER.readTree(file.toFile()) : MissingNode.getInstance();
        } catch (JsonProcessingException e) {
            throw new IOException(file + " is not JSON", e);
        }
    }

    /** A program without packages does not wait for Jackson to start. */
    private static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }
}

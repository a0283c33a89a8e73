package dev.frugal.launcher.image;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One folder of the cache, which {@code bin/frugal} has named after the jars and the JDK. It holds:
 *
 * <ul>
 *   <li>{@code lock}, held by the one process that may change the folder
 *   <li>{@code source}, the paths of the jars and of the JDK
 *   <li>{@code image-N}, the runtime. Each attempt has its own, so that a killed one's children spoil no other.
 *   <li>{@code ready}, written last: the image's name, and then its files
 *   <li>{@code failed}, with the reason, if there can be no image
 * </ul>
 *
 * <p>A file that only some runs need is {@linkplain #add added} to the image later, or else its name with {@code .failed}.
 */
record Entry(Path folder) {
    private static final String LOCK = "lock";
    private static final String SOURCE = "source";
    private static final String READY = "ready";

    /** Writes an image. What it leaves in {@code work} is deleted. */
    interface Filler {
        void write(Path image, Path work) throws IOException;
    }

    /** Makes the image, unless it is there or another process is making it. */
    void fill(Path lib, Filler filler) throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), CREATE, WRITE);
                FileLock lock = channel.tryLock()) {
            if (lock == null || isWhole()) {
                return;
            }
            clear();
            List<String> source = List.of(lib.toRealPath().toString(), System.getProperty("java.home"));
            try {
                Files.write(folder.resolve(SOURCE), source);
                prune(source);
                write(filler);
            } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
                clear();
                Files.write(folder.resolve(SOURCE), source);
                Files.writeString(folder.resolve("failed"), e + "\n");
            }
        }
    }

    /** Adds a file to a whole image. The filler leaves it in {@code work}, under its name. */
    void add(String name, Filler filler) throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), CREATE, WRITE);
                FileLock lock = channel.tryLock()) {
            if (lock == null || !isWhole()) {
                return;
            }
            Path image =
                    folder.resolve(Files.readAllLines(folder.resolve(READY)).getFirst());
            Path work = Files.createTempDirectory(folder, "work-");
            try {
                filler.write(image, work);
                force(work.resolve(name));
                Files.move(work.resolve(name), image.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException | RuntimeException e) {
                Files.writeString(image.resolve(name + ".failed"), e + "\n");
            } finally {
                delete(work);
            }
        }
    }

    private void write(Filler filler) throws IOException {
        Path image = Files.createTempDirectory(folder, "image-");
        Path work = Files.createTempDirectory(folder, "work-");
        filler.write(image, work);
        List<Path> files;
        try (Stream<Path> all = Files.walk(image)) {
            files = all.filter(file -> file.toFile().isFile() && file.toFile().length() > 0)
                    .toList();
        }
        for (Path file : files) {
            // After a power cut, the list must not be there without the files.
            force(file);
        }
        Path list = Files.write(
                work.resolve(READY),
                Stream.concat(Stream.of(image.getFileName()), files.stream().map(image::relativize))
                        .map(Path::toString)
                        .toList());
        Files.move(list, folder.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
        delete(work);
    }

    private static void force(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.force(true);
        }
    }

    /** The same test as the script's: every listed file is there, none was written after the list, and Java can run. */
    private boolean isWhole() throws IOException {
        Path ready = folder.resolve(READY);
        List<String> lines = Files.exists(ready) ? Files.readAllLines(ready) : List.of();
        for (String name : lines.stream().skip(1).toList()) {
            Path file = folder.resolve(lines.getFirst()).resolve(name);
            if (file.toFile().length() == 0
                    || Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(ready)) > 0) {
                return false;
            }
        }
        return lines.size() > 1
                && Files.isExecutable(folder.resolve(lines.getFirst()).resolve("bin/java"));
    }

    /** Removes the other entries that nothing will start from again: older ones of this source, and those whose source is gone. */
    private void prune(List<String> source) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.resolve(".."), "runtime-[0-9]*")) {
            for (Path other : entries) {
                try {
                    if (!Files.isSameFile(other, folder)) {
                        new Entry(other).removeIfOutdatedBy(source);
                    }
                } catch (IOException | UncheckedIOException _) {
                    // It is another user's, or another process was quicker.
                }
            }
        }
    }

    private void removeIfOutdatedBy(List<String> newer) throws IOException {
        List<String> source = Files.readAllLines(folder.resolve(SOURCE));
        if (source.equals(newer) || source.stream().anyMatch(path -> Files.notExists(Path.of(path)))) {
            try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), WRITE);
                    FileLock lock = channel.tryLock()) {
                if (lock != null) {
                    clear();
                    delete(folder);
                }
            }
        }
    }

    private void clear() throws IOException {
        Files.deleteIfExists(folder.resolve(READY));
        try (Stream<Path> children = Files.list(folder)) {
            for (Path child : children.filter(each -> !each.endsWith(LOCK)).toList()) {
                delete(child);
            }
        }
    }

    private static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}

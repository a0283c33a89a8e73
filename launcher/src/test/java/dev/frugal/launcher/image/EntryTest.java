package dev.frugal.launcher.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EntryTest {
    @TempDir
    Path cache;

    @TempDir
    Path lib;

    private final List<Path> written = new ArrayList<>();

    private Path fill(String name, Path jars) throws IOException {
        Path folder = Files.createDirectories(cache.resolve(name));
        new Entry(folder).fill(jars, (image, _) -> {
            written.add(Files.writeString(
                    Files.createDirectory(image.resolve("bin")).resolve("java"), "code"));
            assertThat(written.getLast().toFile().setExecutable(true)).isTrue();
        });
        return folder;
    }

    @Test
    void aWholeImageIsMadeOnce() throws IOException {
        fill("runtime-1", lib);
        Path folder = fill("runtime-1", lib);
        assertThat(written).hasSize(1);
        assertThat(Files.readAllLines(folder.resolve("ready")))
                .containsExactly(
                        written.getFirst().getParent().getParent().getFileName().toString(), "bin/java");
    }

    @Test
    void anImageWithAMissingOrSpoiltFileIsMadeAgain() throws IOException {
        fill("runtime-1", lib);
        Files.delete(written.getLast());
        fill("runtime-1", lib);
        Files.setLastModifiedTime(written.getLast(), FileTime.from(Instant.parse("2100-01-01T00:00:00Z")));
        fill("runtime-1", lib);
        assertThat(written.getLast().toFile().setExecutable(false)).isTrue();
        fill("runtime-1", lib);
        assertThat(written).map(Files::exists).containsExactly(false, false, false, true);
    }

    @Test
    void aFailureLeavesItsReasonAndNoImage() throws IOException {
        Path folder = Files.createDirectories(cache.resolve("runtime-1"));
        new Entry(folder).fill(lib, (image, _) -> {
            Files.writeString(image.resolve("java"), "half");
            throw new IOException("the disk is full");
        });
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("failed", "lock", "source");
        assertThat(folder.resolve("failed")).content().contains("the disk is full");
    }

    @Test
    void onlyEntriesThatNothingStartsFromAreRemoved() throws IOException {
        Path removed = Files.createDirectory(lib.resolve("removed"));
        fill("runtime-1", lib);
        fill("runtime-2", Files.createDirectory(lib.resolve("other")));
        fill("runtime-3", removed);
        fill("not ours", Files.createDirectory(lib.resolve("foreign")));
        Files.delete(removed);
        Files.delete(lib.resolve("foreign"));
        fill("runtime-4", lib);
        assertThat(cache.toFile().list()).containsExactlyInAnyOrder("runtime-2", "runtime-4", "not ours");
    }
}

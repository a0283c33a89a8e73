package dev.frugal.tests.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts the real command, and talks to its server as an editor does. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DebugServerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private Process process;

    @AfterEach
    void stop() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    /** Returns the first line on stderr, which has the server's address. */
    private String start(String flag) throws IOException {
        Files.writeString(folder.resolve("a.fg"), """
                function main() {
                  total = 40;
                  add = function (n) { total += n; };
                  add(2);
                  println(total);
                }
                """.replace("\n", "\r\n"));
        process = new ProcessBuilder(Places.LAUNCHER.toString(), "run", flag, "a.fg")
                .directory(folder.toFile())
                .start();
        return process.errorReader(StandardCharsets.UTF_8).readLine();
    }

    private static final class Client {
        private final Socket socket;
        private final List<JsonNode> unread = new ArrayList<>();
        private int sequence;

        Client(Socket socket) {
            this.socket = socket;
        }

        JsonNode ask(String command, Map<String, ?> arguments) throws IOException {
            int number = ++sequence;
            byte[] body = JSON.writeValueAsBytes(
                    Map.of("seq", number, "type", "request", "command", command, "arguments", arguments));
            socket.getOutputStream()
                    .write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
            socket.getOutputStream().write(body);
            JsonNode response = await(message -> message.path("request_seq").asInt() == number);
            assertThat(response.path("success").asBoolean())
                    .as(response.toString())
                    .isTrue();
            return response.path("body");
        }

        JsonNode event(String name) throws IOException {
            return await(message -> message.path("event").asText().equals(name)).path("body");
        }

        private JsonNode await(Predicate<JsonNode> wanted) throws IOException {
            for (int at = 0; ; at++) {
                if (at == unread.size()) {
                    unread.add(read());
                }
                if (wanted.test(unread.get(at))) {
                    return unread.remove(at);
                }
            }
        }

        private JsonNode read() throws IOException {
            StringBuilder header = new StringBuilder();
            while (!header.toString().endsWith("\r\n\r\n")) {
                header.append((char) new DataInputStream(socket.getInputStream()).readUnsignedByte());
            }
            return JSON.readTree(socket.getInputStream()
                    .readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))));
        }

        /** The line at which the program has stopped, and the value of {@code total} there. */
        String whereItStopped(String reason, String command) throws IOException {
            JsonNode stopped = event("stopped");
            assertThat(stopped.path("reason").asText()).contains(reason);
            Map<String, ?> thread = Map.of("threadId", stopped.path("threadId").asInt());
            JsonNode frame = ask("stackTrace", thread).path("stackFrames").path(0);
            JsonNode scope = ask("scopes", Map.of("frameId", frame.path("id").asInt()))
                    .path("scopes")
                    .path(0);
            String total = "";
            for (JsonNode variable : ask(
                            "variables",
                            Map.of(
                                    "variablesReference",
                                    scope.path("variablesReference").asInt()))
                    .path("variables")) {
                total = variable.path("name").asText().equals("total")
                        ? variable.path("value").asText() + ": "
                                + variable.path("type").asText()
                        : total;
            }
            ask(command, thread);
            return frame.path("name").asText() + ":" + frame.path("line") + " " + total;
        }
    }

    @Test
    void anEditorSetsABreakpointReadsAVariableStepsAndContinues() throws Exception {
        String greeting = start("--dap=0");
        assertThat(greeting).contains("127.0.0.1:");
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(greeting.replaceAll(".*:", "")))) {
            Client client = new Client(socket);
            client.ask("initialize", Map.of("adapterID", "frugal", "linesStartAt1", true, "columnsStartAt1", true));
            client.ask("attach", Map.of());
            client.ask(
                    "setBreakpoints",
                    Map.of(
                            "source",
                            Map.of("path", folder.toRealPath().resolve("a.fg").toString()),
                            "breakpoints",
                            List.of(Map.of("line", 4))));
            client.ask("configurationDone", Map.of());
            assertThat(client.whereItStopped("", "continue")).isEqualTo("main:2 NULL: NULL");
            assertThat(client.whereItStopped("breakpoint", "stepIn")).isEqualTo("main:4 40: Number");
            assertThat(client.whereItStopped("", "stepOut")).isEqualTo("main#1:3 40: Number");
            assertThat(client.whereItStopped("", "next")).isEqualTo("main:4 42: Number");
            assertThat(client.whereItStopped("", "continue")).isEqualTo("main:5 42: Number");
            client.event("terminated");
        }
        assertThat(process.inputReader(StandardCharsets.UTF_8).lines()).containsExactly("42");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void theInspectorListensOnLoopback() throws IOException {
        assertThat(start("--inspect=0")).startsWith("Debugger listening on ws://127.0.0.1:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--dap=0.0.0.0:4711", "--inspect=example.org:9229", "--dap=70000"})
    void noOtherAddressIsTaken(String flag) {
        Shell shell = Shell.frugal("run", flag, "a.fg");
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains("takes a port from 0 to 65535").contains("127.0.0.1 alone");
    }

    @Test
    void aPortInUseIsAUsageError() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(start("--dap=" + taken.getLocalPort()))
                    .startsWith("frugal: ")
                    .contains("" + taken.getLocalPort())
                    .doesNotContain("internal");
            assertThat(process.waitFor()).isEqualTo(2);
        }
    }
}

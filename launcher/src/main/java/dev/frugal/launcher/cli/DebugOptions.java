package dev.frugal.launcher.cli;

import dev.frugal.launcher.io.Failure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that start Truffle's debug servers. Whoever connects to one can run any code, so they listen on loopback alone. */
final class DebugOptions {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int HIGHEST_PORT = 65_535;

    @Option(
            names = "--dap",
            arity = "0..1",
            fallbackValue = "4711",
            preprocessor = PortAfterEquals.class,
            paramLabel = "PORT",
            description =
                    "Wait for a debugger that speaks the Debug Adapter Protocol, on port ${FALLBACK-VALUE} of this machine.")
    private @Nullable String dap;

    @Option(
            names = "--inspect",
            arity = "0..1",
            fallbackValue = "9229",
            preprocessor = PortAfterEquals.class,
            paramLabel = "PORT",
            description = "Wait for Chrome's DevTools, on port ${FALLBACK-VALUE} of this machine.")
    private @Nullable String inspect;

    /** Without an equals sign, the next word is the program and no port. */
    static final class PortAfterEquals implements CommandLine.IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The type is picocli's.
        public boolean preprocess(
                Stack<String> words,
                CommandLine.Model.CommandSpec command,
                CommandLine.Model.ArgSpec option,
                Map<String, Object> info) {
            if (" ".equals(info.get("separator"))) {
                words.push(((CommandLine.Model.OptionSpec) option).fallbackValue());
            }
            return false;
        }
    }

    void addTo(Map<String, String> polyglotOptions) {
        if (dap != null) {
            polyglotOptions.put("dap", address("--dap", dap));
        }
        if (inspect != null) {
            polyglotOptions.put("inspect", address("--inspect", inspect));
        }
    }

    private static String address(String flag, String given) {
        String port = given.replaceFirst("^(localhost|127\\.0\\.0\\.1):", "");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > HIGHEST_PORT) {
            throw Failure.usage(flag + " takes a port from 0 to " + HIGHEST_PORT + ", not '" + given
                    + "'; it listens on 127.0.0.1 alone, so reach it from elsewhere through a tunnel");
        }
        // The servers would report this with a stack trace.
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), Integer.parseInt(port)));
        } catch (IOException e) {
            throw Failure.usage("cannot listen on port " + port + ": " + e.getMessage() + "; choose another with "
                    + flag + "=PORT");
        }
        return LOOPBACK + ":" + port;
    }
}

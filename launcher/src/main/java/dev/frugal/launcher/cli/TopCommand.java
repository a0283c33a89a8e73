package dev.frugal.launcher.cli;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code frugal} command, which only dispatches. */
@Command(
        name = "frugal",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = TopCommand.Version.class,
        description = "Removes redundant work from programs ahead of the Graal JIT.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  frugal run examples/series.fg 2000",
            "  frugal run --passes=rotate,lcm --stats --remarks program.sl",
            "  frugal opt --passes=max --emit=json program.bril",
            "  frugal explain program.fg -o report.html",
            "  frugal bench --passes=none --passes=default program.fg",
            "  source <(frugal completion)"
        })
public final class TopCommand {
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "frugal "
                        + Objects.requireNonNullElse(
                                TopCommand.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    @Command(name = "completion", description = "Prints a completion script for bash and zsh.")
    record Completion(Console console, CommandLine top) implements Runnable {
        @Override
        public void run() {
            console.print(AutoComplete.bash("frugal", top));
        }
    }

    private TopCommand() {}

    public static int execute(Console console, String[] args) {
        CommandLine top = new CommandLine(new TopCommand());
        // Reflection on the commands that will not run would slow every start.
        top.addSubcommand(new CommandLine(new RunCommand(console)).setStopAtPositional(true));
        if (args.length == 0 || !args[0].equals("run")) {
            top.addSubcommand(new OptCommand(console))
                    .addSubcommand(new ExplainCommand(console))
                    .addSubcommand(new BenchCommand(console))
                    .addSubcommand(new PassesCommand(console))
                    .addSubcommand(new Completion(console, top));
        }
        top.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8));
        try {
            CommandLine.ParseResult parsed = top.parseArgs(args);
            if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
                console.err().print(top.getUsageMessage(CommandLine.Help.Ansi.OFF));
                return Failure.BAD_USAGE;
            }
            return new CommandLine.RunLast().execute(parsed);
        } catch (CommandLine.ParameterException e) {
            if (e.getCommandLine() == top
                    && Arrays.stream(args).anyMatch(Input::isFileName)
                    && (Input.isFileName(args[0]) || args[0].startsWith("-"))) {
                throw Failure.usage(
                        "a command is missing; to run the program, type: frugal run " + String.join(" ", args));
            }
            List<String> similar = e instanceof CommandLine.UnmatchedArgumentException unmatched
                    ? unmatched.getSuggestions()
                    : List.of();
            throw Failure.usage(
                    e.getMessage() + (similar.isEmpty() ? "" : "; did you mean '" + similar.getFirst() + "'?")
                            + "\nSee '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        } catch (CommandLine.ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}

package dev.frugal.launcher.bench;

import dev.frugal.launcher.io.Failure;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Times whole processes, from start to exit. A fork is one round: a run of each command, in random order. */
public record ColdTrial(String program, List<ColdTrial.Command> commands) implements Trial {
    public record Command(String label, List<String> words) {
        /** Starts a class in a JVM like this one. */
        public static Command java(String label, String main, List<String> arguments) {
            List<String> words = Child.java(List.of(), main);
            words.addAll(arguments);
            return new Command(label, words);
        }
    }

    @Override
    public List<String> labels() {
        return commands.stream().map(Command::label).toList();
    }

    @Override
    public List<List<Round>> fork(Duration allowance, int leastRounds) {
        List<List<Round>> rounds = new ArrayList<>(Collections.nCopies(commands.size(), List.of()));
        for (int c : Rounds.shuffled(IntStream.range(0, commands.size()).boxed().toList())) {
            rounds.set(c, List.of(run(commands.get(c))));
        }
        return rounds;
    }

    private Round run(Command command) {
        try {
            Child child = Child.run(command.words());
            if (child.status() != 0) {
                throw new Failure(
                        Failure.FAULTY_PROGRAM, program + " failed under " + command.label() + ": " + child.trouble());
            }
            return new Round(
                    List.of((double) child.nanos()), 0, 0, "output " + child.output(), true, Round.Code.UNKNOWN);
        } catch (IOException e) {
            throw new Failure(Failure.FAULTY_PROGRAM, "cannot start " + command.label() + ": " + e.getMessage());
        }
    }
}

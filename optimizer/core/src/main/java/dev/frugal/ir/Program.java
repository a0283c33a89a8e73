package dev.frugal.ir;

import java.util.List;

/** The functions of one source file, in one dialect. */
public record Program(Dialect dialect, List<Graph> functions) {
    public Program {
        functions = List.copyOf(functions);
    }
}

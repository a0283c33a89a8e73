package dev.frugal.launcher.profile;

import java.util.Set;

/** All that the profiler knows of builtins, by their names in any language. It takes any other to go through its largest operand. */
final class Builtins {
    private static final Set<String> CHANGING =
            Set.of("push", "pop", "set", "add", "delete", "print", "println", "log", "write");

    private static final Set<String> INDEXING = Set.of("at", "charAt", "charCodeAt", "codePointAt", "charCode");

    private static final Set<String> BRIEF = Set.of(
            ("get has hasOwn hasOwnProperty length getSize hasSize startsWith endsWith substring substr subarray next bind"
                            + " isArray isNull isInstance typeOf getPrototypeOf Boolean valueOf")
                    .split(" "));

    private Builtins() {}

    /** Whether it changes an operand, or prints. */
    static boolean hasEffect(String name) {
        return CHANGING.contains(name);
    }

    /** Whether it reads one element, by its position. */
    static boolean indexes(String name) {
        return INDEXING.contains(name);
    }

    /** Whether its time is the same for operands of all sizes. */
    static boolean isBrief(String name) {
        return hasEffect(name) || indexes(name) || BRIEF.contains(name);
    }

    /** Whether it does no more than call its receiver. */
    static boolean forwards(String name) {
        return name.equals("call") || name.equals("apply");
    }
}

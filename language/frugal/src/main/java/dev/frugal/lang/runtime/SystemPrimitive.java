package dev.frugal.lang.runtime;

import static dev.frugal.lang.runtime.Primitive.argument;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.Frugal;
import dev.frugal.truffle.GuestError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The builtins that reach outside the program: streams, the clock, exit, and new source code. */
record SystemPrimitive(String name, FrugalContext context) implements Primitive {
    @Override
    @TruffleBoundary
    public Object apply(@Nullable Node node, Object[] arguments) {
        Object first = argument(arguments, 0);
        try {
            return switch (name) {
                case "println" -> write(node, first, "\n");
                case "print" -> write(node, first, "");
                case "readln" ->
                    Text.of(Objects.requireNonNullElse(context.input().readLine(), ""));
                case "nanoTime" -> System.nanoTime();
                case "exit" -> exit(node, first);
                case "registerShutdownHook" -> registerHook(node, first);
                case "defineFunction" -> define(node, first);
                default -> evaluate(node, first, argument(arguments, 1));
            };
        } catch (IOException e) {
            throw GuestError.fatal(node, name, " failed: ", String.valueOf(e.getMessage()));
        }
    }

    private Object write(@Nullable Node node, Object value, String end) throws IOException {
        context.env.out().write((Text.display(node, value) + end).getBytes(StandardCharsets.UTF_8));
        context.env.out().flush();
        return value;
    }

    private Object exit(@Nullable Node node, Object status) {
        if (!(status instanceof Long code)) {
            throw Values.typeError(node, name, status);
        }
        context.env.getContext().closeExited(node, code.intValue());
        return Null.INSTANCE;
    }

    private Object registerHook(@Nullable Node node, Object hook) {
        if (!(hook instanceof Callee function)) {
            throw Values.typeError(node, name, hook);
        }
        context.addShutdownHook(function);
        return Null.INSTANCE;
    }

    private Object define(@Nullable Node node, Object code) {
        if (!(code instanceof TruffleString)) {
            throw Values.typeError(node, name, code);
        }
        context.define(parse(code, !context.isExtended()));
        return code;
    }

    private Object evaluate(@Nullable Node node, Object language, Object code) {
        if (!(language instanceof TruffleString && code instanceof TruffleString)) {
            throw Values.typeError(node, name, language, code);
        }
        String id = language.toString();
        if (!List.of("sl", "fg", Frugal.ID).contains(id)) {
            throw GuestError.at(node, "eval knows the languages sl and fg, but not ", Text.describe(language));
        }
        return context.evaluate(node, parse(code, id.equals("sl")), new Object[0]);
    }

    private SourceUnit parse(Object code, boolean simple) {
        return context.parse(
                Source.newBuilder(Frugal.ID, code.toString(), "(" + name + ")").build(), simple);
    }
}

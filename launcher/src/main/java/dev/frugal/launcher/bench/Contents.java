package dev.frugal.launcher.bench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.graalvm.polyglot.Value;

/**
 * Describes a result by all that can be reached from it, so that results from different contexts can be compared. Arrays
 * and objects are numbered as they are met, and listed in that order, which takes care of cycles and of long chains.
 */
final class Contents {
    private static final int SHOWN = 200;

    private final Map<Value, Integer> numbers = new HashMap<>();
    private final Deque<Value> unlisted = new ArrayDeque<>();
    private final StringBuilder head = new StringBuilder();
    private final Digest digest = new Digest();

    private Contents() {}

    /** Two values have the same description if they have the same contents. A long one ends in a digest. */
    static String of(Value value) {
        if (!isContainer(value)) {
            return scalar(value);
        }
        Contents contents = new Contents();
        contents.mention(value);
        for (int number = 0; !contents.unlisted.isEmpty(); number++) {
            contents.add(number == 0 ? "" : "; #" + number + " = ");
            contents.list(contents.unlisted.remove());
        }
        return contents.head.length() <= SHOWN
                ? contents.head.toString()
                : contents.head.substring(0, SHOWN) + "... " + contents.digest.take();
    }

    private static boolean isContainer(Value value) {
        return value.hasArrayElements()
                || (value.hasMembers() && !value.canExecute() && !value.isMetaObject() && !value.isString());
    }

    /** A number is shown by its value, since each language prints its own way. */
    private static String scalar(Value value) {
        if (value.fitsInBigInteger()) {
            return value.asBigInteger().toString();
        }
        if (value.isString()) {
            return quoted(value.asString());
        }
        return value.fitsInDouble() ? Double.toString(value.asDouble()) : value.toString();
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private String mention(Value value) {
        if (!isContainer(value)) {
            return scalar(value);
        }
        if (numbers.putIfAbsent(value, numbers.size()) == null) {
            unlisted.add(value);
        }
        return "#" + numbers.get(value);
    }

    private void list(Value container) {
        if (container.hasArrayElements()) {
            add("[");
            for (long i = 0; i < container.getArraySize(); i++) {
                add((i == 0 ? "" : ", ") + mention(container.getArrayElement(i)));
            }
            add("]");
            return;
        }
        add(container + " {");
        String separator = "";
        for (String key : new TreeSet<>(container.getMemberKeys())) {
            add(separator + quoted(key) + ": " + mention(container.getMember(key)));
            separator = ", ";
        }
        add("}");
    }

    private void add(String text) {
        if (head.length() <= SHOWN) {
            head.append(text);
        }
        digest.getMessageDigest().update(text.getBytes(StandardCharsets.UTF_8));
    }
}

package dev.frugal.tests.released;

import static java.util.stream.Collectors.joining;

import dev.frugal.bril.Bril;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Graph;
import dev.frugal.lang.Frugal;
import dev.frugal.pass.Pass;
import dev.frugal.tests.support.Shell;
import dev.frugal.truffle.Backend;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;

/**
 * Lists what a program can rely on, a fact to a line: the exported Java API, flags, options and passes. A release keeps
 * every line of an earlier one. The cases of a sealed type or an enum are one fact, and so are a record's components, so
 * a new one breaks it.
 */
public final class Surface {
    /** Marks a duty of implementers. Such a line may go, but an old type must not get a new one. */
    static final String DUTY = " must implement ";

    private Surface() {}

    static SortedSet<String> current() throws IOException, URISyntaxException, ReflectiveOperationException {
        SortedSet<String> facts = new TreeSet<>();
        for (Class<?> anchor : List.of(Graph.class, Backend.class, Frugal.class, Bril.class)) {
            for (Class<?> type : exported(anchor)) {
                facts.addAll(of(type));
            }
        }
        for (String command : List.of("run", "opt", "explain", "bench", "passes", "completion")) {
            Pattern.compile("(?m)^ +(?:(-\\w), )?(--[\\w-]+)")
                    .matcher(Shell.frugal(command, "--help").out())
                    .results()
                    .flatMap(flag -> Stream.of(flag.group(1), flag.group(2)).filter(Objects::nonNull))
                    .forEach(flag -> facts.add("flag " + command + " " + flag));
        }
        try (Engine engine = Engine.create()) {
            for (String language : List.of(Frugal.ID, Bril.ID)) {
                engine.getLanguages()
                        .get(language)
                        .getOptions()
                        .forEach(option -> facts.add("option " + option.getName()));
            }
        }
        for (Pass pass : Catalog.load().passes().values()) {
            if (!pass.getClass().getName().startsWith("dev.frugal.tests.")) {
                facts.add("pass " + pass.name());
                pass.parameters().keySet().forEach(name -> facts.add("pass " + pass.name() + " takes " + name));
            }
        }
        Catalog.presets().keySet().forEach(name -> facts.add("preset " + name));
        Catalog.load().costModels().keySet().forEach(name -> facts.add("cost model " + name));
        return facts;
    }

    /** The types that the module of the given one exports. */
    private static List<Class<?>> exported(Class<?> anchor)
            throws IOException, URISyntaxException, ClassNotFoundException {
        ModuleReference module = ModuleFinder.of(Path.of(anchor.getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()))
                .findAll()
                .iterator()
                .next();
        List<String> packages = module.descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
        List<Class<?>> types = new ArrayList<>();
        try (ModuleReader reader = module.open();
                Stream<String> files = reader.list()) {
            for (String file :
                    files.filter(name -> name.matches(".*/\\w[\\w$]*\\.class")).toList()) {
                String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
                if (packages.contains(name.substring(0, name.lastIndexOf('.')))) {
                    types.add(Class.forName(name, false, anchor.getClassLoader()));
                }
            }
        }
        return types.stream().filter(Surface::isVisible).toList();
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static List<String> of(Class<?> type) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        boolean isOpen = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        facts.add("is "
                + (type.isInterface()
                        ? "an interface"
                        : Modifier.isAbstract(type.getModifiers()) ? "an abstract class" : "a class")
                + list(" of ", type.getTypeParameters(), Type::getTypeName));
        facts.add(isOpen ? "can be extended" : "");
        facts.add(list("permits ", type.getPermittedSubclasses(), Class::getName));
        facts.add(list("has the constants ", type.getEnumConstants(), constant -> ((Enum<?>) constant).name()));
        facts.add(list(
                "has the components ",
                type.getRecordComponents(),
                part -> part.getGenericType().getTypeName() + " " + part.getName()));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            facts.add(
                    isVisible(constructor.getModifiers()) ? access(constructor) + "new" + signature(constructor) : "");
        }
        for (Class<?> owner : lineage(type).toList()) {
            facts.add(owner != type && isVisible(owner) ? "is a " + owner.getName() : "");
            if (owner.getName().startsWith("dev.frugal.")) {
                members(owner, isOpen, facts);
            }
        }
        Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> isOpen && Modifier.isAbstract(method.getModifiers()))
                .forEach(method -> facts.add(DUTY.stripLeading() + method.getName() + signature(method)));
        return facts.stream()
                .filter(fact -> !fact.isEmpty())
                .distinct()
                .map(fact -> type.getName() + " " + fact.replaceAll("java\\.(lang|util)\\.|dev\\.frugal\\.", ""))
                .toList();
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .filter(parent -> parent != Object.class)
                        .flatMap(Surface::lineage));
    }

    private static void members(Class<?> owner, boolean isOpen, List<String> facts) throws IllegalAccessException {
        for (Method method : owner.getDeclaredMethods()) {
            if (isVisible(method.getModifiers()) && !method.isSynthetic()) {
                facts.add(access(method) + method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + signature(method));
                facts.add(
                        isOpen && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0
                                ? "lets override " + method.getName() + signature(method)
                                : "");
            }
        }
        for (Field field : owner.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                // A compiler copies a constant into its user. The text form's version is the one that may rise.
                boolean isCopied = Modifier.isStatic(field.getModifiers())
                        && (field.getType() == String.class || field.getType().isPrimitive())
                        && !field.getName().matches("VERSION|STRICT");
                facts.add(access(field) + field.getGenericType().getTypeName() + " " + field.getName()
                        + (isCopied ? " = " + field.get(null) : ""));
            }
        }
    }

    private static String access(Member member) {
        return Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " ";
    }

    private static String signature(Executable code) {
        return "(" + list("", code.getGenericParameterTypes(), Type::getTypeName) + (code.isVarArgs() ? "..." : "")
                + ")" + list(" throws ", code.getGenericExceptionTypes(), Type::getTypeName);
    }

    private static <T> String list(String prefix, T[] items, Function<T, String> text) {
        return items == null || items.length == 0
                ? ""
                : Arrays.stream(items).map(text).collect(joining(", ", prefix, ""));
    }

    /** How the current facts break the released ones. */
    static List<String> breaks(Collection<String> released, Collection<String> current) {
        Stream<String> lost = released.stream()
                .filter(fact -> !fact.contains(DUTY) && !current.contains(fact))
                .map(fact -> "no longer: " + fact);
        Stream<String> imposed = current.stream()
                .filter(fact -> fact.contains(DUTY)
                        && !released.contains(fact)
                        && released.contains(fact.substring(0, fact.indexOf(DUTY)) + " can be extended"))
                .map(fact -> "new: " + fact);
        return Stream.concat(lost, imposed).toList();
    }

    public static void main(String[] args) throws IOException, URISyntaxException, ReflectiveOperationException {
        current().forEach(System.out::println);
    }
}

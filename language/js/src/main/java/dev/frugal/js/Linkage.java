package dev.frugal.js;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Resolves all that the adapter's classes refer to. The JVM would do so lazily, and fail in the middle of the program. */
final class Linkage {
    private final ClassLoader loader;
    private final Set<Class<?>> checked = new HashSet<>();
    private final Map<Class<?>, Set<String>> members = new HashMap<>();

    private Linkage(ClassLoader loader) {
        this.loader = loader;
    }

    /**
     * Checks some classes, and those of the adapter that they lead to.
     *
     * @throws LinkageError naming the first member that is missing
     */
    static void check(List<String> roots, ClassLoader loader) throws ClassNotFoundException {
        Linkage linkage = new Linkage(loader);
        for (String root : roots) {
            linkage.check(Class.forName(root, false, loader));
        }
    }

    private void check(Class<?> type) throws ClassNotFoundException {
        if (!type.getName().startsWith(Linkage.class.getPackageName()) || !checked.add(type)) {
            return;
        }
        for (PoolEntry entry : constants(type)) {
            if (entry instanceof ClassEntry named) {
                check(load(named));
            } else if (entry instanceof MemberRefEntry member
                    && !member.owner().asInternalName().matches("(java/|\\[).*")) {
                String signature = member.name().stringValue() + member.type().stringValue();
                if (!members(load(member.owner())).contains(signature)) {
                    throw new LinkageError(member.owner().asInternalName() + "." + signature);
                }
            }
        }
    }

    private Class<?> load(ClassEntry entry) throws ClassNotFoundException {
        return Class.forName(entry.asInternalName().replace('/', '.'), false, loader);
    }

    private Iterable<PoolEntry> constants(Class<?> type) throws ClassNotFoundException {
        try (InputStream in = loader.getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
            return ClassFile.of().parse(requireNonNull(in).readAllBytes()).constantPool();
        } catch (IOException e) {
            throw new ClassNotFoundException(type.getName(), e);
        }
    }

    /** Each name with its descriptor, inherited ones too. */
    private Set<String> members(Class<?> type) {
        if (members.get(type) instanceof Set<String> known) {
            return known;
        }
        Set<String> all = new HashSet<>();
        for (Class<?> inherited : type.getInterfaces()) {
            all.addAll(members(inherited));
        }
        if (type != Object.class) {
            all.addAll(members(type.isInterface() ? Object.class : type.getSuperclass()));
        }
        all.removeIf(signature -> signature.startsWith("<init>"));
        for (Field field : type.getDeclaredFields()) {
            all.add(field.getName() + field.getType().descriptorString());
        }
        for (Method method : type.getDeclaredMethods()) {
            all.add(method.getName() + descriptor(method.getReturnType(), method.getParameterTypes()));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            all.add("<init>" + descriptor(void.class, constructor.getParameterTypes()));
        }
        members.put(type, all);
        return all;
    }

    private static String descriptor(Class<?> result, Class<?>[] parameters) {
        return MethodType.methodType(result, parameters).descriptorString();
    }
}

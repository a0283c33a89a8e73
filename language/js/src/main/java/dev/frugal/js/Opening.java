package dev.frugal.js;

import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * Gets the adapter at GraalJS's nodes on the module path. It needs some twenty packages, which differ between releases, so the user
 * opens just one. Only a module's own code can open the others, so a class that does is defined in that one.
 */
final class Opening {
    private static final String PACKAGE = "com.oracle.truffle.js.lang";
    private static final String OPENER = PACKAGE + ".OpenToFrugal";
    private static final Module ADAPTER = Opening.class.getModule();

    private Opening() {}

    /** The option of the JVM that allows it. */
    static String option(Module graalJs) {
        return "--add-opens " + graalJs.getName() + "/" + PACKAGE + "="
                + (ADAPTER.isNamed() ? ADAPTER.getName() : "ALL-UNNAMED");
    }

    /** Opens all of GraalJS to the adapter. Returns false, and does nothing, if the user has not allowed that. */
    static synchronized boolean open(Module graalJs) throws ReflectiveOperationException {
        ADAPTER.addReads(graalJs);
        if (!graalJs.isOpen(PACKAGE, ADAPTER)) {
            return false;
        }
        if (graalJs.isNamed()) {
            Method addOpens = opener(graalJs).getMethod("addOpens", Module.class, String.class, Module.class);
            for (String name : graalJs.getPackages()) {
                addOpens.invoke(null, graalJs, name, ADAPTER);
            }
        }
        return true;
    }

    private static Class<?> opener(Module graalJs) throws ReflectiveOperationException {
        if (Class.forName(graalJs, OPENER) instanceof Class<?> known) {
            return known;
        }
        ClassDesc module = ClassDesc.of(Module.class.getName());
        byte[] code = ClassFile.of()
                .build(
                        ClassDesc.of(OPENER),
                        type -> type.withFlags(ClassFile.ACC_PUBLIC)
                                .withMethodBody(
                                        "addOpens",
                                        MethodTypeDesc.of(CD_void, module, CD_String, module),
                                        ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC,
                                        body -> body.aload(0)
                                                .aload(1)
                                                .aload(2)
                                                .invokevirtual(
                                                        module,
                                                        "addOpens",
                                                        MethodTypeDesc.of(module, CD_String, module))
                                                .return_()));
        Class<?> neighbour = Class.forName(PACKAGE + ".JavaScriptLanguage", false, graalJs.getClassLoader());
        return MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup()).defineClass(code);
    }
}

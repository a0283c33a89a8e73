/** The command line. It exports nothing, and runs from the class path. */
@org.jspecify.annotations.NullMarked
module dev.frugal.launcher {
    requires com.fasterxml.jackson.databind;
    requires com.oracle.truffle.tools.profiler;
    requires commons.math3;
    requires dev.frugal.bril;
    requires dev.frugal.lang;
    requires dev.frugal.truffle;
    requires info.picocli;
    requires java.logging;
    requires java.management;
    requires jdk.management;
    requires org.apache.commons.io;
    requires org.eclipse.elk.alg.layered;
    requires org.eclipse.elk.core;
    requires org.eclipse.elk.graph;
    requires org.eclipse.emf.common;
    requires org.eclipse.emf.ecore;
}

/** An application's module names neither GraalJS nor Frugal. Both are found as services. */
module example.application {
    requires org.graalvm.polyglot;
}

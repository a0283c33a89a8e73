package dev.frugal.lang.runtime;

import dev.frugal.truffle.FunctionRoot;
import java.util.List;

/** A parsed source: the root node of each of its functions. */
record SourceUnit(List<FunctionRoot> functions, boolean simple) {}

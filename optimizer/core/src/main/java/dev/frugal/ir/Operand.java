package dev.frugal.ir;

/** What an instruction reads: a variable or a constant. */
public sealed interface Operand permits Var, Const {}

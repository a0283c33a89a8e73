package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.strings.TruffleString;

/** What a method call on a foreign value invokes. Finding it asks that value nothing. */
@CompilerDirectives.ValueType
record ForeignMethod(Object receiver, TruffleString name) {}

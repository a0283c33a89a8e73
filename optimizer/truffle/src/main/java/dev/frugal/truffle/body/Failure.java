package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;

/** What an attempt yields if it fails. No guest value is ever one, though a guest may hold an exception. */
@CompilerDirectives.ValueType
record Failure(AbstractTruffleException error) {}

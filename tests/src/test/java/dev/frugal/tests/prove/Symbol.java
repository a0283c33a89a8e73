package dev.frugal.tests.prove;

import dev.frugal.tests.prove.Terms.Term;

/**
 * A symbolic value.
 *
 * @param kind the code of its {@link Kind}
 * @param bits the integer, 1 or 0 for a boolean, or the identity of anything else; new memory has a negative one
 * @param offset a pointer's place in its allocation
 */
record Symbol(Term kind, Term bits, Term offset) {}

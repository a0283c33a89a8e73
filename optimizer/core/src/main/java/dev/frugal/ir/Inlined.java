package dev.frugal.ir;

/**
 * Where an inlined instruction came from, which is what a stack trace needs. Passes carry it along in the {@link Site}.
 *
 * @param site its place in {@code function}
 * @param call the site of the call that it replaces, which may be inlined too
 */
public record Inlined(String function, Site site, Site call) {}

package dev.frugal.lang.dialect;

/** The constant {@code null}. */
public enum Nil {
    NULL
}

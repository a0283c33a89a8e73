package dev.frugal.lang.dialect;

/** The constant that denotes a function. A name denotes the same function value however often it is redefined. */
public record FunctionName(String name) {
    /** Whether the function takes its receiver as its first argument. */
    public boolean isMethod() {
        return name.indexOf('.') >= 0;
    }
}

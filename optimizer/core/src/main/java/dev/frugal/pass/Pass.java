package dev.frugal.pass;

import dev.frugal.ir.Graph;
import java.util.Map;

/**
 * A transformation of one function. It must be deterministic and keep no state between runs. Implementations that are
 * registered with {@link java.util.ServiceLoader} can be named in any pipeline.
 */
public interface Pass {
    String name();

    /** One line for the list of passes. */
    String description();

    /** The parameters that the pass takes, with their defaults. One whose default is a number must be a number. */
    default Map<String, String> parameters() {
        return Map.of();
    }

    /** Returns a graph that behaves as the given one does; the same object if there is nothing to change. */
    Graph run(Graph graph, PassContext context);
}

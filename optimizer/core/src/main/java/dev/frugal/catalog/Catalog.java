package dev.frugal.catalog;

import dev.frugal.cost.CostModel;
import dev.frugal.pass.Pass;
import dev.frugal.pass.Pipeline;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;

/** The passes, presets and cost models that a pipeline can name: the built-in ones, and those of plug-ins. */
public final class Catalog {
    private final Map<String, Pass> passes = new LinkedHashMap<>();
    private final Map<String, CostModel> models = new LinkedHashMap<>();

    private Catalog() {
        BuiltIns.passes(models).forEach(this::add);
        BuiltIns.costModels().forEach(this::add);
    }

    /** The built-in entries and those that the thread's context class loader provides. */
    public static Catalog load() {
        Catalog catalog = new Catalog();
        ServiceLoader.load(Pass.class).forEach(catalog::add);
        ServiceLoader.load(CostModel.class).forEach(catalog::add);
        return catalog;
    }

    /**
     * Adds a pass.
     *
     * @throws IllegalArgumentException if its name is taken
     */
    public void add(Pass pass) {
        if (presets().containsKey(pass.name()) || passes.putIfAbsent(pass.name(), pass) != null) {
            throw new IllegalArgumentException("two passes are named " + pass.name());
        }
    }

    /**
     * Adds a cost model.
     *
     * @throws IllegalArgumentException if its name is taken
     */
    public void add(CostModel model) {
        if (models.putIfAbsent(model.name(), model) != null) {
            throw new IllegalArgumentException("two cost models are named " + model.name());
        }
    }

    public Map<String, Pass> passes() {
        return Collections.unmodifiableMap(passes);
    }

    public Map<String, CostModel> costModels() {
        return Collections.unmodifiableMap(models);
    }

    /** Each preset's name and the pipeline that it stands for. */
    public static Map<String, String> presets() {
        Map<String, String> presets = new LinkedHashMap<>();
        presets.put("none", "");
        presets.put("default", Presets.DEFAULT);
        presets.put("max", Presets.MAX);
        return presets;
    }

    /**
     * Reads a comma-separated list of passes and presets, such as {@code rotate,expand(k=2),dce}.
     *
     * @throws IllegalArgumentException with a message for the user, if the list is faulty
     */
    public Pipeline pipeline(String specification) {
        return new Pipeline(new PipelineParser(this).parse(specification));
    }
}

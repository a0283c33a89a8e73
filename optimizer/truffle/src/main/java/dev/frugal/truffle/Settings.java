package dev.frugal.truffle;

import dev.frugal.catalog.Catalog;
import java.util.List;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionDescriptor;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;
import org.graalvm.options.OptionType;
import org.graalvm.options.OptionValues;

/**
 * How a language's functions are optimized: the polyglot options that every language on this executor has.
 *
 * @param adaptive whether a function is optimized when it gets hot, and not at its first call
 * @param threshold the calls or loop iterations that make code hot
 * @param failGuardsAt for tests: each guard fails once, at this execution of it; 0 for never
 * @param check whether an adapter's claims are held against what its host does
 * @param coverage whether to report what an adapter leaves undescribed
 */
public record Settings(
        String passes,
        boolean adaptive,
        int threshold,
        boolean stats,
        boolean remarks,
        int failGuardsAt,
        boolean check,
        boolean coverage) {
    private static final OptionKey<String> PASSES =
            new OptionKey<>("default", new OptionType<>("passes", Settings::checkPasses));
    private static final OptionKey<String> TIER =
            new OptionKey<>("adaptive", new OptionType<>("tier", Settings::checkTier));
    private static final OptionKey<Integer> THRESHOLD = new OptionKey<>(50);
    private static final OptionKey<Boolean> STATS = new OptionKey<>(false);
    private static final OptionKey<Boolean> REMARKS = new OptionKey<>(false);
    private static final OptionKey<Integer> FAIL_GUARDS_AT = new OptionKey<>(0);
    private static final OptionKey<Boolean> CHECK = new OptionKey<>(false);
    private static final OptionKey<Boolean> COVERAGE = new OptionKey<>(false);

    /** The options for the language with this id, for {@code TruffleLanguage.getOptionDescriptors}. */
    public static OptionDescriptors descriptors(String language) {
        return OptionDescriptors.create(List.of(
                option(
                        PASSES,
                        language + ".Passes",
                        OptionCategory.USER,
                        "A preset (none, default, max) or a list of passes."),
                option(
                        TIER,
                        language + ".Tier",
                        OptionCategory.USER,
                        "adaptive: optimize hot code with profiles; static: optimize at the first call."),
                option(
                        STATS,
                        language + ".Stats",
                        OptionCategory.USER,
                        "Print the executed operations when the context closes."),
                option(REMARKS, language + ".Remarks", OptionCategory.USER, "Print what the passes did."),
                option(
                        CHECK,
                        language + ".Check",
                        OptionCategory.EXPERT,
                        "For an adapter: compute each optimized value again, and stop at a false claim."),
                option(
                        COVERAGE,
                        language + ".Coverage",
                        OptionCategory.EXPERT,
                        "For an adapter: print the nodes that stayed opaque, and the code that was left alone."),
                option(
                        THRESHOLD,
                        language + ".Threshold",
                        OptionCategory.EXPERT,
                        "The calls or loop iterations that make code hot."),
                option(
                        FAIL_GUARDS_AT,
                        language + ".FailGuardsAt",
                        OptionCategory.INTERNAL,
                        "For tests: fail each guard once, at this execution of it.")));
    }

    private static OptionDescriptor option(OptionKey<?> key, String name, OptionCategory category, String help) {
        return OptionDescriptor.newBuilder(key, name)
                .category(category)
                .stability(OptionStability.STABLE)
                .help(help)
                .build();
    }

    public static Settings of(OptionValues options) {
        return new Settings(
                options.get(PASSES),
                options.get(TIER).equals("adaptive"),
                options.get(THRESHOLD),
                options.get(STATS),
                options.get(REMARKS),
                options.get(FAIL_GUARDS_AT),
                options.get(CHECK),
                options.get(COVERAGE));
    }

    /** Whether an adapter is being tried out. All hot code is then replaced, whatever that gains. */
    public boolean examinesAdapter() {
        return check || coverage;
    }

    /** Whether contexts with these options can share code: for {@code TruffleLanguage.areOptionsCompatible}. */
    public static boolean canShareCode(OptionValues first, OptionValues second) {
        Settings settings = of(first);
        return settings.equals(of(second)) && !settings.stats() && !settings.remarks();
    }

    private static String checkPasses(String passes) {
        return passes.equals("default") || passes.equals("none") || passes.equals("max")
                ? passes
                : Catalog.load().pipeline(passes).toString();
    }

    private static String checkTier(String tier) {
        if (!tier.equals("adaptive") && !tier.equals("static")) {
            throw new IllegalArgumentException("the tier must be adaptive or static, not '" + tier + "'");
        }
        return tier;
    }
}

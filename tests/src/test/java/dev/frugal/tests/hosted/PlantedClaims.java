package dev.frugal.tests.hosted;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider;
import dev.frugal.tests.support.Hosted;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.HostingInstrument;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.platform.commons.function.Try;
import org.junit.platform.commons.support.ReflectionSupport;

/** An instrument that attaches one of the real adapters, with each of its operators exchanged for what a test makes of it. */
@TruffleInstrument.Registration(id = "planted", name = "Planted claims")
public final class PlantedClaims extends TruffleInstrumentProvider {
    private record Plant(String language, UnaryOperator<Operator> exchange) {}

    private static final Map<String, String> ADAPTERS =
            Map.of("sl", "example.sl.SlAdapter", "js", "dev.frugal.js.JsAdapter");
    private static final ScopedValue<Plant> PLANT = ScopedValue.newInstance();

    /** Options are written as {@code Check=true}. */
    static Hosted.Run run(String language, String text, UnaryOperator<Operator> exchange, String... options) {
        List<String> all = Stream.of(options).map(option -> "planted." + option).toList();
        return ScopedValue.where(PLANT, new Plant(language, exchange)).call(() -> Hosted.run(language, text, all));
    }

    @Override
    protected Object create() {
        Plant plant = PLANT.orElse(new Plant("sl", UnaryOperator.identity()));
        Object real = ReflectionSupport.newInstance(
                ReflectionSupport.tryToLoadClass(ADAPTERS.get(plant.language)).getOrThrow(IllegalStateException::new));
        return new HostingInstrument("planted", plant.language, wrapped(Adapter.class, real, plant.exchange)) {};
    }

    private static <T> T wrapped(Class<T> type, Object real, UnaryOperator<Operator> exchange) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (_, method, arguments) -> {
                    Object result =
                            ReflectionSupport.invokeMethod(method, real, arguments == null ? new Object[0] : arguments);
                    return result instanceof Terms
                            ? wrapped(Terms.class, result, exchange)
                            : exchanged(result, exchange);
                }));
    }

    private static Object exchanged(Object value, UnaryOperator<Operator> exchange) {
        return switch (value) {
            case Operator operator -> exchange.apply(operator);
            case List<?> list ->
                list.stream().map(each -> exchanged(each, exchange)).toList();
            case Shape shape ->
                Try.call(() -> shape.getClass()
                                .getConstructors()[0]
                                .newInstance(Stream.of(shape.getClass().getRecordComponents())
                                        .map(component -> exchanged(
                                                ReflectionSupport.invokeMethod(component.getAccessor(), shape),
                                                exchange))
                                        .toArray()))
                        .getOrThrow(IllegalStateException::new);
            case null, default -> value;
        };
    }

    @Override
    protected String getInstrumentClassName() {
        return HostingInstrument.class.getName();
    }

    @Override
    protected Collection<String> getServicesClassNames() {
        return List.of();
    }
}

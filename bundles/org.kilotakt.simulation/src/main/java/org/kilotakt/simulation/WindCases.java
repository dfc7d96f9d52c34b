package org.kilotakt.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;

/** Weighted cases for a forecast, drawn from how it has erred before. The same request gives the same cases anywhere. */
public record WindCases(List<Profile> cases, List<Double> probabilities, Weather.Derivation derivation) {
    /** Fewer errors are no distribution. */
    public static final int LEAST_PER_BIN = 20;

    /** An editor checks a plan at each key, and once for each variant. */
    private static final int REMEMBERED = 16;

    private static final Map<Request, WindCases> RECENT = new LinkedHashMap<>();

    /** @param forecasts those of the history, with as many {@code observations}; at least {@link #LEAST_PER_BIN} for each bin */
    public record Request(
            String name,
            String unit,
            Profile forecast,
            Profile forecasts,
            Profile observations,
            int bins,
            int samples,
            int keep,
            int seed) {}

    public static WindCases of(Request request) {
        synchronized (RECENT) {
            WindCases known = RECENT.remove(request);
            WindCases cases = known != null ? known : drawn(request);
            RECENT.put(request, cases);
            if (RECENT.size() > REMEMBERED) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
            return cases;
        }
    }

    private static WindCases drawn(Request request) {
        ForecastErrors errors = new ForecastErrors(request.forecasts(), request.observations(), request.bins());
        Profile forecast = request.forecast();
        Random random = new Random(request.seed());
        List<Profile> samples = IntStream.range(0, request.samples())
                .mapToObj(sample -> errors.draw(forecast, random))
                .toList();
        double highest = request.observations().max();
        ScenarioReduction reduction = new ScenarioReduction(samples, request.keep(), highest > 0 ? highest : 1);
        List<Profile> kept = reduction.kept().stream().map(samples::get).toList();
        List<Double> weights = reduction.weights();
        return new WindCases(
                kept,
                weights,
                new Weather.Derivation(
                        request.name(),
                        request.unit(),
                        errors.ofHistory(forecast),
                        errors.of(samples, Collections.nCopies(samples.size(), 1.0 / samples.size()), forecast),
                        errors.of(kept, weights, forecast),
                        reduction.spaceDistance(),
                        reduction.momentDistance()));
    }
}

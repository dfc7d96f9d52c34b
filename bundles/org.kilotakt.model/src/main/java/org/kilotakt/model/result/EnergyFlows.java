package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.Map;
import org.kilotakt.model.Profile;

/**
 * The site's electricity per slot, in kW; under uncertain output, expected values. In each slot, load + sold = bought +
 * the assets' output.
 *
 * @param machines what each machine draws
 * @param load what machines and base loads draw together
 * @param assets what each asset but the base loads delivers; negative while it takes power
 * @param stored each battery's kWh at the end of the slot
 */
public record EnergyFlows(
        Map<String, Profile> machines,
        Profile load,
        Map<String, Profile> assets,
        Profile bought,
        Profile sold,
        Map<String, Profile> stored)
        implements Serializable {}

package org.kilotakt.generator;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** What each family of rows guarantees, for those who read a generated program. */
final class RuleDescriptions {
    private static final Map<String, String> MEANINGS = Map.ofEntries(
            Map.entry("state", "A machine is in one state in each slot, and its paid entries are counted."),
            Map.entry("transition", "A machine stays in its state, or follows a transition."),
            Map.entry("duration", "A stay in a state is as long as the state demands."),
            Map.entry("starts", "A state is entered no more often than allowed."),
            Map.entry("final-state", "A machine ends in its final state."),
            Map.entry(
                    "speed",
                    "A slot is only worked, and its speed only raised, while the product is made. Tangents follow a curved power."),
            Map.entry("work", "A producing machine makes one product, or runs operations."),
            Map.entry("output", "The slots in which products are made are counted."),
            Map.entry("changeover", "A machine makes only what it is set up for, and changes over by its rules."),
            Map.entry("operation", "Each operation starts once."),
            Map.entry("order", "An operation starts only when the one before it is over."),
            Map.entry("wait", "An operation waits no longer than allowed."),
            Map.entry("after", "A job starts only when those that it comes after are over."),
            Map.entry("campaign", "The jobs of a campaign follow each other on one machine."),
            Map.entry("same-order", "Jobs pass these machines in the same order."),
            Map.entry("load", "A furnace's load starts together, is of one kind, and fits."),
            Map.entry("failure", "What has failed does not work."),
            Map.entry("due", "The jobs that end late are counted, and the largest delay is measured."),
            Map.entry("stock", "Stock follows what is made and used, and keeps to its limits."),
            Map.entry("demand", "Demands are met from stock, or their deviation is measured."),
            Map.entry("tools", "No more machines make a product than there are tools."),
            Map.entry("resource", "Machines take no more of a resource than there is."),
            Map.entry("crew", "A shift pays for its largest crew."),
            Map.entry("cogeneration", "A generator runs in one mode at a time, and for its least time."),
            Map.entry("renewable", "No more is taken from a renewable than it has."),
            Map.entry("battery", "A battery's charge follows its flows, and keeps to its limits."),
            Map.entry("bought", "Purchases are the positive part of the site's balance."),
            Map.entry("block", "Only purchases beyond the blocks cost the tariff's price."),
            Map.entry("limit", "Purchases keep to their limit."),
            Map.entry("export", "No more is left over than can be sold."),
            Map.entry("track", "Purchases outside the load curve are measured."),
            Map.entry("peak", "The peak is the highest mean purchase on the meter."),
            Map.entry("peak-charge", "A peak charge is paid for the highest purchase that it looks at."),
            Map.entry("peak-fee", "A peak fee is due once its level is passed."),
            Map.entry("ramp", "A speed changes from one slot to the next by no more than its ramp allows."),
            Map.entry("service", "The time since a cleaning or service adds up, and keeps to its limit."),
            Map.entry("sale", "Sales keep to their limits."),
            Map.entry("reserve", "A block of reserve that is sold could be delivered in each of its slots."),
            Map.entry("size", "A size lies in its range."),
            Map.entry("tier", "A charge in tiers follows the energy of its period."),
            Map.entry("discount", "A discount is lost unless all its conditions hold."),
            Map.entry("risk", "The worst cases are measured."),
            Map.entry("makespan", "A slot counts if a machine produces in it or in a later one."),
            Map.entry("require", "The plan's requirements hold."));

    private RuleDescriptions() {}

    static String meaningOf(String rule) {
        return requireNonNull(MEANINGS.get(rule), rule);
    }
}

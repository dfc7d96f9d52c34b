package org.kilotakt.exchange.dispatch;

import java.util.Locale;

/** The columns of dispatch lists, which are written for people and read back by the audit. */
public enum DispatchColumn {
    MACHINE,
    ASSET,
    DECISION,
    NAME,
    FROM,
    TO,
    STATE,
    PRODUCT,
    SPEED,
    JOB,
    OPERATION,
    ARTICLE,
    QUANTITY,
    SETUP,
    SHARE,
    HOURS,
    CHANGEOVER_HOURS,
    SLOT_HOURS,
    OPENING_SETUP,
    ENERGY_KWH,
    OUTPUT_KW,
    CURTAILED_KW,
    CASE,
    SOLD_SEPARATELY,
    VALUE,
    UNIT;

    public String header() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.kilotakt.audit;

/**
 * What machines and assets do to one product or fuel, in each slot. What is made and used flows evenly; batches are
 * charged at a slot's start and tapped at its end.
 *
 * @param makers how many machines make it
 */
record StockMovements(SpanSums made, SpanSums used, SpanSums charged, SpanSums tapped, SpanSums makers) {
    StockMovements() {
        this(new SpanSums(), new SpanSums(), new SpanSums(), new SpanSums(), new SpanSums());
    }
}

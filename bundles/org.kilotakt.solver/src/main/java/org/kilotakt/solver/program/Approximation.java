package org.kilotakt.solver.program;

/** A derived variable that rows can only hold between an estimate from below and one from above. Bounds stay valid. */
interface Approximation extends Derivation {
    /**
     * Makes later rows exact at an engine's answer. Returns false if they were so already.
     *
     * @param raw the answer as the engine gave it
     */
    boolean refine(double[] raw, double[] settled);
}

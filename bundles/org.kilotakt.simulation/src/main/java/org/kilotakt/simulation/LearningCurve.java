package org.kilotakt.simulation;

/**
 * How fast a worker is. Experience is counted in periods of work.
 *
 * @param start pieces per period without experience
 */
record LearningCurve(double start, double learning, double forgetting) {
    private static final double SERIES_FROM = 500;

    double rate(double experience) {
        return learning == 0
                ? start
                : start * Math.pow(Math.max(1, (1 - learning) * start * experience), learning / (1 - learning));
    }

    /** What is left after a whole pause. Taking it period by period would give less. */
    double afterPause(double experience, double pause) {
        return pause == 0 || experience == 0 || learning == 0 || forgetting == 0
                ? experience
                : experience
                        * Math.pow(
                                1 + pause / experience, -forgetting * (1 - learning) / ((1 + forgetting) * learning));
    }

    /** The rate after one more period of work. Powers would take most of a simulation's time, so it is a binomial series where that is exact to 1e-12. */
    double rateAfter(double rate, double experience) {
        double exponent = learning / (1 - learning);
        double growth = 1 / experience;
        return rate > start && experience > SERIES_FROM && exponent <= 1
                ? rate * (1 + exponent * growth * (1 + (exponent - 1) / 2 * growth * (1 + (exponent - 2) / 3 * growth)))
                : rate(experience + 1);
    }

    /** How long a pause lowers the rate to this amount; infinite if none does. */
    double pauseUntil(double amount, double experience) {
        return amount < start || forgetting == 0
                ? Double.POSITIVE_INFINITY
                : experience * (Math.pow(rate(experience) / amount, (1 + forgetting) / forgetting) - 1);
    }
}

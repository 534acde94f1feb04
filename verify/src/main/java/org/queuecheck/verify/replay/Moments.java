package org.queuecheck.verify.replay;

/** Running moments of a whole population. The variance is Welford's, which does not cancel. */
final class Moments {
    private long count;
    private double sum;
    private double lostInSum;
    private double centre;
    private double spread;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    void add(double value) {
        double total = sum + value;
        lostInSum += Math.abs(sum) >= Math.abs(value) ? (sum - total) + value : (value - total) + sum;
        sum = total;
        double step = value - centre;
        centre += step / (double) ++count;
        spread += step * (value - centre);
        least = value < least ? value : least;
        most = value > most ? value : most;
    }

    long count() {
        return count;
    }

    double sum() {
        return sum + lostInSum;
    }

    double mean() {
        return sum() / (double) count;
    }

    double variance() {
        return spread / (double) count;
    }

    double scv() {
        return variance() / (mean() * mean());
    }

    double least() {
        return least;
    }

    double most() {
        return most;
    }
}

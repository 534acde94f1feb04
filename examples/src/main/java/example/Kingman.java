package example;

/** Kingman's approximation of the mean wait under FCFS. It is exact for Poisson arrivals. */
public final class Kingman {
    private Kingman() {}

    public static double meanWait(double load, double meanSize, double scvOfGaps, double scvOfSizes) {
        return load / (1 - load) * (scvOfGaps + scvOfSizes) / 2 * meanSize;
    }
}

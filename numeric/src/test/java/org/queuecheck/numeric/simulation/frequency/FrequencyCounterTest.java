package org.queuecheck.numeric.simulation.frequency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The counting in bulk against the definition, on schedules that serve and end jobs at random. */
class FrequencyCounterTest {
    private static final int JOBS = 6000;

    enum Spread {
        TIED,
        SMOOTH,
        /** Clusters of neighbouring doubles, at scales far apart. */
        CLUSTERED;

        DoubleSupplier sizes(SplittableRandom random) {
            return switch (this) {
                case TIED -> () -> 1 << random.nextInt(5);
                case SMOOTH -> random::nextExponential;
                case CLUSTERED -> () -> Math.scalb(1 + 0x1p-52 * random.nextInt(3000), 300 * random.nextInt(-3, 3));
            };
        }
    }

    private static final class Job {
        final int number;
        final double size;
        double left;
        long frequency;

        /** By number, whether an earlier job had at least this one's size left when it came. */
        final boolean[] foundLarger;

        Job(int number, double size, List<Job> present) {
            this.number = number;
            this.size = size;
            left = size;
            foundLarger = new boolean[number];
            present.forEach(other -> foundLarger[other.number] = other.left >= size);
        }

        void sees(Job leaver) {
            if (leaver.number > number) {
                frequency += leaver.size >= size ? 2 : 1;
            } else if (leaver.number < number && foundLarger[leaver.number]) {
                frequency++;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"TIED,10", "TIED,1500", "SMOOTH,10", "SMOOTH,1500", "CLUSTERED,1500"})
    void eachJobCountsTheLaterAndTheLargerThatLeaveNoLater(Spread spread, int crowd) {
        SplittableRandom random = new SplittableRandom(1);
        DoubleSupplier sizes = spread.sizes(random);
        List<Long> counted = new ArrayList<>();
        FrequencyCounter frequencies = new FrequencyCounter(counted::add);
        List<Job> present = new ArrayList<>();
        List<Job> gone = new ArrayList<>();
        for (int next = 0; gone.size() < JOBS; ) {
            frequencies.passed(1);
            if (next < JOBS && random.nextInt(2 * crowd) >= present.size()) {
                Job job = new Job(next++, sizes.getAsDouble(), present);
                present.add(job);
                frequencies.arrived(job.number, job.size);
            } else if (random.nextInt(3) > 0) {
                Job job = present.get(random.nextInt(present.size()));
                job.left /= 2;
                frequencies.remainingFellTo(job.number, job.left);
            } else {
                List<Job> watching = List.copyOf(present);
                for (int together = random.nextInt(1, 4); together > 0 && !present.isEmpty(); together--) {
                    Job job = present.remove(random.nextInt(present.size()));
                    watching.forEach(other -> other.sees(job));
                    gone.add(job);
                    frequencies.departed(job.number, 0);
                }
            }
        }
        frequencies.settle();
        assertThat(counted).isEqualTo(gone.stream().map(job -> job.frequency).toList());
    }

    @Test
    void serviceBetweenTwoArrivalsIsLoggedOnce() {
        StayLog stays = new StayLog();
        PartialService partialService = new PartialService(stays);
        partialService.open(stays.add(1000, 0));
        for (int left = 999; left > 0; left--) {
            partialService.remainingFellTo(0, left);
        }
        assertThat(partialService.changes()).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(Spread.class)
    void sizesAreSortedStably(Spread spread) {
        SizeSorter order = new SizeSorter();
        DoubleSupplier source = spread.sizes(new SplittableRandom(2));
        for (int count : new int[] {70_000, 1, 2, 3, 1000}) {
            double[] sizes = DoubleStream.generate(source).limit(count).toArray();
            sizes[count / 2] = 0;
            order.sort(sizes, count);
            assertThat(IntStream.range(0, count).mapToObj(order::get).toList())
                    .isEqualTo(IntStream.range(0, count)
                            .boxed()
                            .sorted(Comparator.comparingDouble(job -> sizes[job]))
                            .toList());
        }
    }
}

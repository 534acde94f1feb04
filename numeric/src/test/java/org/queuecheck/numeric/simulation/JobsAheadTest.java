package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class JobsAheadTest {
    /** Whole numbers keep the clock exact, and make ties common. The load swings between 0.5 and 1.5. */
    @Test
    void eachJobFindsWhatALineOfDepartureTimesHolds() {
        SplittableRandom random = new SplittableRandom(1);
        JobsAhead ahead = new JobsAhead();
        Traffic.Block block = new Traffic.Block();
        Deque<Long> departures = new ArrayDeque<>();
        long now = 0;
        int longest = 0;
        for (int round = 0; round < 400; round++) {
            int jobs = random.nextInt(1, Traffic.Block.LENGTH + 1);
            int[] found = new int[jobs];
            for (int i = 0; i < jobs; i++) {
                now += random.nextInt(round % 200 < 100 ? 5 : 13);
                while (!departures.isEmpty() && departures.getFirst() <= now) {
                    departures.removeFirst();
                }
                int size = random.nextInt(1, 6);
                long start = departures.isEmpty() ? now : departures.getLast();
                found[i] = departures.size() - (!departures.isEmpty() && departures.getFirst() - now < size ? 1 : 0);
                block.sizes[i] = size;
                block.found[i] = (double) (start - now);
                departures.addLast(start + size);
            }
            boolean last = round % 150 == 149;
            ahead.add(block, jobs, last);
            if (last) {
                departures.clear();
            }
            assertThat(ahead.found).startsWith(found);
            assertThat(ahead.present()).isEqualTo(departures.size());
            longest = Math.max(longest, departures.size());
        }
        assertThat(longest).as("the log had to grow").isGreaterThan(1500);
    }
}

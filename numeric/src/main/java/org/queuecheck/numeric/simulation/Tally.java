package org.queuecheck.numeric.simulation;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/** Adds up what one question asks about. */
final class Tally implements Station.Observer {
    /** What is measured of a departing job. */
    enum Figure {
        RESPONSE(null),
        WAITING(Station.Extra.WAITING),
        SLOWDOWN(null),
        DISCRIMINATION(Station.Extra.DISCRIMINATION),
        SQUARED_DISCRIMINATION(Station.Extra.DISCRIMINATION),
        ABSOLUTE_DISCRIMINATION(Station.Extra.DISCRIMINATION);

        private final Station.@Nullable Extra needs;

        Figure(Station.@Nullable Extra needs) {
            this.needs = needs;
        }

        static @Nullable Figure of(Metric metric) {
            return switch (metric) {
                case MEAN_RESPONSE, VAR_RESPONSE -> RESPONSE;
                case MEAN_WAIT -> WAITING;
                case MEAN_SLOWDOWN -> SLOWDOWN;
                case RAQFM_MEAN -> DISCRIMINATION;
                case RAQFM_UNFAIRNESS -> SQUARED_DISCRIMINATION;
                case RAQFM_ABS -> ABSOLUTE_DISCRIMINATION;
                default -> null;
            };
        }

        /** Comparisons, because a switch on an enum goes through a table. */
        double of(double size, double waiting, double response, double discrimination) {
            if (this == RESPONSE || this == WAITING) {
                return this == RESPONSE ? response : waiting;
            }
            if (this == SLOWDOWN) {
                return response / size;
            }
            return this == DISCRIMINATION
                    ? discrimination
                    : this == ABSOLUTE_DISCRIMINATION ? Math.abs(discrimination) : discrimination * discrimination;
        }
    }

    private static final int ALL_CLASSES = -1;

    private final Metric metric;
    private final @Nullable Figure figure;
    private final int onlyClass;
    private final double x;
    private Totals totals = new Totals();

    Tally(Question question) {
        metric = question.metric();
        figure = Probe.isNeededFor(question) ? null : Figure.of(metric);
        onlyClass = question.jobClass() == null ? ALL_CLASSES : question.jobClass() - 1;
        x = question.x() == null ? 0 : Rationals.toDouble(question.x());
    }

    /** Equal for questions about one queue that need the same totals, such as a mean and a variance. */
    static List<Object> kind(Question question) {
        Figure figure = Figure.of(question.metric());
        return List.of(
                figure != null ? figure : question.metric().isFrequency() ? Station.Extra.FREQUENCY : question.metric(),
                Optional.ofNullable(question.jobClass()),
                Optional.ofNullable(question.x()));
    }

    /** What a station must keep for these metrics. */
    static Set<Station.Extra> extras(Stream<Metric> metrics) {
        Set<Station.Extra> extras = EnumSet.noneOf(Station.Extra.class);
        metrics.forEach(metric -> {
            Figure figure = Figure.of(metric);
            if (figure != null && figure.needs != null) {
                extras.add(figure.needs);
            } else if (figure == null && metric != Metric.MEAN_PREEMPTIONS) {
                extras.add(metric.isFrequency() ? Station.Extra.FREQUENCY : Station.Extra.ELAPSED);
            }
        });
        return extras;
    }

    /** The totals since they were last taken. */
    Totals take() {
        Totals taken = totals;
        totals = new Totals();
        return taken;
    }

    void probed(double value) {
        totals.add(value);
    }

    @Override
    public void departed(
            long number, double size, int jobClass, double waiting, double response, double discrimination) {
        if (figure == null) {
            totals.weight += metric == Metric.MEAN_PREEMPTIONS ? 1 : 0;
        } else if (onlyClass == ALL_CLASSES || onlyClass == jobClass) {
            totals.add(figure.of(size, waiting, response, discrimination));
        }
    }

    /** The first so many jobs of a block have each waited for the work that they found. */
    void servedInOrder(Traffic.Block block, int count) {
        Figure measured = figure;
        if (measured == null || metric.isRaqfm()) {
            return;
        }
        int jobs = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            if (onlyClass == ALL_CLASSES || onlyClass == block.classes[i]) {
                double value = measured.of(block.sizes[i], block.found[i], block.found[i] + block.sizes[i], 0);
                jobs++;
                sum += value;
                squares += value * value;
            }
        }
        totals.weight += jobs;
        totals.sum += sum;
        totals.squares += squares;
    }

    /** So many jobs have left, with these discriminations. */
    void discriminated(double[] discriminations, int count) {
        Figure measured = figure;
        if (measured == null || !metric.isRaqfm()) {
            return;
        }
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            double value = measured.of(0, 0, 0, discriminations[i]);
            sum += value;
            squares += value * value;
        }
        totals.weight += count;
        totals.sum += sum;
        totals.squares += squares;
    }

    @Override
    public void counted(long frequency) {
        if (metric.isFrequency()) {
            totals.add((double) frequency);
            if ((double) frequency > totals.max) {
                totals.max = (double) frequency;
            }
        }
    }

    @Override
    public void preempted() {
        if (metric == Metric.MEAN_PREEMPTIONS) {
            totals.sum++;
        }
    }

    @Override
    public void elapsed(double duration, int present) {
        if (metric == Metric.MEAN_BUSY_PERIOD) {
            totals.weight += present == 0 ? 1 : 0;
            totals.sum += present == 0 ? 0 : duration;
        } else if (metric == Metric.MEAN_NUMBER || metric == Metric.NUMBER_TAIL) {
            totals.weight += duration;
            totals.sum += duration * (metric == Metric.MEAN_NUMBER ? present : present >= x ? 1 : 0);
        }
    }

    /** One observer for several tallies. */
    static Station.Observer together(List<Tally> list) {
        Tally[] tallies = list.toArray(Tally[]::new);
        return tallies.length == 1
                ? tallies[0]
                : new Station.Observer() {
                    @Override
                    public void departed(
                            long number,
                            double size,
                            int jobClass,
                            double waiting,
                            double response,
                            double discrimination) {
                        for (Tally tally : tallies) {
                            tally.departed(number, size, jobClass, waiting, response, discrimination);
                        }
                    }

                    @Override
                    public void counted(long frequency) {
                        for (Tally tally : tallies) {
                            tally.counted(frequency);
                        }
                    }

                    @Override
                    public void preempted() {
                        for (Tally tally : tallies) {
                            tally.preempted();
                        }
                    }

                    @Override
                    public void elapsed(double duration, int present) {
                        for (Tally tally : tallies) {
                            tally.elapsed(duration, present);
                        }
                    }
                };
    }
}

package org.queuecheck.numeric.simulation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Feature;
import org.queuecheck.numeric.simulation.engine.Extra;
import org.queuecheck.numeric.simulation.measure.Tally;
import org.queuecheck.numeric.simulation.policy.Disciplines;
import org.queuecheck.numeric.simulation.statistics.ControlVariates;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/** What the batches of one run share: questions about one queue, and the makers of its traffic and discipline. */
final class Experiment {
    final List<Question> questions;

    /** One question for each tally. */
    final List<Question> tallied;

    final Queue queue;
    final long seed;
    final Traffic.Source source;
    final ControlVariates controls;
    final Disciplines.Maker disciplines;
    final Set<Extra> extras = EnumSet.noneOf(Extra.class);
    final Algorithm algorithm;

    private final List<Tally.Key> keys;

    /** Several questions must all be able to {@linkplain #canShare share} a run. */
    Experiment(List<Question> questions, long seed) {
        this.questions = questions;
        this.seed = seed;
        List<Tally.Key> all = questions.stream().map(Tally.Key::of).toList();
        keys = all.stream().distinct().toList();
        tallied = keys.stream().map(key -> questions.get(all.indexOf(key))).toList();
        queue = questions.get(0).queue();
        source = new Traffic.Source(queue);
        controls = new ControlVariates(queue);
        disciplines =
                Disciplines.of(queue.policy(), queue.servers(), queue.sizes().mean());
        keys.forEach(key -> extras.addAll(key.quantity().needs()));
        algorithm = SimulationTechniques.algorithmFor(questions);
    }

    /** A question about one size sends probes, or sets the first job of each busy period, so it is run alone. */
    static boolean canShare(Question question) {
        return !Feature.FOR_ONE_SIZE.isIn(question);
    }

    /** The place in {@link #tallied} of the question in this place. */
    int tallyOf(int question) {
        return keys.indexOf(Tally.Key.of(questions.get(question)));
    }
}

package org.queuecheck.model.method;

import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;

/**
 * The questions that a technique takes: these metrics under these policies, with no feature but those named, and
 * meeting every condition.
 *
 * @param features those that a question may have
 * @param required those that it must have
 */
public record Coverage(
        Set<Metric> metrics,
        Set<Policy.Kind> policies,
        Set<Feature> features,
        Set<Feature> required,
        List<Condition> conditions) {
    /**
     * A limit that no feature expresses, such as one on the size law.
     *
     * @param phrase the words that follow "unless", such as "the sizes are exponential"
     */
    public record Condition(String phrase, Predicate<Question> test) {}

    /** These metrics, under no policy as yet. */
    public static Coverage of(Metric... metrics) {
        return of(List.of(metrics));
    }

    public static Coverage of(Collection<Metric> metrics) {
        return new Coverage(Sets.immutableEnumSet(metrics), Set.of(), Set.of(), Set.of(), List.of());
    }

    public Coverage under(Policy.Kind... kinds) {
        return under(List.of(kinds));
    }

    public Coverage under(Collection<Policy.Kind> kinds) {
        return new Coverage(metrics, with(policies, kinds), features, required, conditions);
    }

    public Coverage allowing(Feature... allowed) {
        return new Coverage(metrics, policies, with(features, List.of(allowed)), required, conditions);
    }

    public Coverage requiring(Feature feature) {
        return new Coverage(
                metrics, policies, with(features, List.of(feature)), with(required, List.of(feature)), conditions);
    }

    public Coverage where(String phrase, Predicate<Question> test) {
        List<Condition> all = Stream.concat(conditions.stream(), Stream.of(new Condition(phrase, test)))
                .toList();
        return new Coverage(metrics, policies, features, required, all);
    }

    /** Whether the metric and the policy are declared, whatever the queue. */
    public boolean names(Metric metric, Policy policy) {
        return metrics.contains(metric) && policies.contains(policy.kind());
    }

    /** Whether a question may have just these features. */
    public boolean admits(Set<Feature> present) {
        return features.containsAll(present) && present.containsAll(required);
    }

    public boolean covers(Question question) {
        return names(question.metric(), question.queue().policy())
                && !question.lacksPoint()
                && hasRequired(question)
                && obstacles(question).isEmpty();
    }

    boolean hasRequired(Question question) {
        return required.stream().allMatch(feature -> feature.isIn(question));
    }

    /** The undeclared features of a question, or else the first condition that it fails. */
    List<String> obstacles(Question question) {
        List<String> undeclared = Stream.of(Feature.values())
                .filter(feature -> !features.contains(feature) && feature.isIn(question))
                .map(Feature::phrase)
                .toList();
        return !undeclared.isEmpty()
                ? undeclared
                : conditions.stream()
                        .filter(condition -> !condition.test.test(question))
                        .limit(1)
                        .map(condition -> "unless " + condition.phrase)
                        .toList();
    }

    private static <E extends Enum<E>> Set<E> with(Set<E> some, Collection<E> more) {
        return Sets.immutableEnumSet(Sets.union(some, Set.copyOf(more)));
    }
}

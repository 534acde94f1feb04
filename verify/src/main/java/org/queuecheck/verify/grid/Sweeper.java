package org.queuecheck.verify.grid;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Workers;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.solve.Methods;
import org.queuecheck.verify.solve.Solution;

/** Computes grids. A question that several ask is answered once, and no answer depends on the number of threads. */
public final class Sweeper {
    /** Questions that are answered together. */
    private record Batch(
            Queue queue,
            @Nullable BigFraction x,
            @Nullable Policy baseline,
            Methods.Choice choice,
            RunPlan plan,
            OptionalDouble accuracy) {
        Batch(Cell cell, Methods.Choice choice, RunPlan plan, OptionalDouble accuracy) {
            this(cell.question().queue(), cell.question().x(), cell.baseline(), choice, plan, accuracy);
        }
    }

    private final RunPlan defaults;
    private final List<Grid> grids;
    private final Map<Batch, Set<Question>> batches = new LinkedHashMap<>();

    /** {@code defaults} holds wherever a grid does not say how to simulate. */
    public Sweeper(List<Grid> grids, RunPlan defaults) {
        this.defaults = defaults;
        this.grids = List.copyOf(grids);
        for (Grid grid : grids) {
            Function<Cell, List<Batch>> batchesOf = batchesOf(grid);
            for (Cell cell : grid.cells()) {
                batchesOf
                        .apply(cell)
                        .forEach(batch -> batches.computeIfAbsent(batch, key -> new LinkedHashSet<>())
                                .add(cell.question()));
            }
        }
    }

    private Function<Cell, List<Batch>> batchesOf(Grid grid) {
        RunPlan plan = grid.plan(defaults);
        Predicate<Cell> alsoSimulated = grid.alsoSimulated();
        return cell -> (alsoSimulated.test(cell)
                        ? Stream.of(grid.choice(), Methods.Choice.SIMULATION)
                        : Stream.of(grid.choice()))
                .map(choice -> new Batch(cell, choice, plan, grid.accuracy()))
                .toList();
    }

    /** How often {@link #run} reports progress. */
    public int steps() {
        return batches.size();
    }

    /** One sweep for each grid. {@code progress} is called from any thread. */
    public List<Sweep> run(Runnable progress) {
        try (Workers workers = new Workers(steps() > 1 ? defaults.threads() : 1)) {
            return start(workers, progress).get();
        }
    }

    /** The same, queued behind the workers' other tasks. */
    public Supplier<List<Sweep>> start(Workers workers, Runnable progress) {
        List<Map.Entry<Batch, Set<Question>>> work = List.copyOf(batches.entrySet());
        int threads = defaults.threads();
        // A few long simulations use the threads themselves; many short ones go side by side.
        int threadsOfEach = Math.max(1, Math.min(threads, 4 * threads / Math.max(1, work.size())));
        Supplier<List<Map.Entry<Batch, Map<Question, Solution>>>> solving = workers.start(work.size(), index -> {
            Batch batch = work.get(index).getKey();
            Map<Question, Solution> solutions =
                    solve(batch, List.copyOf(work.get(index).getValue()), threadsOfEach);
            progress.run();
            return Map.entry(batch, solutions);
        });
        return () -> {
            Map<Batch, Map<Question, Solution>> solved =
                    solving.get().stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            return grids.stream().map(grid -> collect(grid, solved)).toList();
        };
    }

    private static Map<Question, Solution> solve(Batch batch, List<Question> questions, int threads) {
        Solver solver = batch.accuracy.isPresent() ? new Solver(batch.accuracy.getAsDouble()) : new Solver();
        Methods methods = new Methods(new Analytic(), solver, batch.plan.withThreads(threads));
        Policy baseline = batch.baseline;
        List<Solution> solutions = baseline == null
                ? methods.solve(questions, batch.choice)
                : methods.solveRelative(questions, baseline, batch.choice);
        return IntStream.range(0, questions.size()).boxed().collect(Collectors.toMap(questions::get, solutions::get));
    }

    private Sweep collect(Grid grid, Map<Batch, Map<Question, Solution>> solved) {
        Function<Cell, List<Batch>> batchesOf = batchesOf(grid);
        List<Sweep.Outcome> outcomes = grid.cells().stream()
                .map(cell -> new Sweep.Outcome(
                        cell,
                        batchesOf.apply(cell).stream()
                                .map(batch -> requireNonNull(
                                        requireNonNull(solved.get(batch)).get(cell.question())))
                                .reduce(Sweeper::withSimulated)
                                .orElseThrow()))
                .toList();
        boolean simulated = outcomes.stream()
                .flatMap(outcome -> outcome.solution().answers().stream())
                .anyMatch(each -> each.answer() instanceof Answer.Estimate || each.answer() instanceof Answer.Sample);
        return new Sweep(grid, outcomes, grid.command(grid.plan(defaults), simulated));
    }

    /** A solution with a simulated value added, unless there is none or it has one. */
    private static Solution withSimulated(Solution first, Solution simulated) {
        Solution.ByMethod added = simulated.answers().get(0);
        if (!simulated.hasValue()
                || first.answers().stream().anyMatch(each -> each.method().equals(added.method()))) {
            return first;
        }
        return new Solution(
                first.question(),
                Stream.concat(first.answers().stream(), Stream.of(added)).toList(),
                first.disagreement());
    }
}

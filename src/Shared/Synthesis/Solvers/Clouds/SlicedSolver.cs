using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Moves the source by sliced descent: onto the target, or to the barycenter of all the clouds.</summary>
internal sealed class SlicedSolver(string name, bool isBarycenter) : ICloudSolver
{
    /// <summary>A task sorts about so many projections, which a crash then does not lose.</summary>
    private const long RoundProjections = 1 << 27;

    private static readonly JobOption
        Iterations = JobOption.Integer(
            "iterations", "Steps of the descent.", 1, 1e6, 200),
        Slices = JobOption.Integer(
            "directions", "Directions in each step. Default: whole bases, 16 to 256 in all.", 1, 1024);

    public static SlicedSolver Projection { get; } = new("sliced", isBarycenter: false);

    public static SlicedSolver Barycenter { get; } = new("sliced-barycenter", isBarycenter: true);

    public string Name => name;

    public IReadOnlyList<JobOption> Options => [Iterations, Slices];

    public IReadOnlyList<Type> TaskTypes => [typeof(DescendSliced), typeof(MeasureSliced)];

    public int MostClouds => isBarycenter ? 64 : 2;

    public bool TakesShares => isBarycenter;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        var steps = new DescentSteps(0, (int)problem.Get(Iterations), DirectionsFor(problem), rng);

        var clouds = new SlicedClouds(problem.Clouds, isBarycenter ? problem.Shares.Shares : [0, 1]);
        var goal = new Blob<WeightedClouds>(new(clouds.Goal, clouds.Shares));
        var halfway = await DescendAsync(goal, clouds.Start, steps.FirstHalf(), steps.Count, executor);
        var end = await DescendAsync(goal, halfway, steps.SecondHalf(), steps.Count, executor);
        executor.Progress.Report(new StageProgress(CloudProblem.Stage, steps.Count, steps.Count));

        var (moved, unseen) = (clouds.Restore(end), new Blob<Points>(Directions.Unseen(end.Dimension, rng)));
        var energies = await executor.RunAllAsync(
            new[] { halfway, end }.Select((cloud, index) => new MeasureSliced(goal, new(cloud), unseen, index)));
        var converged = clouds.HasConverged(steps, energies[0], energies[1]);
        var distances = await Task.WhenAll(new[] { problem.Source, moved }.Select(DistanceAsync));
        return new CloudSolution(
            moved,
            [
                Fact.Of("sliced_distance_before", distances[0]),
                Fact.Of("sliced_distance", distances[1]),
                Fact.Of("iterations", steps.Count),
                PlanSolvers.Converged(converged),
            ],
            [
                .. CloudWarnings.Unless(converged, "the sliced descent", "Raise --iterations or --directions."),
                .. problem.OfRange(),
            ]);

        async Task<double> DistanceAsync(PrecisePoints points, int index)
        {
            var (cloud, others, unit) = clouds.Beside(points);
            var task = new MeasureSliced(new(new(others, clouds.Shares)), new(cloud), unseen, index);
            return unit * Math.Sqrt(await executor.RunAsync(task));
        }
    }

    /// <param name="total">The steps of the whole descent, of which these are a part.</param>
    private static async Task<Points> DescendAsync(
        Blob<WeightedClouds> goal, Points cloud, DescentSteps steps, int total, IExecutor executor)
    {
        var projections = (cloud.Count + goal.Value.Clouds.Sum(other => (long)other.Count)) * steps.Directions;
        var (length, end) = ((int)Math.Max(1, RoundProjections / projections), steps.First + steps.Count);
        for (var first = steps.First; first < end; first += length)
        {
            executor.Progress.Report(new StageProgress(CloudProblem.Stage, first, total));
            var round = steps with { First = first, Count = Math.Min(length, end - first) };
            cloud = await executor.RunAsync(new DescendSliced(goal, new(cloud), round));
        }

        return cloud;
    }

    private static int DirectionsFor(CloudProblem problem)
    {
        var (dimension, points) = (problem.Source.Dimension, problem.Clouds.Max(cloud => cloud.Count));
        var most = DescentSteps.MostDirections(points);
        var directions = (int)(problem.Find(Slices) ?? DescentSteps.UsualDirections(dimension, points));
        return directions <= most
            ? directions
            : throw new BadInputException(
                $"--directions {directions} is too many for a cloud of {points} points. Use at most {most}.");
    }
}

internal sealed record DescendSliced(Blob<WeightedClouds> Goal, Blob<Points> Start, DescentSteps Steps) : ITask<Points>
{
    public ShardKey Shard => new("sliced", 0);

    public Points Run(CancellationToken cancellation) =>
        SlicedBarycenter.Descend(Goal.Value.Clouds, Goal.Value.Shares, Start.Value, Steps, cancellation);
}

internal sealed record MeasureSliced(Blob<WeightedClouds> Goal, Blob<Points> Cloud, Blob<Points> Directions, int Index)
    : ITask<double>
{
    public ShardKey Shard => new("sliced", Index);

    public double Run(CancellationToken cancellation) =>
        SlicedDistance.Energy(Cloud.Value, Goal.Value.Clouds, Goal.Value.Shares, Directions.Value, cancellation);
}

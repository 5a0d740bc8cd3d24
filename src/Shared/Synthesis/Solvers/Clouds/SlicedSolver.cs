using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Moves the source by sliced descent: onto the target, or to the barycenter of all the clouds.</summary>
internal sealed class SlicedSolver(string name, bool isBarycenter) : ICloudSolver
{
    /// <summary>A task sorts about so many projections, which a crash then does not lose.</summary>
    private const long RoundProjections = 1 << 27;

    private static readonly SolverOption
        Iterations = new("iterations", "Steps of the descent. Default: 200.", 1, 1e6),
        Slices = new("directions", "Directions in each step. Default: whole bases, 16 to 256 in all.", 1, 1024);

    public static SlicedSolver Projection { get; } = new("sliced", isBarycenter: false);

    public static SlicedSolver Barycenter { get; } = new("sliced-barycenter", isBarycenter: true);

    public string Name => name;

    public IReadOnlyList<SolverOption> Options => [Iterations, Slices];

    public IReadOnlyList<Type> TaskTypes => [typeof(DescendSliced), typeof(MeasureSliced)];

    public int MostClouds => isBarycenter ? 64 : 2;

    public bool TakesShares => isBarycenter;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        var steps = new DescentSteps(0, (int)(problem.Find(Iterations) ?? 200), DirectionsFor(problem), rng);

        var scale = BinaryScale.Of(problem.Clouds);
        var clouds = Array.ConvertAll(problem.Clouds, scale.Apply);
        var goal = new Blob<WeightedClouds>(isBarycenter
            ? new([.. problem.Shares.Used.Select(used => clouds[used])], [.. problem.Shares.WithoutZeros().Shares])
            : new([clouds[1]], [1]));

        var moved = await DescendAsync(goal, clouds[0], steps, executor);
        var unseen = Directions.Unseen(moved.Dimension, rng);
        var energies = await executor.RunAllAsync(
            new[] { clouds[0], moved }.Select(
                (cloud, index) => new MeasureSliced(goal, new(cloud), new(unseen), index)));
        return new CloudSolution(
            scale.Restore(moved),
            [
                Fact.Of("sliced_distance_before", scale.Restore(Math.Sqrt(energies[0]))),
                Fact.Of("sliced_distance", scale.Restore(Math.Sqrt(energies[1]))),
                Fact.Of("iterations", steps.Count),
            ]);
    }

    private static async Task<Points> DescendAsync(
        Blob<WeightedClouds> goal, Points cloud, DescentSteps steps, IExecutor executor)
    {
        var projections = (cloud.Count + goal.Value.Clouds.Sum(other => (long)other.Count)) * steps.Directions;
        var length = (int)Math.Max(1, RoundProjections / projections);
        for (var first = 0; first < steps.Count; first += length)
        {
            executor.Progress.Report(new StageProgress(CloudProblem.Stage, first, steps.Count));
            var round = steps with { First = first, Count = Math.Min(length, steps.Count - first) };
            cloud = await executor.RunAsync(new DescendSliced(goal, new(cloud), round));
        }

        executor.Progress.Report(new StageProgress(CloudProblem.Stage, steps.Count, steps.Count));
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

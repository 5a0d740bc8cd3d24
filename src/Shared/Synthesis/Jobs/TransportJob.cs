using System.Globalization;
using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Solvers.Clouds.Npy;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Moves the points of one .npy cloud onto others.</summary>
/// <param name="Clouds">The source first.</param>
/// <param name="Shares">Each cloud's amount in a barycenter.</param>
internal sealed record TransportJob(
    IReadOnlyList<string> Clouds, string? TargetWeights, string Output, string Solver,
    IReadOnlyDictionary<string, double> Options, ulong Seed, double[]? Shares = null) : IJob
{
    public IReadOnlyList<string> Inputs => [.. Clouds.Append(TargetWeights).OfType<string>().Distinct()];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
        var solver = FindSolver();
        Require(
            Output.EndsWith(".npy", StringComparison.OrdinalIgnoreCase),
            $"{Output} is not the name of a NumPy array. End it in .npy.");
        if (Clouds.Count > solver.MostClouds)
        {
            throw new OptionException(
                $"{JobOptions.Solver} {Solver} takes {solver.MostClouds} clouds, and {Clouds.Count} are named. "
                + $"Leave out the others.");
        }

        if ((TargetWeights is not null && !solver.TakesTargetWeights ? JobOptions.TargetWeights
            : Shares is not null && !solver.TakesShares ? JobOptions.Weights : null) is { } stray)
        {
            throw new OptionException(
                $"{stray} is not an option of {JobOptions.Solver} {Solver}. "
                + $"Leave it out, or choose a solver that has it.");
        }

        ReadShares();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        NpyCloud[] clouds = [.. Clouds.Select(name => Read(files, name))];
        var source = clouds[0].Points;
        foreach (var (name, (cloud, _)) in Clouds.Zip(clouds))
        {
            Require(
                cloud.Dimension == source.Dimension,
                $"{Clouds[0]} has points of {source.Dimension} dimensions, and {name} of {cloud.Dimension}. "
                + "Give both the shape (points, dimensions).");
        }

        var problem = new CloudProblem(
            [.. clouds.Select(cloud => cloud.Points)], Clouds, ReadWeights(files, clouds[1].Points.Count), Options)
        {
            Shares = ReadShares(),
        };
        var output = files.CreateOutput(Output);
        var solution = await FindSolver().SolveAsync(problem, Rng.ForSolver(Seed), executor);
        solution = solution with { Moved = OutputPrecision.Narrow(solution.Moved, source) };
        NpyWriter.Write(clouds[0] with { Points = solution.Moved }, output);
        foreach (var warning in solution.Warnings)
        {
            files.Warn(warning);
        }

        return Report(source, solution);
    }

    private static NpyCloud Read(IJobFiles files, string name)
    {
        using var input = files.OpenInput(name);
        return NpyReader.Read(name, input);
    }

    private static void Require(bool condition, string causeAndRemedy)
    {
        if (!condition)
        {
            throw new BadInputException(causeAndRemedy);
        }
    }

    private static string Describe(Fact fact)
    {
        var format = fact.Number is { } number && double.IsInteger(number) && number < 1e15 ? "F0" : "g5";
        var value = fact.Text ?? fact.Number?.ToString(format, CultureInfo.InvariantCulture);
        return $"{fact.Name.Replace('_', ' ')} {value}";
    }

    private ICloudSolver FindSolver() => CloudSolvers.All.First(solver => solver.Name == Solver);

    private Weights ReadShares() => Shares is null ? Weights.Equal(Clouds.Count) : Weights.For(Shares, Clouds.Count);

    private double[]? ReadWeights(IJobFiles files, int count)
    {
        if (TargetWeights is null)
        {
            return null;
        }

        var weights = Read(files, TargetWeights).Points;
        Require(
            weights.Dimension == 1 && weights.Count == count,
            $"{TargetWeights} has {Counted.Of(weights.Count, "row")} of {weights.Dimension}, and {Clouds[1]} has "
            + $"{Counted.Of(count, "point")}. Save one weight for each.");

        double[] values = [.. Enumerable.Range(0, count).Select(weights.ValueAt)];
        var total = values.Sum();
        Require(values.Min() >= 0, $"{TargetWeights} has a negative weight. Use weights of 0 or more.");
        Require(total > 0, $"{TargetWeights} has only weights of 0. Give some target a weight.");
        return Array.ConvertAll(values, weight => weight / total);
    }

    private JobReport Report(PrecisePoints source, CloudSolution solution)
    {
        var cost = Enumerable.Range(0, source.Count).Average(i => source.SquaredDistance(i, solution.Moved, i));
        Fact[] figures = [Fact.Of("cost", cost), .. solution.Facts];
        return new JobReport(
            $"{Output}: {Counted.Of(source.Count, "point")} moved by {Solver}, "
            + string.Join(", ", figures.Select(Describe)),
            [
                Fact.Of("output", Output), Fact.Of("solver", Solver), Fact.Of("points", source.Count),
                Fact.Of("dimensions", source.Dimension), .. figures,
            ]);
    }
}

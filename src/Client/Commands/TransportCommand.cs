using System.CommandLine;
using System.Globalization;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Solvers.Clouds;

namespace TexCluster.Client.Commands;

internal sealed class TransportCommand : JobCommand
{
    private readonly FileArgument source = new("SOURCE", "The points to move: a .npy array with one in each row.");
    private readonly Argument<string[]> targets = new("TARGET")
    {
        Description = "The points to move them onto.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOption output = new("OUT", "The .npy file of moved points to write.");
    private readonly TextOption solver = new(
        "--solver", "NAME", $"One of {CloudSolvers.Names}. Default: {CloudSolvers.All[0].Name}.");

    private readonly TextOption weights = new(
        "--target-weights", "FILE", "A .npy array with a weight for each target. Default: equal weights.");

    private readonly TextOption shares = new(
        "--weights", "W,W", "sliced-barycenter: Each cloud's share, the source's first. Default: equal shares.");

    private readonly SeedOption seed = new("Varies the solver's samples.");
    private readonly TextOption[] flags = CreateFlags();

    public TransportCommand()
        : base(
            "transport",
            "Move one point cloud onto another by optimal transport.",
            "texcluster transport source.npy target.npy -o moved.npy")
    {
        Add(source);
        Add(targets);
        Array.ForEach<Option>([output, solver, weights, shares, .. flags, seed], Add);
        Running.AddTo(this);
    }

    public override IJob CreateJob(ParseResult parsed) => new TransportJob(
        [source.Read(parsed), .. parsed.GetRequiredValue(targets)], weights.Find(parsed)?.Text, output.Read(parsed),
        solver.Find(parsed)?.Text ?? CloudSolvers.All[0].Name,
        flags.Select(flag => flag.Find(parsed)).OfType<OptionText>().ToDictionary(text => text.Option[2..], ToNumber),
        seed.Read(parsed), shares.Find(parsed)?.Text);

    private static double ToNumber(OptionText text) =>
        double.TryParse(text.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw text.Refuse("is not a number. Write one such as 40, 0.5 or 1e6.");

    /// <summary>Each flag has a line of help for each meaning, led by the solvers that give it that meaning.</summary>
    private static TextOption[] CreateFlags()
    {
        var flags = new List<TextOption>();
        foreach (var option in CloudSolvers.All.SelectMany(solver => solver.Options).Distinct())
        {
            var takers =
                CloudSolvers.All.Where(solver => solver.Options.Contains(option)).Select(solver => solver.Name);
            var help = $"{string.Join(", ", takers)}: {option.Help}";
            if (flags.Find(flag => flag.Name[2..] == option.Name) is { } shared)
            {
                shared.Description += Environment.NewLine + help;
                continue;
            }

            flags.Add(new TextOption($"--{option.Name}", option.Whole ? "N" : "X", help));
        }

        return [.. flags];
    }
}

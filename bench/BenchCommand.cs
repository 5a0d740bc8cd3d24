using System.CommandLine;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Bench.Suites;
using TexCluster.Imaging;

namespace TexCluster.Bench;

/// <summary>The command line of <c>bench/run</c>.</summary>
internal sealed class BenchCommand : RootCommand
{
    private static readonly ISuite[] Suites =
    [
        new SpeedSuite(),
        new QualitySuite("quality"),
        new QualitySuite("variety", [.. Enumerable.Range(0, 5).Select(step => $"coherent --variety {25 * step}")]),
        new ScalingSuite(),
        new ClusterSuite(),
        new QueueSuite(),
        new FarmSuite(),
        new SolversSuite(),
        new AsgdSuite(),
        new ConvergenceSuite(),
        new SlicedSuite(),
        new SlicedFiguresSuite(),
        new PatchSpeedSuite(),
        new QualitySuite("patch-quality", "texto", "texto --layers 1", "gmm", "gmm --nearest-only"),
        new SlicedSpeedSuite(),
        new QualitySuite("sliced-quality", "heeger-bergen", "sliced --order 1", "sliced", "sliced --order 3"),
        new MixSuite(),
        new FillSuite(),
        new MaterialsSuite(),
        new ElementsSuite(),
        new LargeSuite(),
        new BatchSuite(many: false),
        new BatchSuite(many: true),
        new LibrariesSuite(),
        new GaussianSuite(),
        new QualitySuite("gaussian-quality", "gaussian", "gaussian --as-published"),
    ];

    private readonly Argument<string[]> suites = new("suites") { Description = "The suites to run. Default: all." };
    private readonly Option<FileInfo> exemplar = new("--exemplar") { Description = "Default: samples/pebbles.png." };
    private readonly Option<DirectoryInfo> folder = new("--folder") { Description = "For quality. Default: samples." };
    private readonly Option<FileInfo> texcluster = new("--texcluster") { Description = "Default: publish one." };
    private readonly Option<int> repeats = Count("--repeats", "Runs of each timed command.", 5, most: 1000);
    private readonly Option<int> shrink = Count("--shrink", "Divides every size, for a quick check.", 1, most: 16);

    public BenchCommand()
        : base("Times texcluster beside its peers, and scores their pictures.")
    {
        Add(suites.AcceptOnlyFromAmong([.. Suites.Select(suite => suite.Name)]));
        Add(exemplar.AcceptExistingOnly());
        Add(folder.AcceptExistingOnly());
        Add(texcluster.AcceptExistingOnly());
        Add(repeats);
        Add(shrink);
        SetAction(Run);
    }

    private static Option<int> Count(string name, string help, int fallback, int most) => new(name)
    {
        Description = help,
        DefaultValueFactory = _ => fallback,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count < 1 || count > most)
            {
                result.AddError($"{name} {result.Tokens[0].Value} is out of range. Use 1 to {most}.");
            }

            return count;
        },
    };

    private int Run(ParseResult line)
    {
        var scratch = Directory.CreateTempSubdirectory("texcluster-bench-");
        try
        {
            var setup = Prepare(line, scratch.FullName);
            var names = line.GetValue(suites) ?? [];
            Console.WriteLine($"# Benchmarks\n\n{Hardware.Describe()} {setup.Gmic?.Version ?? Gmic.Missing}.");
            foreach (var suite in Suites.Where(suite => names.Length == 0 || names.Contains(suite.Name)))
            {
                Console.WriteLine($"\n## {suite.Name}\n");
                suite.Run(setup, Console.Out);
            }

            return 0;
        }
        catch (Exception failure) when (failure is BadInputException or RunFailedException)
        {
            Console.Error.WriteLine($"error: {failure.Message}");
            return failure is BadInputException ? 2 : 1;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private Setup Prepare(ParseResult line, string scratch) => new(
        line.GetValue(texcluster) is { } given ? new Product(given.FullName) : Product.Publish(scratch),
        Gmic.Find(),
        line.GetValue(exemplar)?.FullName ?? Checkout.PathOf("samples/pebbles.png"),
        line.GetValue(folder)?.FullName ?? Checkout.PathOf("samples"),
        line.GetValue(repeats),
        line.GetValue(shrink),
        scratch);
}

using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Scoring;

namespace TexCluster.Bench.Suites;

/// <summary>Each tool's mean scores over a folder of exemplars.</summary>
/// <param name="methods">The options of each run of <c>synth</c>, or none for the default method and its peers.</param>
internal sealed class QualitySuite(string name, params string[] methods) : ISuite
{
    private const int FullSide = 512;

    private static readonly string[] Extensions = [".png", ".jpg", ".jpeg"];

    public string Name => name;

    public void Run(Setup setup, TextWriter report)
    {
        var exemplars = ImagesIn(setup.Folder);
        var side = setup.Side(FullSide);
        report.WriteLine(
            $"Means over {exemplars.Length} exemplars at {side}². Sharpness, seam and order are best at 1, and the " +
            "others at 0. Order counts only the regular exemplars.\n");

        MarkdownTable? table = null;
        foreach (var (tool, synth) in Tools(setup, side))
        {
            var figures = exemplars.SelectMany(path => Score(setup, path, synth)).ToLookup(fact => fact.Name);
            table ??= new MarkdownTable(report, ["Tool", .. figures.Select(figure => figure.Key)]);
            table.Row([tool, .. figures.Select(Mean)]);
        }
    }

    public static string[] ImagesIn(string folder)
    {
        var images = Directory.EnumerateFiles(folder)
            .Where(path => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .ToArray();
        return images.Length > 0
            ? images
            : throw new BadInputException($"{folder} holds no PNG or JPEG image. Choose another --folder.");
    }

    private IEnumerable<(string Name, Func<string, Invocation> Synth)> Tools(Setup setup, int side) => methods is []
        ? DefaultAndPeers(setup, side)
        : methods.Select(method => ($"`{method}`", (Func<string, Invocation>)(
            path => setup.Product.Synth(path, setup.Output, side, Setup.Threads, method))));

    private static IEnumerable<(string Name, Func<string, Invocation> Synth)> DefaultAndPeers(Setup setup, int side)
    {
        yield return ("texcluster", path => setup.Product.Synth(path, setup.Output, side, Setup.Threads));

        string[] peers = setup.Gmic is null ? [] : [Gmic.PatchMethod, Gmic.RandomPhaseMethod];
        foreach (var method in peers)
        {
            yield return (
                $"G'MIC `{method}`", path => Gmic.Synth(method, setup.Stage(path), setup.Output, side, Setup.Threads));
        }
    }

    private static IReadOnlyList<Fact> Score(Setup setup, string exemplar, Func<string, Invocation> synth)
    {
        // So that a tool which writes nothing is not credited with the picture before.
        File.Delete(setup.Output);
        synth(exemplar).Measure();
        return Scorer.Score(Read(exemplar), Read(setup.Output), CancellationToken.None).ToFacts();
    }

    private static string Mean(IEnumerable<Fact> facts) =>
        facts.Average(fact => fact.Number) is { } mean ? $"{mean:F3}" : "n/a";

    public static Image Read(string path)
    {
        using var file = File.OpenRead(path);
        return ImageDecoder.Decode(path, file);
    }
}

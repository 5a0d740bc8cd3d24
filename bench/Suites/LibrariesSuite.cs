using TexCluster.Bench.Libraries;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>Whether a library could take the place of each hand-written routine and codec.</summary>
internal sealed class LibrariesSuite : ISuite
{
    private const int WarmCalls = 7;

    private static readonly string[] Optimized = ["TieredCompilation", "ReadyToRun"];

    public string Name => "libraries";

    public void Run(Setup setup, TextWriter report)
    {
        var folder = Directory.CreateDirectory(setup.ScratchFile("libraries")).FullName;
        var program = CopySelf(setup.Product.Folder, folder);
        setup.Product.Synth(setup.Exemplar, setup.Output, CodecContests.Side, Setup.Threads).Measure();
        new CodecContests(folder).Prepare(setup.Output);

        report.WriteLine(
            $"One thread; codecs on {CodecContests.Side}² RGB. Warm is the least of {WarmCalls} calls, and a first "
            + $"call the least of {setup.Repeats} new processes. Each pair is ours, then the library's.\n");
        var table = new MarkdownTable(
            report, "Work", "Library", "Warm, ms", "Times as fast", "First call, ms", "Its size over ours",
            "Same bytes as ours", "Same bytes without SIMD");
        foreach (var contest in Contest.All(folder))
        {
            Trial[] Both(int calls, params string[] off) =>
                [Trial.Measure(program, contest, true, calls, off), Trial.Measure(program, contest, false, calls, off)];

            var (warm, scalar) = (Both(WarmCalls, Optimized), Both(1, "EnableHWIntrinsic"));

            // MathNet is not in the product, and so is not compiled ahead of time as the others are.
            var cold = Enumerable.Range(0, contest.Library == "MathNet" ? 0 : setup.Repeats).Select(_ => Both(1))
                .ToArray();
            table.Row(
                contest.Name, contest.Library, Pair(side => $"{1e3 * warm[side].Seconds:F2}"),
                $"{warm[1].Seconds / warm[0].Seconds:F1}×",
                cold is [] ? "" : Pair(side => $"{1e3 * cold.Min(trials => trials[side].Seconds):F0}"),
                contest.Encodes ? $"{(double)warm[1].Bytes / warm[0].Bytes:F2}" : "",
                Same(warm[0], warm[1]), Pair(side => Same(warm[side], scalar[side])));
        }

        report.WriteLine();
        ReaderSurvey.Report(setup.Folder, report);
    }

    private static string Pair(Func<int, string> describe) => $"{describe(0)}, {describe(1)}";

    private static string Same(Trial a, Trial b) => a.Hash == b.Hash ? "yes" : "no";

    /// <summary>
    /// Copies this program with the product's precompiled codecs, so that a first call costs as there.
    /// </summary>
    private static string CopySelf(string product, string folder)
    {
        string[] codecs = ["TexCluster.Imaging.dll", "SixLabors.*.dll", "BitMiracle.*.dll"];
        var files = Directory.GetFiles(AppContext.BaseDirectory)
            .Concat(codecs.SelectMany(pattern => Directory.GetFiles(product, pattern)));
        foreach (var file in files)
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        }

        return Path.Combine(folder, Path.GetFileName(typeof(Trial).Assembly.Location));
    }
}

using System.ComponentModel;
using System.Text.Json.Nodes;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;

namespace TexCluster.Bench.Suites;

/// <summary>
/// Each material in the folder, with whole elements and quilted: how much is broken, and the time beside oiiotool
/// merely resizing its maps.
/// </summary>
internal sealed class ElementsSuite : ISuite
{
    private const int ScoredSide = 2048, TimedSide = 4096;

    public string Name => "elements";

    public void Run(Setup setup, TextWriter report)
    {
        var (scored, timed, maps) = (setup.Side(ScoredSide), setup.Side(TimedSide), setup.ScratchFile("maps"));
        report.WriteLine(
            $"`broken` at {scored}², and whole processes to {timed}² PNG, as medians of {setup.Repeats}. Speeds are "
            + "over that of oiiotool.\n");
        var table = new MarkdownTable(
            report, "Material", "Found", "broken", "broken, quilted", "Time", "Speed", "Speed, quilted");
        foreach (var folder in Directory.GetDirectories(setup.Folder).Order(StringComparer.Ordinal))
        {
            var found = Ask(setup, "info", folder)["elements"];
            var times = Timing.Interleaved(setup.Repeats, Synth("auto", timed), Synth("none", timed));
            var peer = TimeOfResizing(setup, folder, timed);
            table.Row(
            [
                Path.GetFileName(folder), $"{found ?? "nothing"}", Broken("auto"), Broken("none"),
                $"{times[0].Seconds:F2} s",
                    .. times.Select(time => peer is null ? "n/a" : $"{peer / time.Seconds:F1}×"),
            ]);

            Invocation Synth(string elements, int side) => setup.Product.Command(
                Setup.Threads, "synth", folder, "-o", maps, "--size", $"{side}", "--format", "png", "--elements",
                    elements);

            string Broken(string elements)
            {
                if (Directory.Exists(maps))
                {
                    Directory.Delete(maps, recursive: true);
                }

                Synth(elements, scored).Measure();
                return Ask(setup, "score", folder, maps)["broken"] is { } share ? $"{(double)share:F2}" : "n/a";
            }
        }
    }

    private static JsonNode Ask(Setup setup, params string[] arguments) =>
        JsonNode.Parse(setup.Product.Plain([.. arguments, "--json"]).Measure().Output.Split('\n')[0])!;

    /// <returns>Null where oiiotool is not installed.</returns>
    private static double? TimeOfResizing(Setup setup, string folder, int side)
    {
        var steps = QualitySuite.ImagesIn(folder).SelectMany(map =>
            new[] { "-i", Path.GetFullPath(map), "--resample", $"{side}x{side}", "-o", setup.ScratchFile("peer.png") });
        try
        {
            return new Invocation("oiiotool", ["--threads", $"{Setup.Threads}", .. steps]).Measure().Seconds;
        }
        catch (RunFailedException failure) when (failure.InnerException is Win32Exception)
        {
            return null;
        }
    }
}

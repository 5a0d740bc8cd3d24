using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Bench.Suites;

/// <summary>Each material in the folder against its colour map alone. TGA costs least to write.</summary>
internal sealed class MaterialsSuite : ISuite
{
    private const int Side = 2048;

    public string Name => "materials";

    public void Run(Setup setup, TextWriter report)
    {
        report.WriteLine($"Whole processes to {setup.Side(Side)}², written as TGA, as medians of {setup.Repeats}.\n");
        var table = new MarkdownTable(report, "Material", "Maps", "All maps", "Colour alone", "Ratio");
        foreach (var folder in Directory.GetDirectories(setup.Folder).Order(StringComparer.Ordinal))
        {
            string[] names = [.. Directory.GetFiles(folder).Select(file => Path.GetFileName(file))];
            if (AssetNames.Certain(AssetNames.ImagesAmong(names)) is not [{ Images: var maps }])
            {
                continue;
            }

            var colour = maps.MinBy(map => map.Label.Role ?? MapRole.Colour)!;
            var times = Timing.Interleaved(
                setup.Repeats,
                setup.Product.Command(
                    Setup.Threads, "synth", folder, "-o", setup.ScratchFile("maps"), "--size", $"{setup.Side(Side)}",
                    "--format", "tga"),
                setup.Product.Synth(
                    Path.Combine(folder, colour.Path), setup.ScratchFile("one.tga"), setup.Side(Side), Setup.Threads));
            table.Row(
            [
                Path.GetFileName(folder), $"{maps.Count}", $"{times[0].Seconds:F2} s", $"{times[1].Seconds:F2} s",
                $"{times[0].Seconds / times[1].Seconds:F2}×",
            ]);
        }
    }
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>What reports say of images, materials and models.</summary>
internal static class FileDescription
{
    public static Fact[] FactsOf(IModel model, MapSet set) =>
    [
        Fact.Of("method", model.Method), Fact.Of("revision", model.Revision), .. FactsOf(model.ExemplarSize, set),
        .. model.Describe(),
    ];

    /// <param name="sizes">Of each map, where they may differ.</param>
    public static Fact[] FactsOf(Size size, MapSet set, Size[]? sizes = null) => set.IsFolder
        ?
        [
            Fact.Of("width", size.Width),
            Fact.Of("height", size.Height),
            Fact.ListOf("maps", set.Maps.Select((map, index) =>
                (Fact[])[Fact.Of("file", map.File), .. FactsOf(sizes?[index] ?? size, map)])),
        ]
        : FactsOf(size, set.Maps[0]);

    /// <summary>Adds what was in the inputs' folders and not used.</summary>
    /// <param name="listsAll">
    /// Whether to give lines also to images and archives, of which a reader otherwise warns.
    /// </param>
    public static JobReport WithLeftOut(this JobReport report, IReadOnlyList<Material> materials, bool listsAll = false)
    {
        var left = materials.SelectMany(material => material.LeftOut.Select(entry =>
            materials.Count > 1 ? entry with { File = JobPath.Join(material.Name, entry.File) } : entry)).ToList();
        var facts = left.Select(entry => (Fact[])[Fact.Of("file", entry.File), Fact.Of("reason", entry.Reason)]);
        return !materials[0].Set.IsFolder ? report : report with
        {
            Facts = [.. report.Facts, Fact.ListOf("left_out", facts)],
            Details =
            [
                .. report.Details,
                .. left.Where(entry => listsAll || !entry.IsNotable)
                    .Select(entry => $"{entry.File}: left out, {entry.Reason}"),
            ],
        };
    }

    private static Fact[] FactsOf(Size size, Map map) =>
    [
        Fact.Of("width", size.Width),
        Fact.Of("height", size.Height),
        Fact.Of("channels", map.Format.Channels),
        Fact.Of("bits", map.IsHalf ? 16 : 8 * (int)map.Format.SampleType),
        Fact.Of("pixels", map.Pixels),
        Fact.Of("role", map.Role.Name()),
        Fact.Of("space", map.Space),
    ];
}

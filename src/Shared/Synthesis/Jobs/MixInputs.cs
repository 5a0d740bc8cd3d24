using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Pairing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>The inputs of a mix that have a share, brought to the same maps.</summary>
/// <param name="Read">Every input, as it was read.</param>
internal sealed record MixInputs(Material[] Read, MapSet Set, Exemplar[] Exemplars)
{
    public WeightMap? Map { get; init; }

    public Size Size => Exemplars[0].Image.Size;

    /// <summary>An input with no share is still read, so that a wrong name is an error whatever the weights.</summary>
    public static Task<MixInputs> ReadAsync(
        IReadOnlyList<string> names, IEnumerable<int> used, InputSettings reading, int revision, IJobFiles files,
        IExecutor executor) =>
        PrepareAsync(reading.Read(names, files, executor), used, reading, revision, files, executor);

    public static async Task<MixInputs> PrepareAsync(
        Material[] all, IEnumerable<int> used, InputSettings reading, int revision, IJobFiles files, IExecutor executor)
    {
        var united = MapPairing.Unite([.. used.Select(input => all[input])], files);
        var exemplars =
            await Task.WhenAll(united.Select(material => reading.PrepareAsync(material, revision, files, executor)));

        // A map that is flat in one material is amplified there, so each channel takes its smallest weight.
        var emphasis = exemplars.Select(exemplar => exemplar.Emphasis).Aggregate((a, b) => [.. a.Zip(b, Math.Min)]);
        return new MixInputs(
            all, united[0].Set, [.. exemplars.Select(exemplar => exemplar with { Emphasis = emphasis })]);
    }
}

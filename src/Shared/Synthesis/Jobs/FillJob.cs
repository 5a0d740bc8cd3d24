using TexCluster.Imaging;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Pairing;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Fills a hole in an image or a material, and leaves every other pixel as it is.</summary>
/// <param name="Mask">Null to fill what is transparent.</param>
/// <param name="From">Null to fill from the rest of the image.</param>
/// <param name="MakesTile">Whether a band at the edges is redone so that they join.</param>
/// <param name="Band">That band's width, or null for a share of the image.</param>
internal sealed record FillJob(
    string Input, string Output, string? Mask, string? From, bool MakesTile, int? Band, ulong Seed) : IJob
{
    /// <summary>Two bands meet at each edge, and between them have room to hide a join.</summary>
    private const int DefaultBandDivisor = 8;

    public int Revision { get; init; } = Revisions.Newest;

    public InputSettings Reading { get; init; } = InputSettings.Default;

    public OutputSettings Writing { get; init; } = OutputSettings.Default;

    public IReadOnlyList<string> Inputs => [.. new[] { Input, Mask, From }.OfType<string>().Distinct()];

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        Writing.Validate();
        if (Band is not null && !MakesTile)
        {
            throw new OptionException(
                $"{JobOptions.Band} is the width that {JobOptions.MakeTile} redoes. Add {JobOptions.MakeTile}.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var materials = Reading.Read(From is null ? [Input] : [Input, From], files, executor);
        MapPairing.RequireSameKind(materials);
        var material = materials[0];
        var hole = HoleIn(material, files);
        var output = new FilledOutput(Output, material, Writing, files);

        var stack = material.Stack() with { Maps = material.Set };
        if (MakesTile && EdgeFit.Warning(stack) is { } warning)
        {
            files.Warn(warning);
        }

        var source = From is null
            ? null
            : MapPairing.Conform(materials[1], material.Set).Stack() with { Maps = material.Set };
        var filled = await HoleFilling.FillAsync(
            stack, hole, source, MakesTile, Revision, Rng.FromSeed(Seed).For("fill"), executor);
        return (await output.WriteAsync(filled, hole, executor)).WithLeftOut(materials);
    }

    private Mask HoleIn(Material material, IJobFiles files)
    {
        var hole = Mask is null ? null : files.ReadMask(Mask, material);
        if (MakesTile)
        {
            var shortest = Math.Min(material.Size.Width, material.Size.Height);
            var band = Band ?? Math.Max(1, shortest / DefaultBandDivisor);
            var edges = 2 * band < shortest
                ? Editing.Filling.Mask.EdgeBand(material.Size, band)
                : throw new BadInputException(
                    $"a band of {band} pixels leaves nothing of {Input}, which is {material.Size}. Use a smaller "
                    + "--band, or `synth` for a whole new texture.");
            return hole?.Union(edges) ?? edges;
        }

        hole ??= material.Images[0] is { Format.HasAlpha: true } first && first.Size == material.Size
            && !material.Set.Maps[0].AlphaIsData
            ? Editing.Filling.Mask.FromAlpha(first)
            : throw new BadInputException(
                $"{Input} has no transparency, so nothing says what to fill. Give a --mask, white where to fill.");
        if (hole.IsEmpty)
        {
            files.Warn($"{Mask ?? Input} marks nothing to fill, so {Output} is the same as {Input}.");
        }

        return hole;
    }
}

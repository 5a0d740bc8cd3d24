using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>How the user wants pictures written. What is left unsaid follows the input.</summary>
/// <param name="Format">For every map of a material.</param>
/// <param name="Preview">A file to show the result in, repeated and lit.</param>
internal sealed record OutputSettings(Depth? Depth = null, ImageFormat? Format = null, string? Preview = null)
{
    public static OutputSettings Default { get; } = new();

    /// <summary>Whether a map that came in a lossy format must leave in another.</summary>
    public bool IsLossless { get; init; }

    /// <summary>Whether the preview is small, and shows the picture once.</summary>
    public bool IsThumbnail { get; init; }

    /// <summary>A file to give each element a colour in.</summary>
    public string? IdMap { get; init; }

    public IReadOnlyList<string> Beside(string output) => [.. new[] { output, Preview, IdMap }.OfType<string>()];

    public void Validate()
    {
        if (Preview is not null)
        {
            ImageFormats.FromFileName(Preview);
        }

        if (IdMap is not null && ImageFormats.FromFileName(IdMap) == ImageFormat.Jpeg)
        {
            throw new OptionException($"{JobOptions.IdMap} {IdMap} is a JPEG, which blurs flat colours. Use a .png.");
        }
    }
}

/// <summary>How a file stores a sample, from the shallowest.</summary>
internal enum Depth
{
    Bits8,
    Bits16,
    Half,
    Float,
}

using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>A decoded image, with what its file said beside the samples.</summary>
/// <param name="Format">The file's format, as <see cref="FileSignature"/> names it.</param>
internal sealed record ImageFile(Image Image, string Format)
{
    /// <summary>Whether every float sample was stored in 16 bits.</summary>
    public bool IsHalf { get; init; }

    /// <summary>Whether the format implies premultiplied alpha, and the samples were changed on that belief.</summary>
    public bool WasPremultiplied { get; init; }

    /// <summary>The ICC profile that describes these samples, or nothing.</summary>
    public byte[] Profile { get; init; } = [];

    /// <summary>Whole sentences that name the file, for anything in it that was changed or left out.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

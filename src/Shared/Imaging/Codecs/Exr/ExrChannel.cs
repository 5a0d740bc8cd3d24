using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>One entry of a header's channel list.</summary>
/// <param name="BytesBefore">The bytes that the channels before it take in one pixel.</param>
internal sealed record ExrChannel(string Name, ExrSampleType Type, bool IsSubsampled, int BytesBefore)
{
    public int Bytes => Type == ExrSampleType.Half ? sizeof(ushort) : sizeof(float);

    /// <summary>Whether its values are already in step with what the eye sees, as chroma is.</summary>
    public bool IsPerceptual { get; init; }

    /// <summary>The name up to and with its last dot.</summary>
    public string Layer => Name[..(Name.LastIndexOf('.') + 1)];

    /// <summary>The name after its last dot.</summary>
    public string Suffix { get; } = Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>The suffix in capitals, with the long forms of R, G, B and A shortened.</summary>
    public string Role => Suffix.ToUpperInvariant() switch
    {
        "RED" => "R",
        "GREEN" => "G",
        "BLUE" => "B",
        "ALPHA" => "A",
        var other => other,
    };

    /// <summary>Its samples in one line of a block, each of whose lines holds its channels one after another.</summary>
    public Span<byte> LineOf(Span<byte> block, Size size, int y) =>
        block.Slice((y * (block.Length / size.Height)) + (size.Width * BytesBefore), size.Width * Bytes);
}

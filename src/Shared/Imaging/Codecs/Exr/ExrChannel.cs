namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>One entry of a header's channel list.</summary>
/// <param name="BytesBefore">The bytes that the channels before it take in one pixel.</param>
internal sealed record ExrChannel(string Name, ExrSampleType Type, bool IsSubsampled, int BytesBefore)
{
    public int Bytes => Type == ExrSampleType.Half ? sizeof(ushort) : sizeof(float);

    /// <summary>The name up to and with its last dot.</summary>
    public string Layer => Name[..(Name.LastIndexOf('.') + 1)];

    /// <summary>The name after its last dot, in capitals, with the long forms of R, G, B and A shortened.</summary>
    public string Role => Name[Layer.Length..].ToUpperInvariant() switch
    {
        "RED" => "R",
        "GREEN" => "G",
        "BLUE" => "B",
        "ALPHA" => "A",
        var other => other,
    };
}

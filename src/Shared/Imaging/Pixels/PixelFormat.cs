namespace TexCluster.Imaging.Pixels;

/// <summary>How one sample is stored. Each value is the sample's size in bytes.</summary>
internal enum SampleType
{
    UInt8 = 1,
    UInt16 = 2,
    Float32 = 4,
}

/// <summary>What a pixel holds. Where there is alpha it is the last channel, and is not premultiplied.</summary>
internal readonly record struct PixelFormat(int Channels, SampleType SampleType, bool HasAlpha = false)
{
    public int BytesPerPixel => Channels * (int)SampleType;

    /// <summary>The channels other than alpha.</summary>
    public int ColourChannels => HasAlpha ? Channels - 1 : Channels;

    public override string ToString()
    {
        var depth = SampleType == SampleType.Float32 ? "float" : $"{8 * (int)SampleType}-bit";
        var channels = (ColourChannels, HasAlpha) switch
        {
            (1, false) => "grey",
            (1, true) => "grey with alpha",
            (3, false) => "RGB",
            (3, true) => "RGBA",
            _ => $"{Channels}-channel",
        };
        return $"{depth} {channels}";
    }
}

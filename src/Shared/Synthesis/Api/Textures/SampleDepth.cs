namespace TexCluster;

/// <summary>How a file stores a sample. Colour is converted between sRGB integers and linear floats.</summary>
public enum SampleDepth
{
    /// <summary>The sample's own depth, or the nearest that the format holds.</summary>
    Original = 0,

    /// <summary>8-bit integers.</summary>
    Bits8 = 1,

    /// <summary>16-bit integers, in PNG or TIFF. In OpenEXR it means <see cref="HalfFloat"/>.</summary>
    Bits16 = 2,

    /// <summary>16-bit floats, in OpenEXR.</summary>
    HalfFloat = 3,

    /// <summary>32-bit floats, in OpenEXR or TIFF.</summary>
    FullFloat = 4,
}

namespace TexCluster.Imaging.Codecs;

/// <summary>A way to write an image. Model files store these numbers.</summary>
internal enum ImageFormat
{
    /// <summary>The rows' own bytes with no header, for pictures that stay in memory.</summary>
    Raw = 0,
    Png = 1,
    Jpeg = 2,
    Tiff = 3,
    Exr = 4,

    /// <summary>OpenEXR that stores float samples in 16 bits.</summary>
    ExrHalf = 5,
    Tga = 6,
    WebP = 7,
}

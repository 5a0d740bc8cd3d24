namespace TexCluster.Imaging.Codecs;

/// <summary>A way to write an image.</summary>
internal enum ImageFormat
{
    /// <summary>The rows' own bytes with no header, for pictures that stay in memory.</summary>
    Raw = 0,
    Png = 1,
}

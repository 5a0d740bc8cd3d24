namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>How DWA stores a channel, by the numbers in the file.</summary>
internal enum DwaScheme
{
    /// <summary>For channels that no rule knows.</summary>
    Deflated = 0,
    Lossy = 1,
    RunLength = 2,
}

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>How a channel stores a sample, by the numbers in the file.</summary>
internal enum ExrSampleType
{
    Unsigned = 0,
    Half = 1,
    Float = 2,
}

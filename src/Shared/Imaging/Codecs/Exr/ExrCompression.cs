namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>OpenEXR's compression methods, by the numbers in the file.</summary>
internal enum ExrCompression : byte
{
    None = 0,
    Rle = 1,
    Zips = 2,
    Zip = 3,
    Piz = 4,
    Pxr24 = 5,
    B44 = 6,
    B44A = 7,
    DwaA = 8,
    DwaB = 9,
}

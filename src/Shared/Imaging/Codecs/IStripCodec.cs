using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>
/// Writes an image as full-width strips that are encoded apart, on any thread or machine, and then joined in order.
/// The file's bytes do not depend on where the strips were cut.
/// </summary>
internal interface IStripCodec
{
    /// <summary>Every strip but the last has a multiple of this many rows.</summary>
    const int RowGranule = 32;

    /// <summary>Refuses, naming the file, an image that this format cannot hold whole.</summary>
    void Check(string name, Size size, PixelFormat format);

    EncodedStrip Encode(Image rows);

    /// <summary>Starts a file. The stream need not be seekable, and stays open.</summary>
    /// <param name="profile">An ICC profile to embed, where the format has a place for one.</param>
    IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default);
}

/// <summary>Joins encoded strips, top to bottom, into one file.</summary>
internal interface IStripWriter
{
    void Append(EncodedStrip strip);

    void Finish();
}

/// <summary>Rows as they will stand in the file.</summary>
/// <param name="Checksum">What the format needs to sum up the whole image without decoding it.</param>
internal sealed record EncodedStrip(int Rows, ReadOnlyMemory<byte> Bytes, uint Checksum);

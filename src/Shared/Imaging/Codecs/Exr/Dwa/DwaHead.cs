using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>
/// The sizes and rules that open a DWA block, checked against its pixels. Four sections follow them: the deflated
/// channels, the AC and then the DC coefficients of the lossy ones, and the run-length ones.
/// </summary>
internal sealed class DwaHead
{
    private const int VersionWithRules = 2;
    private const int Huffman = 0, Deflate = 1;

    /// <param name="reader">At the start of the block, which has <paramref name="length"/> bytes.</param>
    public DwaHead(BinaryReader reader, int length, Size size, IReadOnlyList<ExrChannel> channels)
    {
        int Next() => reader.ReadUInt64() is <= int.MaxValue and var number ? (int)number : throw Wrong();

        var start = reader.BaseStream.Position;
        var (version, deflatedBytes) = (Next(), Next());
        var (deflatedLength, acLength, dcLength, runsLength) = (Next(), Next(), Next(), Next());
        var (runsBytes, expandedBytes, acCount, dcCount, acCoding) = (Next(), Next(), Next(), Next(), Next());
        if (version > VersionWithRules || acCoding is not (Huffman or Deflate))
        {
            throw new InvalidDataException("a block has an unknown version of DWA");
        }

        Channels = new DwaChannels(channels, version < VersionWithRules ? DwaRule.Implied : DwaRule.ReadAll(reader));
        var (next, squares) = (reader.BaseStream.Position - start, (long)DwaSquares.CountIn(size));
        Section Take(int stored, long bytes) => (next += stored) <= length && bytes <= (long)stored * Zlib.MaxRatio
            ? new Section((int)next - stored, stored, (int)bytes)
            : throw Wrong();

        // Every square has one DC coefficient, and from one to 63 codes for the others. Runs at worst double a plane.
        if (deflatedBytes != size.Area * Channels.Deflated.Sum(channel => channel.Bytes)
            || expandedBytes != size.Area * Channels.RunLength.Sum(channel => channel.Bytes)
            || runsBytes > 2L * expandedBytes
            || (long)runsBytes * ExrDecompressor.MaxRatio(ExrCompression.Rle) < expandedBytes
            || dcCount != squares * Channels.Lossy.Sum(group => group.Length)
            || acCount < dcCount
            || acCount > (DwaSquares.Area - 1L) * dcCount)
        {
            throw Wrong();
        }

        Deflated = Take(deflatedLength, deflatedBytes);
        Ac = Take(acLength, (long)acCount * sizeof(ushort));
        Dc = Take(dcLength, (long)dcCount * sizeof(ushort));
        Runs = Take(runsLength, runsBytes);
        (ExpandedBytes, IsAcDeflated) = (expandedBytes, acCoding == Deflate);
    }

    public DwaChannels Channels { get; }

    public Section Deflated { get; }

    public Section Ac { get; }

    public Section Dc { get; }

    public Section Runs { get; }

    /// <summary>What the runs stand for.</summary>
    public int ExpandedBytes { get; }

    /// <summary>Otherwise they have PIZ's Huffman code.</summary>
    public bool IsAcDeflated { get; }

    private static InvalidDataException Wrong() => new("the sizes in a DWA block do not fit its pixels");

    /// <summary>Where a section lies in the block, and how many bytes it has once decompressed.</summary>
    internal readonly record struct Section(int Start, int Length, int Bytes);
}

namespace TexCluster.Imaging.Codecs;

/// <summary>Reads numbers of up to 16 bits that follow each other without padding, highest bit first.</summary>
internal static class PackedBits
{
    public static int Read(ReadOnlySpan<byte> row, int index, int bits)
    {
        var (start, end) = (index * bits, (index + 1) * bits);
        var window = 0;
        for (var at = start / 8; at * 8 < end; at++)
        {
            window = (window << 8) | row[at];
        }

        return (window >> (-end & 7)) & ((1 << bits) - 1);
    }
}

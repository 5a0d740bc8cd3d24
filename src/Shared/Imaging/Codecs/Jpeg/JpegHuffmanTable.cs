namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>A prefix code as JPEG defines one (ITU-T T.81, annex C).</summary>
internal sealed class JpegHuffmanTable
{
    /// <param name="counts">How many codes have each length, from 1 to 16 bits.</param>
    /// <param name="symbols">In the order of their codes.</param>
    public JpegHuffmanTable(ReadOnlySpan<byte> counts, ReadOnlySpan<byte> symbols)
    {
        Definition = [.. counts, .. symbols];
        for (int length = 1, code = 0, next = 0; length <= counts.Length; length++, code <<= 1)
        {
            for (var i = 0; i < counts[length - 1]; i++)
            {
                Codes[symbols[next++]] = ((ushort)code++, (byte)length);
            }
        }
    }

    /// <summary>The table as a DHT segment holds it.</summary>
    public byte[] Definition { get; }

    public (ushort Bits, byte Length)[] Codes { get; } = new (ushort, byte)[byte.MaxValue + 1];
}

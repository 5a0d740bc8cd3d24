namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>
/// The luminance tables of ITU-T T.81, annex K. Chroma is written with them too, because a normal map keeps its
/// directions there and the standard's chroma steps are about twice as coarse.
/// </summary>
internal static class JpegTables
{
    /// <summary>The pixels along a side of a block.</summary>
    public const int Side = 8;

    public const int BlockLength = Side * Side;

    /// <summary>For each coefficient in coding order, its place in a block that is stored row by row.</summary>
    public static ReadOnlySpan<byte> Zigzag =>
    [
        0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14,
        21, 28, 35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60,
        61, 54, 47, 55, 62, 63,
    ];

    /// <summary>A tenth of table K.1, which is what libjpeg calls quality 95. Row by row.</summary>
    public static ReadOnlySpan<byte> Steps =>
    [
        2, 1, 1, 2, 2, 4, 5, 6,
        1, 1, 1, 2, 3, 6, 6, 6,
        1, 1, 2, 2, 4, 6, 7, 6,
        1, 2, 2, 3, 5, 9, 8, 6,
        2, 2, 4, 6, 7, 11, 10, 8,
        2, 4, 6, 6, 8, 10, 11, 9,
        5, 6, 8, 9, 10, 12, 12, 10,
        7, 9, 10, 10, 11, 10, 10, 10,
    ];

    /// <summary>Table K.3, for the bit length of a block's mean less that of the block before.</summary>
    public static JpegHuffmanTable Dc { get; } =
        new([0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);

    /// <summary>Table K.5, for a run of zeros in the high four bits and a coefficient's length in the low.</summary>
    public static JpegHuffmanTable Ac { get; } = new([0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125], AcSymbols());

    private static byte[] AcSymbols()
    {
        const int MaxCoefficientBits = 10;
        List<byte> symbols =
        [
            0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07, 0x22, 0x71,
            0x14, 0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42, 0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72,
            0x82,
        ];

        // All others have 16 bits, and come in rising order.
        for (var symbol = 0; symbol <= byte.MaxValue; symbol++)
        {
            if ((symbol & 0xF) is >= 1 and <= MaxCoefficientBits && !symbols.Contains((byte)symbol))
            {
                symbols.Add((byte)symbol);
            }
        }

        return [.. symbols];
    }
}

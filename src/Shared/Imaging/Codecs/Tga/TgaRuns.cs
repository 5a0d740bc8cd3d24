namespace TexCluster.Imaging.Codecs.Tga;

/// <summary>Expands run-length packets. Older writers let a packet run on from one row into the next.</summary>
internal sealed class TgaRuns(Stream stream, int pixelBytes)
{
    public const int LongestPacket = 128;

    private readonly byte[] packet = new byte[LongestPacket * pixelBytes];
    private Memory<byte> unread;

    public void Read(Span<byte> row)
    {
        while (!row.IsEmpty)
        {
            unread = unread.IsEmpty ? ReadPacket() : unread;
            var length = Math.Min(row.Length, unread.Length);
            unread.Span[..length].CopyTo(row);
            unread = unread[length..];
            row = row[length..];
        }
    }

    private Memory<byte> ReadPacket()
    {
        stream.ReadExactly(packet, 0, 1);
        var length = ((packet[0] % LongestPacket) + 1) * pixelBytes;
        var stored = packet[0] >= LongestPacket ? pixelBytes : length;
        stream.ReadExactly(packet, 0, stored);
        for (var i = stored; i < length; i++)
        {
            packet[i] = packet[i - pixelBytes];
        }

        return packet.AsMemory(0, length);
    }
}

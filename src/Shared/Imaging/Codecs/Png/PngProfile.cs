using System.Buffers.Binary;
using System.IO.Compression;
using TexCluster.Imaging.Codecs.Deflate;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>The data of an iCCP chunk: a name, a zero, the compression method, and a zlib stream.</summary>
internal static class PngProfile
{
    /// <summary>Packs with the deflater of the pixels, as the platform's may differ between machines.</summary>
    public static byte[] Pack(ReadOnlySpan<byte> profile)
    {
        var packed = new byte[Zlib.FrameBytes + Deflater.MaxLength(profile.Length)];
        return [.. "ICC profile\0\0"u8, .. packed.AsSpan(0, Zlib.Compress(new Deflater(), profile, packed))];
    }

    /// <summary>The profile: empty for no data, and null if it is damaged or too long.</summary>
    public static byte[]? Unpack(byte[] data)
    {
        if (data.Length == 0)
        {
            return [];
        }

        var start = Array.IndexOf(data, (byte)0) + 2;
        if (start < 2 || start + sizeof(uint) >= data.Length)
        {
            return null;
        }

        try
        {
            // The inflater ends in silence where its input is cut.
            var profile = Inflate(new MemoryStream(data, start, data.Length - start));
            var checksum = BinaryPrimitives.ReadUInt32BigEndian(data.AsSpan(^sizeof(uint)));
            return Adler32.Append(Adler32.Empty, profile) == checksum ? profile : null;
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            return null;
        }
    }

    private static byte[]? Inflate(Stream packed)
    {
        using var inflater = new ZLibStream(packed, CompressionMode.Decompress);
        using var profile = new MemoryStream();
        var buffer = new byte[1 << 14];
        while (profile.Length <= IccProfile.MaxBytes && inflater.Read(buffer) is > 0 and var count)
        {
            profile.Write(buffer, 0, count);
        }

        return profile.Length is > 0 and <= IccProfile.MaxBytes ? profile.ToArray() : null;
    }
}

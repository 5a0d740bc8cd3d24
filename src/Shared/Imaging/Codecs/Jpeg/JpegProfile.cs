using BitMiracle.LibJpeg.Classic;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>An ICC profile as numbered APP2 segments (ICC.1, annex B.4).</summary>
internal static class JpegProfile
{
    public const byte Marker = 0xE2;

    private const int PartBytes = IccProfile.MaxBytes / byte.MaxValue;

    /// <summary>The label, the part's number from 1, and the count of parts.</summary>
    private const int HeadBytes = 14;

    private static ReadOnlySpan<byte> Label => "ICC_PROFILE\0"u8;

    public static IEnumerable<byte[]> Split(ReadOnlyMemory<byte> profile)
    {
        var count = (profile.Length + PartBytes - 1) / PartBytes;
        for (var index = 0; index < count; index++)
        {
            var part = profile[(index * PartBytes)..Math.Min(profile.Length, (index + 1) * PartBytes)];
            yield return [.. Label, (byte)(index + 1), (byte)count, .. part.Span];
        }
    }

    /// <summary>The profile in a file's segments, in any order: empty if it has none, null if a part is lost.</summary>
    public static byte[]? Join(IEnumerable<jpeg_marker_struct> segments)
    {
        List<byte[]> parts = [];
        foreach (var segment in segments)
        {
            if (segment.Marker == Marker && segment.Data.Length >= HeadBytes && segment.Data.AsSpan().StartsWith(Label))
            {
                parts.Add(segment.Data);
            }
        }

        parts.Sort((first, second) => first[Label.Length] - second[Label.Length]);
        using var profile = new MemoryStream();
        for (var index = 0; index < parts.Count; index++)
        {
            if (parts[index][Label.Length] != index + 1 || parts[index][Label.Length + 1] != parts.Count)
            {
                return null;
            }

            profile.Write(parts[index].AsSpan(HeadBytes));
        }

        return profile.ToArray();
    }
}

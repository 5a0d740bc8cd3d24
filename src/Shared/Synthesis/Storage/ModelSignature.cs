namespace TexCluster.Synthesis.Storage;

/// <summary>Tells a model file by its first bytes.</summary>
internal static class ModelSignature
{
    public static ReadOnlySpan<byte> Bytes => "TEXMODEL"u8;

    /// <summary>Whether the stream starts as a model does. It is left at its start.</summary>
    public static bool Starts(Stream input)
    {
        Span<byte> start = stackalloc byte[Bytes.Length];
        input.Position = 0;
        var length = input.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        input.Position = 0;
        return start[..length].SequenceEqual(Bytes);
    }
}

using TexCluster.Imaging.Codecs.Tga;

namespace TexCluster.Imaging.Codecs;

/// <summary>Names an image format from a file's first bytes.</summary>
internal static class FileSignature
{
    public const string Png = "PNG";
    public const string Exr = "OpenEXR";
    public const string Hdr = "Radiance HDR";
    public const string Jpeg = "JPEG";
    public const string WebP = "WebP";
    public const string Tiff = "TIFF";
    public const string Tga = "TGA";
    public const string Bmp = "BMP";

    private const int LongestSignature = TgaHeader.Length;

    /// <summary>The format's usual name, or null if it is unknown. The stream's position is kept.</summary>
    public static string? Identify(Stream stream) => StartOf(stream) switch
    {
        [_, (byte)'P', (byte)'N', (byte)'G', ..] => Png,
        [0xFF, 0xD8, ..] => Jpeg,
        [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..] => Tiff,
        [0x76, 0x2F, 0x31, 0x01, ..] => Exr,
        [0xFF, 0x0A, ..] => "JPEG XL",
        var other => IdentifyByText(other),
    };

    /// <summary>Materials are downloaded as archives.</summary>
    public static bool IsZip(Stream stream) => StartOf(stream) is [(byte)'P', (byte)'K', 3, 4, ..];

    private static ReadOnlySpan<byte> StartOf(Stream stream)
    {
        var start = new byte[LongestSignature];
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position -= count;
        return start.AsSpan(0, count);
    }

    private static string? IdentifyByText(ReadOnlySpan<byte> start) => start switch
    {
        _ when Has(start, 0, "GIF8"u8) => "GIF",
        _ when Has(start, 0, "RIFF"u8) && Has(start, 8, "WEBP"u8) => WebP,
        _ when Has(start, 0, "#?RADIANCE"u8) || Has(start, 0, "#?RGBE"u8) => Hdr,
        _ when Has(start, 0, "BM"u8) && Has(start, 6, "\0\0\0\0"u8) => Bmp,
        _ when Has(start, 0, "8BPS"u8) => "Photoshop",
        _ when Has(start, 0, "DDS "u8) => "DDS",
        _ when Has(start, 4, "ftypavif"u8) => "AVIF",
        _ when Has(start, 4, "ftyphei"u8) || Has(start, 4, "ftypmif1"u8) => "HEIF",
        _ when Has(start, 4, "JXL "u8) => "JPEG XL",
        _ when Has(start, 4, "jP  "u8) => "JPEG 2000",
        _ when TgaHeader.IsPlausible(start) => Tga,
        _ => null,
    };

    private static bool Has(ReadOnlySpan<byte> start, int offset, ReadOnlySpan<byte> text) =>
        offset <= start.Length && start[offset..].StartsWith(text);
}

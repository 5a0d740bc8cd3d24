using BitMiracle.LibTiff.Classic;
using LibTiff = BitMiracle.LibTiff.Classic.Tiff;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>Stops at damage that loses pixels. Left alone, LibTiff.NET prints it and often carries on.</summary>
/// <remarks>The library has one handler for the whole process, so this one keeps no state.</remarks>
internal sealed class TiffFaults : TiffErrorHandler
{
    /// <summary>
    /// The client data of a file whose pixels are being read. Until then, complaints concern metadata.
    /// </summary>
    public static readonly object Strict = new();

    private static readonly TiffFaults Instance = new();

    public static void Install() => LibTiff.SetErrorHandler(Instance);

    public override void ErrorHandler(LibTiff tif, string method, string format, params object[] args)
    {
        if (tif?.Clientdata() == Strict)
        {
            throw Malformed();
        }
    }

    public override void WarningHandler(LibTiff tif, string method, string format, params object[] args)
    {
        var losesNothing = format.StartsWith("Old-style LZW", StringComparison.Ordinal)
            || format.EndsWith("not terminated with EOI code", StringComparison.Ordinal);
        if (!losesNothing)
        {
            ErrorHandler(tif, method, format, args);
        }
    }

    public static InvalidDataException Malformed(Exception? cause = null) => new("its data is malformed", cause);
}

using BitMiracle.LibTiff.Classic;
using LibTiff = BitMiracle.LibTiff.Classic.Tiff;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>
/// Until it is disposed, stops this thread's reading at damage that loses pixels. Left alone, LibTiff.NET prints the
/// damage and often carries on.
/// </summary>
/// <remarks>
/// The library has one handler for the whole process, and a program that hosts this one may have set it. That handler
/// still hears of other threads' files, and is put back when the last reading ends.
/// </remarks>
internal sealed class TiffFaults : IDisposable
{
    private static readonly Lock Gate = new();
    private static int readings;
    private static TiffErrorHandler? displaced;

    [ThreadStatic]
    private static TiffFaults? current;

    public TiffFaults()
    {
        current = this;
        lock (Gate)
        {
            if (readings++ == 0)
            {
                displaced = LibTiff.SetErrorHandler(new Handler()) ?? new TiffErrorHandler();
            }
        }
    }

    /// <summary>Set once pixels are being read. Until then, complaints concern metadata.</summary>
    public bool IsStrict { get; set; }

    public static InvalidDataException Malformed(Exception? cause = null) => new("its data is malformed", cause);

    public void Dispose()
    {
        current = null;
        lock (Gate)
        {
            if (--readings == 0)
            {
                LibTiff.SetErrorHandler(displaced);
            }
        }
    }

    private sealed class Handler : TiffErrorHandler
    {
        public override void ErrorHandler(LibTiff tif, string method, string format, params object[] args)
        {
            if (current is null)
            {
                displaced?.ErrorHandler(tif, method, format, args);
            }
            else if (current.IsStrict)
            {
                throw Malformed();
            }
        }

        public override void WarningHandler(LibTiff tif, string method, string format, params object[] args)
        {
            if (current is null)
            {
                displaced?.WarningHandler(tif, method, format, args);
            }
            else if (current.IsStrict && !LosesNothing(tif, format))
            {
                throw Malformed();
            }
        }

        /// <summary>Where JPEG data and the directory disagree on subsampling, the library follows the data.</summary>
        private static bool LosesNothing(LibTiff tif, string format) =>
            Says(format, "Old-style LZW") || Says(format, "not terminated with EOI code")
            || (tif.IsUpSampled() && (Says(format, "JPEG sampling factors") || Says(format, "reading with sampling")));

        private static bool Says(string format, string words) => format.Contains(words, StringComparison.Ordinal);
    }
}

using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>
/// Writes lossless WebP. Its codes are fitted to the whole image, so strips are plain rows until the end.
/// </summary>
internal sealed class WebPCodec : IStripCodec
{
    /// <summary>The lossless header has room for one more, but libwebp states this limit.</summary>
    public const int MaxSide = 16_383;

    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.SampleType != SampleType.UInt8 || format.ColourChannels is not (1 or 3))
        {
            throw new BadInputException(
                $"cannot write {name}: WebP holds 8-bit grey or RGB and alpha, and this image is {format}. " +
                (format.ColourChannels is 1 or 3
                    ? "End the name with .tif, or pass --depth 8."
                    : "End the name with .tif."));
        }

        if (size.Width > MaxSide || size.Height > MaxSide)
        {
            throw new BadInputException(
                $"cannot write {name}: WebP holds at most {MaxSide} pixels a side, and this image is {size}. " +
                "End the name with .png or .tif.");
        }
    }

    public EncodedStrip Encode(Image rows) => new RawCodec().Encode(rows);

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default) =>
        new Writer(output, size, format, IccProfile.Suits(profile.Span, colourChannels: 3) ? profile : default);

    private sealed class Writer(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile)
        : IStripWriter
    {
        private readonly WebPPredictor predictor = new(size.Width, format);
        private readonly WebPLosslessEncoder encoder = new();
        private int rows;

        public void Append(EncodedStrip strip)
        {
            var rowBytes = size.Width * format.BytesPerPixel;
            for (var y = 0; y < strip.Rows; y++, rows++)
            {
                encoder.Add(predictor.Residuals(strip.Bytes.Span.Slice(y * rowBytes, rowBytes)));
            }
        }

        public void Finish()
        {
            if (rows != size.Height)
            {
                throw new InvalidOperationException($"A WebP of {size} was given {rows} rows.");
            }

            var picture = (WebPContainer.Lossless, encoder.Finish(size, format.HasAlpha));
            WebPContainer.Write(
                output,
                profile.IsEmpty
                    ? [picture]
                    : [(WebPContainer.Extended, ExtendedHeader()), (WebPContainer.Profile, profile), picture]);
            output.Flush();
        }

        /// <summary>Flags, then each side less one in 24 bits.</summary>
        private byte[] ExtendedHeader()
        {
            const byte HasProfile = 0x20;
            const byte HasAlpha = 0x10;
            var (right, bottom) = (size.Width - 1, size.Height - 1);
            return
            [
                (byte)(format.HasAlpha ? HasProfile | HasAlpha : HasProfile), 0, 0, 0,
                (byte)right, (byte)(right >> 8), 0, (byte)bottom, (byte)(bottom >> 8), 0,
            ];
        }
    }
}

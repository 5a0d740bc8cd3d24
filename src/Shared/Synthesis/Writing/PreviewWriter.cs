using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Writing;

/// <summary>
/// Gathers shaded strips, and writes the picture three times across and down, so that any seam shows.
/// </summary>
internal sealed class PreviewWriter(Size cell, ImageFormat encoding, Stream output) : IStripWriter
{
    private const int Repeats = 3;

    private readonly Image sheet = new(SizeOf(cell), PreviewShading.Format);
    private int rows;

    public static Size SizeOf(Size cell) => new(Repeats * cell.Width, Repeats * cell.Height);

    public void Append(EncodedStrip strip)
    {
        var length = sheet.RowBytes / Repeats;
        for (var y = 0; y < strip.Rows; y++, rows++)
        {
            for (var copy = 0; copy < Repeats * Repeats; copy++)
            {
                var row = sheet.Row((copy / Repeats * cell.Height) + rows);
                strip.Bytes.Span.Slice(y * length, length).CopyTo(row[(copy % Repeats * length)..]);
            }
        }
    }

    public void Finish() => ImageFormats.Write(sheet, encoding, output);
}

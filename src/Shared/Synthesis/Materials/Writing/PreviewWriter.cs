using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>
/// Gathers shaded strips, and writes the picture repeated across and down, so that any seam shows.
/// </summary>
internal sealed class PreviewWriter(Size cell, int repeats, ImageFormat encoding, Stream output) : IStripWriter
{
    private readonly Image sheet = new(SizeOf(cell, repeats), PreviewShading.Format);
    private int rows;

    public static Size SizeOf(Size cell, int repeats) => new(repeats * cell.Width, repeats * cell.Height);

    public void Append(EncodedStrip strip)
    {
        var length = sheet.RowBytes / repeats;
        for (var y = 0; y < strip.Rows; y++, rows++)
        {
            for (var copy = 0; copy < repeats * repeats; copy++)
            {
                var row = sheet.Row((copy / repeats * cell.Height) + rows);
                strip.Bytes.Span.Slice(y * length, length).CopyTo(row[(copy % repeats * length)..]);
            }
        }
    }

    public void Finish() => ImageFormats.Write(sheet, encoding, output);
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;

namespace TexCluster.Synthesis.Rendering;

/// <summary>A strip that is already drawn.</summary>
internal sealed record EncodeRows(Window Window, StripEncoding Encoding, Blob<Image> Rows) : TileTask(Window, Encoding)
{
    public static EncodeRows Of(Image image, Window strip, StripEncoding encoding) =>
        new(strip, encoding, new Blob<Image>(image.Crop(strip)));

    protected override Image Draw(CancellationToken cancellation) => Rows.Value;
}

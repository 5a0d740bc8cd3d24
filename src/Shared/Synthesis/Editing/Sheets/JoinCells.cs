using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Editing.Sheets;

/// <summary>Raw rows of one cell, and their place in the sheet.</summary>
internal sealed record CellRows(Window Place, Blob<EncodedStrip> Raw);

/// <summary>Sets cells' rows side by side in one strip. What no cell covers is black, or transparent.</summary>
internal sealed record JoinCells(Window Window, StripEncoding Encoding, PixelFormat Format, CellRows[] Parts)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var strip = new Image(Window.Size, Format);
        foreach (var (place, raw) in Parts)
        {
            var rowBytes = place.Width * Format.BytesPerPixel;
            for (var y = 0; y < place.Height; y++)
            {
                var row = strip.Row(place.Y - Window.Y + y);
                raw.Value.Bytes.Span.Slice(y * rowBytes, rowBytes).CopyTo(row[(place.X * Format.BytesPerPixel)..]);
            }
        }

        return strip;
    }
}

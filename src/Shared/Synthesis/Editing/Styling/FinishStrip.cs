using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Editing.Styling;

/// <summary>Shades a strip of steered texture, and lays it over the content by the strength.</summary>
/// <param name="Content">In the output's format.</param>
/// <param name="Raw">The texture's rows, in <paramref name="TextureFormat"/>.</param>
internal sealed record FinishStrip(
    Window Window,
    StripEncoding Encoding,
    Blob<Image> Content,
    Steering Steering,
    Blob<EncodedStrip> Raw,
    PixelFormat TextureFormat) : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var strip = new Image(Window.Size, Content.Value.Format);
        var line = new Image(new Size(Window.Width, 1), TextureFormat);
        var texture = new float[Window.Width * TextureFormat.Channels];
        var row = new float[Window.Width * strip.Format.Channels];
        for (var y = 0; y < Window.Height; y++)
        {
            Raw.Value.Bytes.Span.Slice(y * line.RowBytes, line.RowBytes).CopyTo(line.Row(0));
            line.ReadRow(0, texture);
            Content.Value.ReadRow(Window.Y + y, row);
            Cover(row, texture, Window.Y + y);
            strip.WriteRow(y, row);
        }

        return strip;
    }

    private void Cover(Span<float> row, Span<float> texture, int y)
    {
        var kept = Steering.Kept;
        var format = Content.Value.Format;
        for (var x = 0; x < Window.Width; x++)
        {
            var colour = texture.Slice(x * TextureFormat.Channels, TextureFormat.Channels);
            Steering.Shade(x, y, colour);
            for (var channel = 0; channel < format.ColourChannels; channel++)
            {
                ref var sample = ref row[(x * format.Channels) + channel];
                sample = (kept * sample) + ((1 - kept) * colour[Math.Min(channel, colour.Length - 1)]);
            }
        }
    }
}

using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Editing.Styling;

/// <summary>Shades a strip of steered texture, and lays it over the content by the strength.</summary>
/// <param name="Sources">One for each channel of <paramref name="Format"/>, which is the output's.</param>
/// <param name="Raw">The texture's rows, in <paramref name="TextureFormat"/>.</param>
internal sealed record FinishStrip(
    Window Window,
    StripEncoding Encoding,
    Blob<Image> Content,
    Steering Steering,
    Blob<EncodedStrip> Raw,
    PixelFormat TextureFormat,
    ChannelSource[] Sources,
    PixelFormat Format) : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var strip = new Image(Window.Size, Format);
        var line = new Image(new Size(Window.Width, 1), TextureFormat);
        var texture = new float[Window.Width * TextureFormat.Channels];
        var content = new float[Window.Width * Content.Value.Format.Channels];
        var row = new float[Window.Width * Format.Channels];
        for (var y = 0; y < Window.Height; y++)
        {
            Raw.Value.Bytes.Span.Slice(y * line.RowBytes, line.RowBytes).CopyTo(line.Row(0));
            line.ReadRow(0, texture);
            Content.Value.ReadRow(Window.Y + y, content);
            Cover(row, content, texture, Window.Y + y);
            strip.WriteRow(y, row);
        }

        return strip;
    }

    private void Cover(Span<float> row, ReadOnlySpan<float> content, Span<float> texture, int y)
    {
        var (kept, channels) = (Steering.Kept, Content.Value.Format.Channels);
        for (int x = 0, at = 0; x < Window.Width; x++)
        {
            var under = content.Slice(x * channels, channels);
            var over = texture.Slice(x * TextureFormat.Channels, TextureFormat.Channels);
            Steering.Shade(x, y, over);
            foreach (var (own, drawn) in Sources)
            {
                row[at++] = drawn == ChannelSource.None ? under[own]
                    : own == ChannelSource.None ? over[drawn]
                    : (kept * under[own]) + ((1 - kept) * over[drawn]);
            }
        }
    }
}

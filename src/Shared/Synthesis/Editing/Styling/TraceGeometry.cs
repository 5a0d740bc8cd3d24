using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models.Styling;

namespace TexCluster.Synthesis.Editing.Styling;

/// <summary>Finds the content's tones and edges at every scale, and the texture's ramp.</summary>
/// <param name="Colours">How many of the texture's channels, from the first, are its colour.</param>
internal sealed record TraceGeometry(Blob<Image> Content, Blob<Image> Texture, int Colours) : ITask<Blob<Geometry>>
{
    /// <summary>Float tones and the stored levels, each with a third more for the pyramid.</summary>
    public const int BytesPerPixel = 11;

    /// <summary>The slope that counts as half an edge: a step of a fifth of all tones, over two pixels.</summary>
    private const float HalfEdge = 0.1f;

    public ShardKey Shard => new("geometry", 0);

    public Blob<Geometry> Run(CancellationToken cancellation)
    {
        var tones = Tones.Of(Content.Value);
        var levels = new List<Image> { Trace(tones, cancellation) };
        while (tones.Size.Area > 1)
        {
            tones = tones.Halve();
            levels.Add(Trace(tones, cancellation));
        }

        return new Blob<Geometry>(new Geometry([.. levels], Ramp.Of(Texture.Value, Colours)));
    }

    private static Image Trace(Tones tones, CancellationToken cancellation)
    {
        var level = new Image(tones.Size, new PixelFormat(2, SampleType.UInt16));
        var row = new float[2 * level.Width];
        for (var y = 0; y < level.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var x = 0; x < level.Width; x++)
            {
                var slope = tones.SlopeAt(x, y) / HalfEdge;
                row[2 * x] = tones[x, y];
                row[(2 * x) + 1] = slope * slope / (1 + (slope * slope));
            }

            level.WriteRow(y, row);
        }

        return level;
    }
}

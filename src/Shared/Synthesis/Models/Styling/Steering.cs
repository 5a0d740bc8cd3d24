using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Models.Styling;

/// <summary>
/// How a texture is drawn towards a picture. Each pixel is changed by its position alone, so strips have no joins.
/// </summary>
/// <param name="Strength">From 0 to 1.</param>
internal sealed record Steering(Blob<Geometry> Geometry, float Strength)
{
    /// <summary>
    /// How far a pixel moves to the content's tone before a stage, at strengths 1 and 0, where the content is plain.
    /// Pulls compound over the scales, and at a third the texture's own features are gone.
    /// </summary>
    private const float LeastShapePull = 0.02f, MostShapePull = 0.3f;

    /// <summary>The same on an edge.</summary>
    private const float LeastEdgePull = 0.6f, MostEdgePull = 1;

    /// <summary>How much of the content's light and shade is added to the finished texture.</summary>
    private const float Shading = 0.5f;

    /// <summary>How much of an edge is drawn over the finished texture.</summary>
    private const float Outline = 0.15f;

    /// <summary>How much each channel of a material's stack steers the match, as in training.</summary>
    public float[] Emphasis { get; init; } = [];

    /// <summary>The content's own share of the output. Squared, since a little of its colour is plain to see.</summary>
    public float Kept => (1 - Strength) * (1 - Strength);

    /// <summary>How far a pixel moves to the content's tone, by how much of an edge it is.</summary>
    public float PullFor(float edge)
    {
        var plain = LeastShapePull + (Kept * (MostShapePull - LeastShapePull));
        var onEdge = MostEdgePull + (Strength * (LeastEdgePull - MostEdgePull));
        return plain + (edge * (onEdge - plain));
    }

    /// <summary>Blends the content into a pixel of the field, before its patches are matched.</summary>
    /// <param name="level">The field has one pixel for 2^level of the content's, each way.</param>
    /// <param name="ramp">The geometry's, in the coordinates of the colour.</param>
    public void Pull(int level, int x, int y, Ramp ramp, Span<float> colour)
    {
        var (tone, edge) = Geometry.Value.At(level, x, y);
        var pull = PullFor(edge);
        for (var channel = 0; channel < colour.Length; channel++)
        {
            colour[channel] += pull * (ramp.At(tone, channel) - colour[channel]);
        }
    }

    /// <summary>
    /// Gives a finished pixel what patches cannot: a texture has no wide dark or light areas to copy, and few of the
    /// content's lines. Shade is added, not blended, so that the texture keeps its contrast. A material's other
    /// maps are left as they are.
    /// </summary>
    public void Shade(int x, int y, Span<float> colour)
    {
        var ramp = Geometry.Value.Ramp;
        var (tone, edge) = Geometry.Value.At(0, x, y);
        for (var channel = 0; channel < ramp.ColourChannels; channel++)
        {
            var wanted = ramp.At(tone, channel);
            var shaded = colour[channel] + (Shading * (wanted - ramp.Mean[channel]));
            colour[channel] = shaded + (Outline * edge * (wanted - shaded));
        }
    }
}

namespace TexCluster.Synthesis.SpotNoise;

/// <summary>The mean and the extremes of one channel.</summary>
internal sealed record ChannelSpan(float Mean, float Lowest, float Highest)
{
    public static ChannelSpan Of(float[] plane)
    {
        var sum = 0.0;
        foreach (var value in plane)
        {
            sum += value;
        }

        return new ChannelSpan((float)(sum / plane.Length), plane.Min(), plane.Max());
    }

    /// <summary>Those of the channels' transport barycenter, in which all three are weighted means.</summary>
    public static ChannelSpan Blend(ChannelSpan[] spans, float[] weights)
    {
        float Weighted(Func<ChannelSpan, double> part) =>
            (float)spans.Select((span, i) => part(span) * weights[i]).Sum();
        return new(Weighted(span => span.Mean), Weighted(span => span.Lowest), Weighted(span => span.Highest));
    }

    public ChannelSpan Unbounded() => this with { Lowest = float.MinValue, Highest = float.MaxValue };
}

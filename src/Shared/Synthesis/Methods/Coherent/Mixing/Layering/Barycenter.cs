using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>
/// Sums layers by their shares, and transports each band of each channel onto the Wasserstein barycenter of the
/// exemplars' own, taken as Gaussians. Its deviation is Σ wᵢ σᵢ and the sum's is √(wᵀ C w), so the map is a gain. An
/// exemplar that has a pixel to itself passes unchanged.
/// </summary>
internal sealed class Barycenter
{
    /// <summary>Half a step of 16 bits.</summary>
    private const float Clear = 0.5f / ushort.MaxValue;

    private readonly BlendModel model;
    private readonly int inputs, channels, colours;
    private readonly double maxGain;

    /// <summary>By band, channel and input.</summary>
    private readonly double[] deviations;

    /// <summary>By lead, input and channel: a layer's mean, and what takes that to its exemplar's.</summary>
    private readonly float[] means, offsets;

    private readonly float[] least, most;

    /// <summary>By band and channel, less 1, for the shares and the lead that were last asked for.</summary>
    private readonly float[] boosts, lastShares;

    private int lastLead = -1;

    public Barycenter(BlendModel model)
    {
        (this.model, inputs, maxGain) = (model, model.Parts.Length, model.Look.MaxGain);
        (channels, colours) = (model.Format.Channels, model.Format.ColourChannels);
        (boosts, lastShares) = (new float[Bands.Count * channels], new float[inputs]);
        deviations = new double[boosts.Length * inputs];
        for (var at = 0; at < deviations.Length; at++)
        {
            deviations[at] = Math.Sqrt(model.Parts[at % inputs].AsLead.Covariances[(at * inputs) + (at % inputs)]);
        }

        var own = model.Parts.SelectMany(part => part.Analysis.Channels).ToArray();
        means = [.. model.Parts.SelectMany(part => part.AsLead.Means).Select(mean => (float)mean)];
        offsets = [.. means.Select((mean, at) => (float)own[at % own.Length].Mean - mean)];
        var ranges = Enumerable.Range(0, channels).Select(at => model.Parts.Select(part => part.Analysis.Channels[at]));
        least = [.. ranges.Select(all => (float)all.Min(moments => moments.Least))];
        most = [.. ranges.Select(all => (float)all.Max(moments => moments.Most))];
    }

    /// <summary>Blends all but the margin of <see cref="Bands.Reach"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Blend(Layers layers)
    {
        const int Margin = Bands.Reach;
        var (sums, centred) = Sum(layers);
        var levels = Bands.Levels(centred);
        var blend = new Image(new Size(sums.Width - (2 * Margin), sums.Height - (2 * Margin)), model.Format);
        for (var y = Margin; y < Margin + blend.Height; y++)
        {
            var row = sums.Row<float>(y);
            var shares = layers.Shares.Row<float>(y);
            var leads = layers.Leads.Row(y);
            var sharp = levels[0].Row<float>(y);
            var smooth = levels[1].Row<float>(y);
            var broad = levels[2].Row<float>(y);
            for (var x = Margin; x < Margin + blend.Width; x++)
            {
                Prepare(shares.Slice(x * inputs, inputs), leads[x]);
                for (int channel = 0, at = x * channels; channel < channels; channel++, at++)
                {
                    var change = (boosts[channel] * (sharp[at] - smooth[at]))
                        + (boosts[channels + channel] * (smooth[at] - broad[at]))
                        + (boosts[(2 * channels) + channel] * broad[at]);

                    // What is clear or opaque in every layer stays so.
                    var isFixed = !float.IsFinite(change) || (channel == colours && row[at] is < Clear or > 1 - Clear);
                    var value = isFixed ? row[at] : row[at] + change;
                    row[at] = value > most[channel] ? most[channel] : value >= least[channel] ? value : least[channel];
                }
            }

            blend.WriteRow(y - Margin, row[(Margin * channels)..]);
        }

        return blend;
    }

    /// <summary>The weighted sum, and the same about its mean. Colour counts as much as it shows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Image Sums, Image Centred) Sum(Layers layers)
    {
        var size = layers.Shares.Size;
        var (sums, centred) = (Bands.Floats(size, channels), Bands.Floats(size, channels));
        var shown = new float[size.Width];
        for (var y = 0; y < size.Height; y++)
        {
            var shares = layers.Shares.Row<float>(y);
            var leads = layers.Leads.Row(y);
            var sum = sums.Row<float>(y);
            var about = centred.Row<float>(y);
            if (colours < channels)
            {
                SumAlpha(layers, y, shown);
            }

            for (var input = 0; input < inputs; input++)
            {
                var row = layers.Pictures[input] is { } picture ? picture.Row<float>(y) : [];
                for (int x = 0, at = 0; at < row.Length; x++, at += channels)
                {
                    var (share, known) = (shares[(x * inputs) + input], ((leads[x] * inputs) + input) * channels);
                    var seen = colours < channels ? share * Math.Clamp(row[at + colours], 0, 1) : share;
                    var part = shown[x] > 0 ? seen / shown[x] : share;
                    for (var channel = 0; channel < colours && share > 0; channel++)
                    {
                        sum[at + channel] += part * (row[at + channel] + offsets[known + channel]);
                        about[at + channel] += seen * (row[at + channel] - means[known + channel]);
                    }

                    if (colours < channels && share > 0)
                    {
                        sum[at + colours] += share * row[at + colours];
                        about[at + colours] += share * (row[at + colours] - means[known + colours]);
                    }
                }
            }
        }

        return (sums, centred);
    }

    private void SumAlpha(Layers layers, int y, Span<float> shown)
    {
        shown.Clear();
        var shares = layers.Shares.Row<float>(y);
        for (var input = 0; input < inputs; input++)
        {
            var row = layers.Pictures[input] is { } picture ? picture.Row<float>(y) : [];
            for (int x = 0, at = colours; at < row.Length; x++, at += channels)
            {
                shown[x] += shares[(x * inputs) + input] * Math.Clamp(row[at], 0, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(ReadOnlySpan<float> shares, int lead)
    {
        var isKnown = lead == lastLead;
        for (var input = 0; input < shares.Length; input++)
        {
            isKnown &= shares[input] == lastShares[input];
        }

        if (!isKnown)
        {
            shares.CopyTo(lastShares);
            lastLead = lead;
            FindBoosts();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBoosts()
    {
        var covariances = model.Parts[lastLead].AsLead.Covariances;
        for (var at = 0; at < boosts.Length; at++)
        {
            var (wanted, variance) = (0.0, 0.0);
            for (var i = 0; i < inputs; i++)
            {
                wanted += lastShares[i] * deviations[(at * inputs) + i];
                for (var j = 0; j < inputs; j++)
                {
                    variance += (double)lastShares[i] * lastShares[j] * covariances[(((at * inputs) + i) * inputs) + j];
                }
            }

            boosts[at] = variance > 0 ? (float)(Math.Min(maxGain, wanted / Math.Sqrt(variance)) - 1) : 0;
        }
    }
}

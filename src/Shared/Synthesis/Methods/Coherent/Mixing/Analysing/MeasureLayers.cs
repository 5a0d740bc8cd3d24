using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>Lets the other exemplars follow the middle of the lead itself, and measures the layers.</summary>
internal sealed record MeasureLayers(Blob<Image>[] Exemplars, Blob<ExemplarAnalysis>[] Analyses, int Lead, int Revision)
    : ITask<Blob<LayerMoments>>
{
    /// <summary>In steps of the search map. It holds about 450 patches.</summary>
    private const int ProbeSide = 128;

    public ShardKey Shard => new("training", Lead);

    public Blob<LayerMoments> Run(CancellationToken cancellation)
    {
        var (inputs, channels) = (Exemplars.Length, Exemplars[0].Value.Format.Channels);
        var (means, levels) = (new double[inputs * channels], new Image[inputs][]);
        for (var input = 0; input < inputs; input++)
        {
            cancellation.ThrowIfCancellationRequested();
            var layer = LayerOf(input);
            var moments = ChannelMoments.Of(layer);
            var whole = input == Lead ? Analyses[Lead].Value.Channels : moments;
            for (var channel = 0; channel < channels; channel++)
            {
                means[(input * channels) + channel] = whole[channel].Mean;
            }

            levels[input] = Bands.Levels(Centre(layer, moments));
        }

        return new(new LayerMoments(means, Covariances(levels, channels)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Image Centre(Image layer, ChannelMoments[] moments)
    {
        var (channels, colours) = (layer.Format.Channels, layer.Format.ColourChannels);
        for (var y = 0; y < layer.Height; y++)
        {
            var row = layer.Row<float>(y);
            for (var at = 0; at < row.Length; at += channels)
            {
                for (var channel = 0; channel < channels; channel++)
                {
                    var shown = channel < colours && colours < channels ? Math.Clamp(row[at + colours], 0, 1) : 1;
                    row[at + channel] = shown * (float)(row[at + channel] - moments[channel].Mean);
                }
            }
        }

        return layer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Covariances(Image[][] levels, int channels)
    {
        var (inputs, size) = (levels.Length, levels[0][0].Size);
        var sums = new double[Bands.Count * channels * inputs * inputs];
        var (length, nothing) = (size.Width * channels, new float[size.Width * channels]);
        var lines = new float[inputs * length];
        for (var line = 0; line < Bands.Count * size.Height; line++)
        {
            var (band, y) = Math.DivRem(line, size.Height);
            for (var input = 0; input < inputs; input++)
            {
                var fine = levels[input][band].Row<float>(y);
                var coarse = band + 1 < Bands.Count ? levels[input][band + 1].Row<float>(y) : nothing;
                for (var at = 0; at < length; at++)
                {
                    lines[(input * length) + at] = fine[at] - coarse[at];
                }
            }

            for (var entry = 0; entry < channels * inputs * inputs; entry++)
            {
                var (first, second, sum) = (entry / inputs % inputs * length, entry % inputs * length, 0.0);
                for (var at = entry / (inputs * inputs); at < length; at += channels)
                {
                    sum += (double)lines[first + at] * lines[second + at];
                }

                sums[(band * channels * inputs * inputs) + entry] += sum / size.Area;
            }
        }

        return sums;
    }

    private Image LayerOf(int input)
    {
        var (lead, analysis) = (Exemplars[Lead].Value, Analyses[Lead].Value);
        var probe = Window.Centre(lead.Size, ProbeSide << analysis.Shift);
        if (input == Lead)
        {
            return Layers.ToFloats(lead.Crop(probe));
        }

        var reach = ShapeTransfer.Reach(analysis.Shift);
        var guide = new Image(probe.Grow(reach).Size, Shapes.Format);
        for (var y = 0; y < guide.Height; y++)
        {
            Mirrored.Copy(analysis.Shapes, probe.X - reach, probe.Y - reach + y, guide.Row(y));
            for (var at = Shapes.Joint; !analysis.HasJoints && at < guide.RowBytes; at += Shapes.Channels)
            {
                guide.Row(y)[at] = 0;
            }
        }

        return new ShapeTransfer(Exemplars[input].Value, Analyses[input].Value, CoherentLook.ByRevision[Revision].Blend)
            .Draw(guide, new Canvas(lead.Size, Rng.FromSeed(0).For("probe")), probe, _ => true);
    }
}

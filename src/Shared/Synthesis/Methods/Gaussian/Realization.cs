using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>
/// One whole periodic picture of a model: blocks of frequencies, and then a transform along each row.
/// </summary>
internal static class Realization
{
    private const string Stage = "drawing frequencies";

    /// <summary>Enough work to be worth sending to another machine.</summary>
    private const int BlockFrequencies = 1 << 18;

    /// <summary>The rows that are transformed at a time, which stay in the cache.</summary>
    private const int BatchRows = 32;

    public static async Task<Image> DrawAsync(SpotNoiseModel model, Size period, Rng rng, IExecutor executor)
    {
        var shared = new Blob<IModel>(model);
        var count = ((period.Width / 2) / Band.Width) + 1;
        var tasks = Enumerable.Range(0, count)
            .Chunk(Math.Max(1, BlockFrequencies / Band.Width / period.Height))
            .Select((bands, index) => new DrawFrequencies(shared, period, rng, index, bands[0], bands.Length))
            .ToArray();

        var blocks = new List<FrequencyBlock>();
        executor.Progress.Report(new StageProgress(Stage, 0, tasks.Length));
        await foreach (var block in executor.StreamAsync(tasks.Select(executor.RunAsync)))
        {
            blocks.Add(block);
            executor.Progress.Report(new StageProgress(Stage, blocks.Count, tasks.Length));
        }

        return Join([.. blocks.SelectMany(block => block.Bands)], blocks[0].Marginals, model, period);
    }

    private static Image Join(Band[][] bands, Marginal[] marginals, SpotNoiseModel model, Size period)
    {
        var image = new Image(period, model.Format);
        var deviations = marginals
            .Select((_, channel) => Math.Sqrt(bands.Sum(band => band[channel].Energy) / period.Height))
            .ToArray();
        var fourier = RealFourier2D.For(image.Size).Rows;
        var (half, stride) = (fourier.HalfWidth, image.Width * marginals.Length);
        var (real, imaginary) = (new float[BatchRows * half], new float[BatchRows * half]);
        var (plane, samples) = (new float[BatchRows * image.Width], new float[BatchRows * stride]);
        for (var top = 0; top < image.Height; top += BatchRows)
        {
            var rows = Math.Min(BatchRows, image.Height - top);
            for (var channel = 0; channel < marginals.Length; channel++)
            {
                Gather(bands, channel, top, real.AsSpan(0, rows * half), imaginary, half);
                var drawn = plane.AsSpan(0, rows * image.Width);
                fourier.Inverse(real, imaginary, drawn, scale: 1);
                if (model.MatchesHistograms)
                {
                    marginals[channel].Map(drawn, deviations[channel]);
                }

                var offset = model.MatchesHistograms ? 0 : marginals[channel].Mean;
                Interleave(drawn, offset, samples.AsSpan(channel), marginals.Length);
            }

            for (var y = 0; y < rows; y++)
            {
                image.WriteRow(top + y, samples.AsSpan(y * stride, stride));
            }
        }

        return image;
    }

    private static void Gather(Band[][] bands, int channel, int top, Span<float> real, Span<float> imaginary, int half)
    {
        for (var band = 0; band < bands.Length; band++)
        {
            var room = half - (band * Band.Width);
            for (int y = top, at = band * Band.Width; at < real.Length; y++, at += half)
            {
                bands[band][channel].ReadRow(y, real.Slice(at, room), imaginary.Slice(at, room));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(Span<float> plane, float offset, Span<float> samples, int channels)
    {
        for (var i = 0; i < plane.Length; i++)
        {
            samples[i * channels] = plane[i] + offset;
        }
    }
}

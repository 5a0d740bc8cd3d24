using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.SpotNoise;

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

        return Join([.. blocks.SelectMany(block => block.Bands)], blocks[0].Spans, new Image(period, model.Format));
    }

    private static Image Join(Band[][] bands, ChannelSpan[] spans, Image image)
    {
        var fourier = RealFourier2D.For(image.Size).Rows;
        var (half, stride) = (fourier.HalfWidth, image.Width * spans.Length);
        var (real, imaginary) = (new float[BatchRows * half], new float[BatchRows * half]);
        var (plane, samples) = (new float[BatchRows * image.Width], new float[BatchRows * stride]);
        for (var top = 0; top < image.Height; top += BatchRows)
        {
            var rows = Math.Min(BatchRows, image.Height - top);
            for (var channel = 0; channel < spans.Length; channel++)
            {
                for (var band = 0; band < bands.Length; band++)
                {
                    for (int y = 0, at = band * Band.Width; y < rows; y++, at += half)
                    {
                        var room = half - (band * Band.Width);
                        bands[band][channel].ReadRow(top + y, real.AsSpan(at, room), imaginary.AsSpan(at, room));
                    }
                }

                fourier.Inverse(real, imaginary, plane.AsSpan(0, rows * image.Width), scale: 1);
                Interleave(plane, spans[channel], samples.AsSpan(channel), spans.Length);
            }

            for (var y = 0; y < rows; y++)
            {
                image.WriteRow(top + y, samples.AsSpan(y * stride, stride));
            }
        }

        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(float[] plane, ChannelSpan span, Span<float> samples, int channels)
    {
        var (mean, lowest, highest) = (span.Mean, span.Lowest, span.Highest);
        for (var i = 0; i < plane.Length; i++)
        {
            samples[i * channels] = float.MinNative(float.MaxNative(plane[i] + mean, lowest), highest);
        }
    }
}

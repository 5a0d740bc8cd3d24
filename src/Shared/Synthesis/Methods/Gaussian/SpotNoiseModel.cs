using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>The barycenter of the spot noises of one or more samples, which share a pixel format.</summary>
/// <param name="matchesHistograms">Whether each channel is given the samples' distribution.</param>
internal sealed class SpotNoiseModel(Image[] samples, float[] weights, bool matchesHistograms, int revision) : IModel
{
    private readonly Lock turn = new();
    private (Size Period, Spot[] Spots)? latest;

    public string Method => GaussianMethod.Id;

    public int Revision => revision;

    public Size ExemplarSize => samples[0].Size;

    public PixelFormat Format => samples[0].Format;

    public float[] Weights => weights;

    public bool MatchesHistograms => matchesHistograms;

    public static SpotNoiseModel Read(ModelReader reader, int revision)
    {
        var samples = reader.ReadList(
            "the count of samples", 1, IMixingMethod.MaxSamples, _ => reader.ReadImage("a sample"));
        ModelReader.Require(samples.All(sample => sample.Format == samples[0].Format), "a sample's format");
        var weights = reader.ReadArray<float>("the weights", samples.Length);
        ModelReader.Require(weights.All(weight => weight > 0) && Math.Abs(weights.Sum() - 1) < 1e-5, "a weight");
        return new SpotNoiseModel(samples, weights, reader.ReadFlag("the histogram flag"), revision);
    }

    public bool DrawsWhole => true;

    public IEnumerable<Fact> Describe() => [Fact.Of("samples", samples.Length)];

    public void Write(ModelWriter writer)
    {
        writer.WriteList(samples, writer.WriteImage);
        writer.WriteArray<float>(weights);
        writer.WriteFlag(matchesHistograms);
    }

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor)
    {
        // Each sample of the output is a short, and its copy off the wire; each row of a spot is as wide as the output.
        var height = (canvas.Untiled ?? canvas.Period).Height;
        var spotShare = samples.Sum(sample => Math.Min(1, (double)sample.Height / height));
        var bytesPerPixel = Format.Channels * ((2 * sizeof(short)) + (int)Math.Ceiling(sizeof(float) * spotShare));
        return WholeImage.Plan(
            canvas, window, encoding, Format, bytesPerPixel,
            period => Realization.DrawAsync(this, period, canvas.Rng, executor));
    }

    /// <summary>Kept for the latest period, since every block of frequencies on a machine needs the same.</summary>
    public Spot[] SpotsAt(Size period)
    {
        lock (turn)
        {
            if (latest?.Period != period)
            {
                var look = GaussianLook.ByRevision[revision];
                latest = (period, Array.ConvertAll(samples, sample => Spot.Of(sample, period, look)));
            }

            return latest.Value.Spots;
        }
    }
}

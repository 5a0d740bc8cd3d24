using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.SpotNoise;

/// <param name="Spans">For each channel, the mean to add and the bounds to keep.</param>
/// <param name="Bands">For each band of the block, its channels.</param>
internal sealed record FrequencyBlock(ChannelSpan[] Spans, Band[][] Bands);

/// <summary>Draws one block of a realization's frequencies. It needs only the samples, so little is sent.</summary>
internal sealed record DrawFrequencies(Blob<IModel> Model, Size Period, Rng Rng, int Index, int FirstBand, int Bands)
    : ITask<FrequencyBlock>
{
    public ShardKey Shard => new("frequency", Index);

    public FrequencyBlock Run(CancellationToken cancellation)
    {
        var model = (SpotNoiseModel)Model.Value;
        var spots = model.SpotsAt(Period);
        var solver = new BandSolver(spots, model.Weights, Period);
        var bands = new Band[Bands][];
        for (var band = 0; band < Bands; band++)
        {
            cancellation.ThrowIfCancellationRequested();
            bands[band] = solver.Draw(FirstBand + band, Rng);
        }

        var spans = Enumerable.Range(0, model.Format.Channels)
            .Select(channel => ChannelSpan.Blend(Array.ConvertAll(spots, spot => spot.Spans[channel]), model.Weights));
        return new FrequencyBlock([.. spans.Select(span => model.IsClamped ? span : span.Unbounded())], bands);
    }
}

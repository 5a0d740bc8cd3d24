using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <param name="Marginals">One for each channel. Only the first block has them.</param>
/// <param name="Bands">For each band of the block, its channels.</param>
internal sealed record FrequencyBlock(Marginal[] Marginals, Band[][] Bands);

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

        var marginals = Enumerable.Range(0, Index == 0 ? model.Format.Channels : 0).Select(
            channel => Marginal.Barycenter(Array.ConvertAll(spots, spot => spot.Marginals[channel]), model.Weights));
        return new FrequencyBlock([.. marginals], bands);
    }
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>
/// Stationary Gaussian textures and their transport barycenters (Ferradans et al. 2012). An exemplar is its own model,
/// and frequencies belong to the output's size, so all the work is in rendering.
/// </summary>
internal sealed class GaussianMethod : IMixingMethod
{
    public const string Id = "gaussian";

    /// <summary>The float planes and half spectra that the periodic component of one channel needs.</summary>
    private const int WorkingBytesPerPixel = 24;

    private static readonly JobOption AsPublished =
        JobOption.Flag("as-published", "Exactly Gaussian: the sample's histograms are not matched.");

    public string Name => Id;

    public IReadOnlyList<JobOption> Options => [AsPublished];

    public IReadOnlyList<Type> TaskTypes => [typeof(DrawFrequencies)];

    public Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor) =>
        MixerOf([exemplar], settings).BlendAsync(Weights.Equal(1), executor);

    public Task<IMixer> PrepareMixAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor) =>
        Task.FromResult<IMixer>(MixerOf(exemplars, settings));

    public IModel Read(ModelReader reader, int revision) => SpotNoiseModel.Read(reader, revision);

    private static Mixer MixerOf(IReadOnlyList<Exemplar> exemplars, MethodSettings settings)
    {
        foreach (var exemplar in exemplars)
        {
            exemplar.RequireMemory(WorkingBytesPerPixel + (sizeof(float) * exemplar.Image.Format.Channels));
        }

        return new Mixer(
            [.. exemplars.Select(exemplar => exemplar.Image)], !settings.Has(AsPublished), settings.Revision);
    }

    private sealed class Mixer(Image[] samples, bool matchesHistograms, int revision) : IMixer
    {
        public Task<IModel> BlendAsync(Weights weights, IExecutor executor) => Task.FromResult<IModel>(
            new SpotNoiseModel(
                [.. weights.Used.Select(input => samples[input])],
                [.. weights.Used.Select(input => (float)weights.Shares[input])],
                matchesHistograms,
                revision));
    }
}

using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Models;

/// <summary>A method that can also learn a texture that lies between several exemplars.</summary>
internal interface IMixingMethod : IMethod
{
    /// <summary>Every input is paired with every other, so the work grows as the square of this.</summary>
    const int MaxSamples = 8;

    /// <summary>Does the work that no weight changes.</summary>
    /// <param name="exemplars">Two or more, of one pixel format and any sizes.</param>
    Task<IMixer> PrepareMixAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor);
}

/// <summary>A method whose mixers are <see cref="IMappingMixer"/>s.</summary>
internal interface IMappingMethod : IMixingMethod;

/// <summary>A mixer whose blends can also change from place to place.</summary>
internal interface IMappingMixer : IMixer
{
    IModel Blend(WeightMap map);
}

/// <summary>Exemplars that are ready to be blended, any number of times and at once.</summary>
internal interface IMixer
{
    /// <param name="weights">One for each exemplar. Any but one may be zero.</param>
    /// <returns>A model whose exemplar size is that of the first exemplar with a share.</returns>
    Task<IModel> BlendAsync(Weights weights, IExecutor executor);
}

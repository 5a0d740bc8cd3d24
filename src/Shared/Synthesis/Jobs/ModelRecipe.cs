using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>All that decides a model: one sample or a blend of several, and how they are read and learnt.</summary>
internal sealed record ModelRecipe(
    IReadOnlyList<string> Samples, Weights Weights, MethodSettings Method, InputSettings Reading)
{
    /// <summary>The image that gives the weights, where they vary across the picture.</summary>
    public string? Map { get; init; }

    public IReadOnlyList<string> Inputs => Reading.Beside(Map is null ? Samples : [.. Samples, Map]);

    public async Task<MixInputs> ReadAsync(IJobFiles files, IExecutor executor)
    {
        var map = Map is null ? null : WeightMap.Of(Map, files.ReadImage(Map).Image, Samples.Count);
        var inputs = await MixInputs.ReadAsync(Samples, Weights.Used, Reading, Method.Revision, files, executor);
        return inputs with { Map = map };
    }

    public async Task<IModel> LearnAsync(MixInputs inputs, ulong seed, IExecutor executor)
    {
        if (inputs.Exemplars is [var only])
        {
            return await Method.TrainAsync(only, seed, executor);
        }

        var mixer = await Method.Resolve<IMixingMethod>("mix")
            .PrepareMixAsync(inputs.Exemplars, Method, MethodSettings.TrainingRng(seed), executor);
        return inputs.Map is { } map
            ? ((IMappingMixer)mixer).Blend(map)
            : await mixer.BlendAsync(Weights.WithoutZeros(), executor);
    }
}

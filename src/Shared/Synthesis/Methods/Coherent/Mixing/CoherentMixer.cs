using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>Exemplars that have been measured against each other, after which a blend needs no training.</summary>
internal sealed class CoherentMixer(BlendPart[] parts) : IMappingMixer
{
    /// <summary>The float planes that shapes are made from.</summary>
    private const int AnalysisBytesPerPixel = 40;

    public static IReadOnlyList<Type> TaskTypes { get; } =
        [typeof(AnalyseExemplar), typeof(MeasureLayers), typeof(DrawBlend)];

    /// <param name="train">Makes the model that <c>synth</c> would.</param>
    public static async Task<IMixer> PrepareAsync(
        IReadOnlyList<Exemplar> exemplars, Func<Exemplar, Task<IModel>> train, IExecutor executor)
    {
        exemplars.MaxBy(exemplar => exemplar.Image.Size.Area)!.RequireMemory(exemplars.Count * AnalysisBytesPerPixel);
        var models = await Task.WhenAll(exemplars.Select(train));

        var shift = ExemplarAnalysis.ShiftFor(Exemplar.Smallest(exemplars).ShortSide);
        Blob<Image>[] images = [.. exemplars.Select(exemplar => new Blob<Image>(exemplar.Image))];
        var analyses = await executor.RunAllAsync(
            images.Select((image, input) => new AnalyseExemplar(image, exemplars[input].Emphasis, shift, input)
            {
                Model = models[input] is CoherentModel { Elements: null } ? null : new Blob<IModel>(models[input]),
            }));
        var moments = await executor.RunAllAsync(
            images.Select((_, lead) => new MeasureLayers(images, analyses, lead, models[lead].Revision)));
        var own = models.Cast<CoherentModel>();
        return new CoherentMixer(
            [.. own.Select((model, input) => new BlendPart(model, analyses[input].Value, moments[input].Value))]);
    }

    public Task<IModel> BlendAsync(Weights weights, IExecutor executor) =>
        Task.FromResult<IModel>(weights.Used is [var only] ? parts[only].Own : Blend(weights, null));

    public IModel Blend(WeightMap map) => Blend(Weights.Equal(parts.Length), map);

    private BlendModel Blend(Weights weights, WeightMap? map) =>
        new(parts, [.. weights.Shares.Select(share => (float)share)], map);
}

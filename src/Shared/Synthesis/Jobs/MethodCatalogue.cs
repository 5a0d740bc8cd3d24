using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Gaussian;
using TexCluster.Synthesis.Methods.Gmm;
using TexCluster.Synthesis.Methods.HeegerBergen;
using TexCluster.Synthesis.Methods.Sliced;
using TexCluster.Synthesis.Methods.Texto;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Jobs;

/// <summary>The one place where a method is registered.</summary>
internal static class MethodCatalogue
{
    public static IReadOnlyList<IMethod> All { get; } =
    [
        new CoherentMethod(),
        new TextoMethod(),
        new GmmMethod(),
        new GaussianMethod(),
        new SlicedMethod(),
        new HeegerBergenMethod(),
    ];

    public static IMethod Default => All[0];

    public static IMethod? Find(string name) => All.FirstOrDefault(method => method.Name == name);

    public static MethodSettings DefaultSettings { get; } = new(Default.Name, new Dictionary<string, int>());

    extension(MethodSettings settings)
    {
        public Task<IModel> TrainAsync(Exemplar exemplar, ulong seed, IExecutor executor) =>
            settings.Resolve().TrainAsync(exemplar, settings, MethodSettings.TrainingRng(seed), executor);

        /// <summary>The method, which the job's spec has checked.</summary>
        public IMethod Resolve() => Find(settings.Method)!;

        /// <summary>The chosen method, for a job that only some methods serve.</summary>
        /// <param name="ability">What they can do, such as "mix".</param>
        public TMethod Resolve<TMethod>(string ability)
            where TMethod : IMethod => settings.Resolve() is TMethod able ? able : throw new OptionException(
            $"{JobOptions.Method} {settings.Method} is not a method that can {ability}. "
            + $"Use {string.Join(", ", All.OfType<TMethod>().Select(method => method.Name))}.");
    }
}

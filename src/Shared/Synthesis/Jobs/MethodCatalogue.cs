using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Gaussian;
using TexCluster.Synthesis.Methods.Gmm;
using TexCluster.Synthesis.Methods.HeegerBergen;
using TexCluster.Synthesis.Methods.Sliced;
using TexCluster.Synthesis.Methods.Texto;
using TexCluster.Synthesis.Models;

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

        /// <summary>The chosen method, for a command that only some methods serve.</summary>
        /// <param name="ability">What they can do, such as "mix".</param>
        public TMethod Resolve<TMethod>(string ability)
            where TMethod : IMethod
        {
            var able = All.OfType<TMethod>().Select(method => method.Name).ToList();
            return able.Contains(settings.Method)
                ? (TMethod)settings.Resolve()
                : throw new BadInputException(
                    $"--method {settings.Method} is not a method that can {ability}. Use {string.Join(", ", able)}.");
        }

        /// <summary>The chosen method, once each option is known to be its own and in range.</summary>
        public IMethod Resolve() => settings.Check(Find(settings.Method) ?? throw new BadInputException(
            $"--method {settings.Method} is not a method. Use {string.Join(", ", All.Select(known => known.Name))}."));
    }
}

using TexCluster.Synthesis.Coherent;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Patches;
using TexCluster.Synthesis.Sliced;
using TexCluster.Synthesis.SpotNoise;

namespace TexCluster.Synthesis;

/// <summary>The one place where a method is registered.</summary>
internal static class Methods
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
}

using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The option <c>--elements</c>, and all else that decides whether elements are looked for.</summary>
internal static class ElementChoice
{
    public const string AutoWord = "auto", NoneWord = "none";

    public static JobOption Option { get; } = JobOption.Choice(
        "elements",
        "a way to treat elements",
        "Whether bricks, blocks and boards in straight courses are kept whole.",
        [AutoWord, NoneWord],
        AutoWord);

    /// <summary>Where to look for joints, or null if the exemplar is to be quilted.</summary>
    public static JointChannels? For(Exemplar exemplar, MethodSettings settings) =>
        exemplar.Maps is { } maps && settings.Revision > Revisions.First && settings.GetText(Option) == AutoWord
        && LatticeChoice.For(exemplar, settings).Detects
            ? JointChannels.Of(maps)
            : null;

    public static Fact[] FactsOf(IElements? elements) => elements is null ? [] : [Fact.Of("elements", $"{elements}")];
}

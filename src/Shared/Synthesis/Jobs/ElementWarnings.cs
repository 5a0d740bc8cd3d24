using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Mixing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Says when a picture is quilted although its sample is made of elements.</summary>
internal static class ElementWarnings
{
    public const string Remedy = "Count them with --lattice, such as 5x14, or mark the joints with --elements IMAGE.";

    /// <summary>
    /// A heap or a bed of moss can pass for a network, so the test that <c>score</c> uses must agree.
    /// </summary>
    public static bool HasJoints(Image stack, MapSet maps) =>
        Jointing.Find(Survey.Of(stack, maps, Window.Whole(stack.Size), Survey.FactorFor(stack.Size))) is not null;

    /// <param name="name">Of the picture or the model that is written.</param>
    /// <param name="canvas">Null where its size is not in question.</param>
    public static void WarnOfElements(this IJobFiles files, string name, IModel model, MapSet maps, Canvas? canvas)
    {
        CoherentModel[] drawn = model switch
        {
            CoherentModel one => [one],
            BlendModel blend => Array.ConvertAll(blend.PossibleLeads(), input => blend.Parts[input].Own),
            _ => [],
        };
        if (Array.Exists(drawn, one => one.MayHaveJoints && HasJoints(one.Exemplar, maps)))
        {
            files.Warn(
                $"{name} may have broken elements: its sample shows joints, but no whole elements were found. "
                + Remedy);
        }

        if (canvas is { } whole
            && Array.Find(drawn, one => one.Elements is not null && !one.LaysElements(whole)) is { } small)
        {
            files.Warn(
                $"{name} may have broken elements: its sample's {small.Elements} do not close over "
                + $"{whole.Untiled ?? whole.Period}. Use a larger --size, or --no-tile.");
        }
    }
}

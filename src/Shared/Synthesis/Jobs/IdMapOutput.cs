using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Showing;
using TexCluster.Synthesis.Methods.Coherent.Mixing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>The file of <c>--id-map</c>, known to be writable.</summary>
internal sealed class IdMapOutput(string name, Size size, IJobFiles files)
{
    private readonly PictureOutput picture =
        new(name, MapSet.Plain(IdColours.Format), size, OutputSettings.Default, files);

    public OptionException Refuse(string cause) => new(
        $"{JobOptions.IdMap} {name} needs whole elements, and {cause}, or leave out {JobOptions.IdMap}.");

    /// <summary>The model whose elements make up the canvas. Asking before any drawing makes a refusal quick.</summary>
    public CoherentModel SourceOf(IModel model, Canvas canvas) => model switch
    {
        BlendModel { Map: not null } => throw Refuse("this blend follows a map. Store one with fixed weights"),
        BlendModel blend => SourceOf(blend.Parts[blend.PossibleLeads()[0]].Own, canvas),
        CoherentModel { Revision: Revisions.First } =>
            throw Refuse($"revision {Revisions.First} keeps none. Learn it again in the newest revision"),
        CoherentModel { Elements: null } => throw Refuse(
            $"none were found or looked for. Paint the joints white and give that image to {ElementChoice.Option}"),
        CoherentModel coherent => coherent.LaysElements(canvas)
            ? coherent
            : throw Refuse($"this size holds none. Give a larger {JobOptions.Size} or --no-tile"),
        _ => throw Refuse($"{model.Method} keeps none. Use the method {CoherentMethod.MethodName}"),
    };

    public Task WriteAsync(
        CoherentModel source, Canvas canvas, ElementGuide? guide, Window window, IExecutor executor) =>
        picture.WriteAsync(DrawIds.Plan(source, canvas, guide, picture.Encoding, executor), window, executor);
}

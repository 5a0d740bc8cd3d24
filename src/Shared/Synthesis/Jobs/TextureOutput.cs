using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Mixing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>One window of a model's texture, and the files that it goes to.</summary>
internal sealed record TextureOutput(PictureOutput Picture, Canvas Canvas, Window Window)
{
    public IdMapOutput? Ids { get; init; }

    public static TextureOutput Open(
        string name, RenderSettings render, OutputSettings writing, Size exemplar, MapSet maps, IJobFiles files)
    {
        var (canvas, window) = render.Resolve(exemplar);
        return new TextureOutput(new PictureOutput(name, maps, window.Size, writing, files), canvas, window)
        {
            Ids = writing.IdMap is null ? null : new IdMapOutput(writing.IdMap, window.Size, files),
        };
    }

    /// <summary>Writes the picture, and its ID map if one is wanted.</summary>
    /// <param name="guide">Needs a model that lays elements on the canvas.</param>
    public async Task WriteAsync(IModel model, ElementGuide? guide, IExecutor executor)
    {
        var source = Ids?.SourceOf(model, Canvas);
        var own = Ids is null ? executor : new PartExecutor(executor, 0, 2);
        var planner = guide is null
            ? model.Plan(Canvas, Window, Picture.Encoding, own)
            : DrawElements.Plan((CoherentModel)model, Canvas, guide, Picture.Encoding, own);
        await Picture.WriteAsync(planner, Window, own);
        if (Ids is not null)
        {
            await Ids.WriteAsync(source!, Canvas, guide, Window, new PartExecutor(executor, 1, 2));
        }
    }

    public async Task<JobReport> DrawAsync(IModel model, IExecutor executor)
    {
        await WriteAsync(model, null, executor);
        var tiles = model.Tiles && Window.Size == Canvas.Period;
        var (ending, method) = (tiles ? ", seamless" : "", Fact.Of("method", model.Method));
        if (model is BlendModel blend)
        {
            return Picture.Report(ending + RemarkOn(blend), method);
        }

        if (model is not CoherentModel { Elements: { } elements } coherent)
        {
            return Picture.Report(ending, method);
        }

        return coherent.LaysElements(Canvas)
            ? Picture.Report($"{ending}, from {elements}", [method, .. ElementChoice.FactsOf(elements)])
            : Picture.Report($"{ending}, quilted because this size holds no whole elements", method);
    }

    private string RemarkOn(BlendModel blend)
    {
        var leads = blend.PossibleLeads().Select(input => blend.Parts[input].Own)
            .Where(lead => lead.Elements is not null).ToArray();
        return leads is [] ? ""
            : Array.Find(leads, lead => !lead.LaysElements(Canvas)) is { } quilted
                ? $", quilted from {quilted.Elements} because this size holds none whole"
                : $", from {string.Join(" and ", leads.Select(lead => lead.Elements))}";
    }
}

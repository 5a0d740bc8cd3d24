using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Showing;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Says how an image, a material or a model is understood. A file is known by its content.</summary>
internal sealed record InfoJob(string Input, InputSettings Reading) : IJob
{
    /// <summary>A file in which to draw what is found.</summary>
    public string? Preview { get; init; }

    public bool FindsElements { get; init; } = true;

    public IReadOnlyList<string> Inputs => Reading.Beside([Input]);

    public IReadOnlyList<string> Outputs => Preview is null ? [] : [Preview];

    public void Validate() => new OutputSettings(Preview: Preview).Validate();

    public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor) => IsModel(files)
        ? DescribeAsync(files.ReadModel(Input), files, executor)
        : DescribeAsync(Read(files, executor), files, executor);

    private Material Read(IJobFiles files, IExecutor executor) =>
        new MaterialReader(files, Reading.Roles, executor.Threads) { WarnsOfLeftOut = false }.ReadAll([Input])[0];

    private bool IsModel(IJobFiles files)
    {
        using var input = files.List(Input) is null ? files.OpenInput(Input) : null;
        return input is not null && ModelSignature.Starts(input);
    }

    private async Task<JobReport> DescribeAsync(StoredModel stored, IJobFiles files, IExecutor executor)
    {
        var (model, set) = stored;
        var coherent = model as CoherentModel;
        if (Reading.Joints is not null || !FindsElements)
        {
            throw new OptionException(
                $"{ElementChoice.Option} is for a sample, and {Input} is a model. Give it to `train`.");
        }

        if (Preview is not null)
        {
            var (image, elements, lattice) = coherent is null
                ? throw new OptionException(
                    $"{JobOptions.Preview} draws over the one sample of a {CoherentMethod.MethodName} model, and "
                    + $"{Input} is another kind. Name its sample.")
                : (coherent.Exemplar, coherent.Elements, coherent.Lattice);
            await DrawAsync(image, set, elements, lattice, files, executor);
        }

        string[] maps = set.IsFolder ? [.. set.Maps.Select(map => LineOf(map, model.ExemplarSize))] : [];
        return new JobReport(
            $"{Input}: {model.Method} model of {model.ExemplarSize} {set}",
            [Fact.Of("kind", "model"), .. FileDescription.FactsOf(model, set)])
        {
            Details =
                [.. maps, .. LinesOf(coherent?.Lattice), .. LinesOf(coherent?.Elements), $"revision: {model.Revision}"],
        };
    }

    private async Task<JobReport> DescribeAsync(Material material, IJobFiles files, IExecutor executor)
    {
        var set = material.Set;
        var role = set.IsFolder || set.Maps[0].Role == MapRole.Colour ? "" : $", {MeaningOf(set.Maps[0])}";
        var sizes = Array.ConvertAll(material.Images, image => image.Size);
        var stack = await Reading.PrepareAsync(material, Revisions.Newest, files, executor);
        var lattice = LatticeFinder.Find(stack);
        var (elements, mayHaveJoints) =
            FindsElements ? ElementFinder.Find(stack.Image, JointChannels.Of(set), stack.Joints?.Image) : default;
        ElementChoice.RequireMarked(elements, stack);
        if (mayHaveJoints && ElementWarnings.HasJoints(stack.Image, set))
        {
            files.Warn($"{Input} shows joints, but no whole elements were found. {ElementWarnings.Remedy}");
        }

        if (Preview is not null)
        {
            await DrawAsync(stack.Image, set, elements, lattice, files, executor);
        }

        string[] maps = set.IsFolder ? [.. set.Maps.Zip(sizes, LineOf)] : [];
        return new JobReport(
            $"{Input}: {material.Size} {set}{role}",
            [Fact.Of("kind", set.IsFolder ? "material" : "image"),
                .. FileDescription.FactsOf(material.Size, set, sizes),
                Fact.Of("lattice", Lattice.TextOf(lattice)), .. ElementChoice.FactsOf(elements)])
        {
            Details = [.. maps, .. LinesOf(lattice), .. LinesOf(elements)],
        }.WithLeftOut([material], listsAll: true);
    }

    private Task DrawAsync(
        Image stack, MapSet set, IElements? elements, Lattice? lattice, IJobFiles files, IExecutor executor)
    {
        if (elements is null && lattice is null)
        {
            files.Warn($"{Input} shows neither elements nor a lattice, so {Preview} is the bare sample.");
        }

        return new PictureOutput(Preview!, MapSet.Plain(Outlines.Format), stack.Size, OutputSettings.Default, files)
            .WriteAsync(Outlines.Over(stack, set, elements, lattice), Window.Whole(stack.Size), executor);
    }

    private static string[] LinesOf(Lattice? lattice) => lattice is null
        ? []
        : [$"lattice: {Lattice.TextOf(lattice)} ({(lattice.Waves.IsCourses ? "courses" : "cells")}, in pixels)"];

    private static string[] LinesOf(IElements? elements) => elements is null ? [] : [$"elements: {elements}"];

    private static string LineOf(Map map, Size size) => $"{map.File}: {MeaningOf(map)}, {size} {map.Pixels}";

    private static string MeaningOf(Map map) =>
        $"{map.Role.Name()} ({map.Space}{(map.Profile.Length > 0 ? ", ICC profile" : "")}"
        + $"{(map.AlphaIsData ? ", data in alpha" : "")})";
}

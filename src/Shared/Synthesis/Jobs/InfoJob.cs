using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Says how an image, a material or a model is understood. A file is known by its content.</summary>
internal sealed record InfoJob(string Input, InputSettings Reading) : IJob
{
    public IReadOnlyList<string> Inputs => [Input];

    public IReadOnlyList<string> Outputs => [];

    public void Validate()
    {
        // Any name will do.
    }

    public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor) =>
        Task.FromResult(IsModel(files) ? Describe(files.ReadModel(Input)) : Describe(Read(files, executor)));

    private Material Read(IJobFiles files, IExecutor executor) =>
        new MaterialReader(files, Reading.Roles, executor.Threads) { WarnsOfLeftOut = false }.ReadAll([Input])[0];

    private bool IsModel(IJobFiles files)
    {
        using var input = files.List(Input) is null ? files.OpenInput(Input) : null;
        return input is not null && ModelSignature.Starts(input);
    }

    private JobReport Describe(StoredModel stored)
    {
        var (model, set) = stored;
        var coherent = model as CoherentModel;
        string[] maps = set.IsFolder ? [.. set.Maps.Select(map => LineOf(map, model.ExemplarSize))] : [];
        return new JobReport(
            $"{Input}: {model.Method} model of {model.ExemplarSize} {set}",
            [Fact.Of("kind", "model"), .. FileDescription.FactsOf(model, set)])
        {
            Details =
                [.. maps, .. LinesOf(coherent?.Lattice), .. LinesOf(coherent?.Elements), $"revision: {model.Revision}"],
        };
    }

    private JobReport Describe(Material material)
    {
        var set = material.Set;
        var role = set.IsFolder || set.Maps[0].Role == MapRole.Colour ? "" : $", {MeaningOf(set.Maps[0])}";
        var sizes = Array.ConvertAll(material.Images, image => image.Size);
        var stack = material.Stack();
        var lattice = LatticeFinder.Find(stack);
        var elements = ElementFinder.Find(stack.Image, JointChannels.Of(set), lattice).Elements;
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

    private static string[] LinesOf(Lattice? lattice) => lattice is null
        ? []
        : [$"lattice: {Lattice.TextOf(lattice)} ({(lattice.Waves.IsCourses ? "courses" : "cells")}, in pixels)"];

    private static string[] LinesOf(IElements? elements) => elements is null ? [] : [$"elements: {elements}"];

    private static string LineOf(Map map, Size size) => $"{map.File}: {MeaningOf(map)}, {size} {map.Pixels}";

    private static string MeaningOf(Map map) =>
        $"{map.Role.Name()} ({map.Space}{(map.Profile.Length > 0 ? ", ICC profile" : "")}"
        + $"{(map.AlphaIsData ? ", data in alpha" : "")})";
}

using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// A coherent model's part of a model file, as docs/model-format.md gives it. The kernels check no bounds, so reading
/// checks everything that they rely on.
/// </summary>
internal static class CoherentFormat
{
    public const int MaxLevels = 12;

    /// <summary>Leaves room to take a potential off any distance without overflow.</summary>
    public const int MaxPotential = 1 << 28;

    private const int MaxExemplarSide = 1 << 14;
    private const int MaxPasses = 32;

    public static void Write(CoherentModel model, ModelWriter writer)
    {
        writer.WriteImage(model.Exemplar);
        writer.WriteList(model.Levels, level => WriteLevel(level, writer));
    }

    public static CoherentModel Read(ModelReader reader)
    {
        var exemplar = reader.ReadImage("its exemplar");
        ModelReader.Require(Math.Max(exemplar.Width, exemplar.Height) <= MaxExemplarSide, "its exemplar's size");
        return new CoherentModel(
            exemplar, reader.ReadList("its levels", 1, MaxLevels, depth => ReadLevel(reader, exemplar.Size, depth)));
    }

    private static void WriteLevel(Level level, ModelWriter writer)
    {
        writer.WriteImage(level.Patches.Map.Features);
        writer.WriteInt(level.Patches.Stride);
        writer.WriteInt(level.Patches.Margin);
        writer.WriteInt(level.Patches.Bins.Width);
        writer.WriteInt(level.Patches.Bins.Height);
        writer.WriteInt(level.Patches.ContrastCredit);
        writer.WriteArray<byte>(level.Profile);
        writer.WriteArray<int>(level.Similar?.Steps ?? []);
        writer.WriteList(level.Passes, pass =>
        {
            writer.WriteFlag(pass.Jumps);
            writer.WriteFlag(pass.Shifts);
            writer.WriteFlag(pass.SkipsSettled);
            writer.WriteArray<int>(pass.Potentials);
        });
    }

    private static Level ReadLevel(ModelReader reader, Size exemplar, int depth)
    {
        var table = ReadPatches(reader, new Size(exemplar.Width >> depth, exemplar.Height >> depth), depth == 0);
        var profile = reader.ReadArray<byte>("a vote profile", Patch.Side);
        ModelReader.Require(!profile.Contains((byte)0), "a vote profile");

        var similar = ReadSimilar(reader, table);
        var passes = reader.ReadList("a list of passes", 0, MaxPasses, _ => new Pass(
            reader.ReadFlag("a pass"),
            reader.ReadFlag("a pass"),
            reader.ReadFlag("a pass"),
            reader.ReadArray<int>("a list of potentials", table.BinCount)));
        foreach (var pass in passes)
        {
            ModelReader.Require(similar is not null || !pass.Jumps, "a pass");
            ModelReader.Require(!pass.Potentials.ContainsAnyExceptInRange(-MaxPotential, MaxPotential), "a potential");
        }

        return new Level(table, profile, similar, passes);
    }

    private static PatchTable ReadPatches(ModelReader reader, Size size, bool finest)
    {
        var features = reader.ReadImage("a feature map");
        ModelReader.Require(features.Size == size && features.Format == FeatureMap.Format, "a feature map");
        for (var y = 0; y < features.Height; y++)
        {
            ModelReader.Require(!features.Row(y).ContainsAnyExceptInRange<byte>(0, Patch.MaxFeature), "a feature");
        }

        // The painter reads half a cell past each cell of the finest level.
        var stride = reader.ReadInt("a stride", 2, 4);
        var margin = reader.ReadInt("a margin", finest ? stride / 2 : 0, Patch.Side);
        ModelReader.Require(stride != 3 && Math.Min(size.Width, size.Height) >= stride + (2 * margin), "a stride");

        var bins = new Size(
            reader.ReadInt("a count of bins", 1, PatchTable.MaxBinsPerSide),
            reader.ReadInt("a count of bins", 1, PatchTable.MaxBinsPerSide));
        return new PatchTable(new FeatureMap(features), stride, margin, bins, reader.ReadInt("a credit", 0, 100));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SimilarPatches? ReadSimilar(ModelReader reader, PatchTable table)
    {
        var groups = SimilarPatches.GroupsOf(table.Map.Size);
        var count = (int)groups.Area * SimilarPatches.Count;
        var steps = reader.ReadArray<int>("a table of similar patches", 0, count);
        if (steps.Length == 0)
        {
            return null;
        }

        ModelReader.Require(steps.Length == count, "a table of similar patches");
        for (var i = 0; i < steps.Length; i++)
        {
            var (row, column) = Math.DivRem(i / SimilarPatches.Count, groups.Width);
            var target = table.Clamp(2 * column, 2 * row) + steps[i];
            ModelReader.Require(target == table.Clamp(Position.X(target), Position.Y(target)), "a similar patch");
        }

        return new SimilarPatches(groups.Width, steps);
    }
}

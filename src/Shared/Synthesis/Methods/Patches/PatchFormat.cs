using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>The body of a <c>texto</c> or <c>gmm</c> model file, as docs/model-format.md lays it out.</summary>
internal static class PatchFormat
{
    public const int MaxSources = 64, MaxLevels = 10, MinSide = 2, MaxSide = 15, MaxCandidates = 1 << 17;

    private const int MaxImageSide = 1 << 14;

    /// <summary>Below this, the weights at a patch's edge would all be zero.</summary>
    private const float MinSpread = 0.25f;

    private enum MapKind
    {
        Nearest,
        Tree,
        Mixture,
    }

    public static void Write(PatchModel model, ModelWriter writer)
    {
        writer.WriteList(model.Sources.Images, writer.WriteImage);
        writer.WriteArray<float>(model.Sources.Weights);
        model.Sources.Palette.Write(writer);
        writer.WriteList(model.Stages, stage => WriteStage(stage, writer));
    }

    public static PatchModel Read(string method, ModelReader reader, int revision)
    {
        var sources = ReadSources(reader);
        var stages = reader.ReadList("its stages", 1, 2 * MaxLevels, _ => ReadStage(reader, sources));
        var steps = stages.Zip(stages.Skip(1), (coarser, finer) => coarser.Level - finer.Level);
        ModelReader.Require(stages[^1].Level == 0 && steps.All(step => step is 0 or 1), "the order of its stages");
        return new PatchModel(method, sources, stages, revision);
    }

    private static void WriteStage(Stage stage, ModelWriter writer)
    {
        writer.WriteInt(stage.Level);
        writer.WriteInt(stage.Side);
        writer.WriteArray<float>([stage.Spread]);
        writer.WriteArray<int>(stage.Corners);
        if (stage.Tree is { } tree)
        {
            writer.WriteInt((int)MapKind.Tree);
            LaguerreTreeFormat.Write(tree, writer);
        }
        else if (stage.MixtureMap is { } map)
        {
            writer.WriteInt((int)MapKind.Mixture);
            MixtureMapFormat.Write(map, writer);
        }
        else
        {
            writer.WriteInt((int)MapKind.Nearest);
        }
    }

    private static Sources ReadSources(ModelReader reader)
    {
        var images = reader.ReadList("its exemplars", 1, MaxSources, _ => reader.ReadImage("an exemplar"));
        ModelReader.Require(
            images.All(
                image => image.Format == images[0].Format && Math.Max(image.Width, image.Height) <= MaxImageSide),
            "an exemplar's format");

        var weights = reader.ReadArray<float>("its weights", images.Length);
        ModelReader.Require(weights.All(weight => weight is > 0 and <= 2), "a weight");
        return new Sources(images, weights, Palette.Read(reader, images[0].Format.Channels, Palette.MaxGuideChannels));
    }

    private static Stage ReadStage(ModelReader reader, Sources sources)
    {
        var level = reader.ReadInt("a stage's level", 0, MaxLevels - 1);
        var side = reader.ReadInt("a patch's side", MinSide, MaxSide);
        var spread = reader.ReadArray<float>("a vote's spread", 1)[0];
        var corners = reader.ReadArray<int>("its candidates", sources.Count, MaxCandidates * sources.Count);
        ModelReader.Require(spread is 0 or (>= MinSpread and <= MaxSide), "a vote's spread");
        ModelReader.Require(
            corners.Length % sources.Count == 0
            && corners.Index().All(
                corner => Fits(corner.Item, side, sources.SizeOf(corner.Index % sources.Count, level))),
            "a candidate");

        var kind = (MapKind)reader.ReadInt("a stage's map", 0, (int)MapKind.Mixture);
        return new Stage(
            level,
            side,
            spread,
            corners,
            kind == MapKind.Tree ? LaguerreTreeFormat.Read(reader, sources.Patches(level, side, corners)) : null,
            kind == MapKind.Mixture
                ? MixtureMapFormat.Read(reader, side * side * sources.Palette.GuideChannels)
                : null);
    }

    private static bool Fits(int corner, int side, Size size) =>
        Sources.Unpack(corner) is (var x, >= 0 and var y) && x + side <= size.Width && y + side <= size.Height;
}

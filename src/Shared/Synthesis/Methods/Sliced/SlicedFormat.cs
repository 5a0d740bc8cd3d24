using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// The body of a <c>sliced</c> or <c>heeger-bergen</c> model file, as docs/model-format.md lays it out.
/// </summary>
internal static class SlicedFormat
{
    private const int MaxBases = 1024, MaxSteps = 64, MaxShapes = 256, MaxBlockSide = 8, MaxExemplarSide = 1 << 14;

    /// <summary>The channels have unit variance, so no real value comes near this.</summary>
    private const float MaxValue = 1e9f;

    public static void Write(SlicedModel model, ModelWriter writer)
    {
        var recipe = model.Recipe;
        writer.WriteInt(model.ExemplarSize.Width);
        writer.WriteInt(model.ExemplarSize.Height);
        writer.WriteFormat(model.Format);
        model.Palette.Write(writer);
        Array.ForEach([recipe.Scales, recipe.Iterations, recipe.Bases, recipe.Steps], writer.WriteInt);
        writer.WriteArray<float>(model.Colours.Values);
        writer.WriteList([.. recipe.Shapes.Zip(model.Blocks)], entry =>
        {
            writer.WriteArray<int>(entry.First.Frames);
            writer.WriteInt(entry.First.Side);
            writer.WriteArray<float>(entry.Second.Values);
        });
        writer.WriteList(recipe.Rounds, round => writer.WriteArray<int>(round));
    }

    public static SlicedModel Read(string method, ModelReader reader, int revision)
    {
        var size =
            new Size(reader.ReadInt("its size", 1, MaxExemplarSide), reader.ReadInt("its size", 1, MaxExemplarSide));
        var format = reader.ReadFormat("its pixel format");
        var palette = Palette.Read(reader, format.Channels, format.Channels);
        var scales = reader.ReadInt("its scales", 1, SlicedRecipe.MaxScales);
        var iterations = reader.ReadInt("its iterations", 1, SlicedRecipe.MaxIterations);
        var (bases, steps) = (reader.ReadInt("its bases", 0, MaxBases), reader.ReadInt("its steps", 1, MaxSteps));
        var colours = ReadCloud(reader, palette.GuideChannels);
        var entries = reader.ReadList("its distributions", 1, MaxShapes, _ =>
        {
            var shape = ReadShape(reader, SteerablePyramid.FramesOf(scales));
            return (Shape: shape, Cloud: ReadCloud(reader, shape.Dimension(palette.GuideChannels)));
        });
        var rounds = reader.ReadList("its rounds", 1, MaxShapes, _ => reader.ReadArray<int>("a round", 0, MaxShapes));
        ModelReader.Require(rounds.All(round => !round.ContainsAnyExceptInRange(0, entries.Length - 1)), "a round");

        var recipe =
            new SlicedRecipe(scales, iterations, bases, steps, [.. entries.Select(entry => entry.Shape)], rounds);
        return new SlicedModel(
            method, size, format, palette, recipe, colours, [.. entries.Select(entry => entry.Cloud)], revision);
    }

    private static BlockShape ReadShape(ModelReader reader, int frameCount)
    {
        var frames = reader.ReadArray<int>("a block's frames", 1, frameCount);
        ModelReader.Require(
            frames[0] >= 0 && frames[^1] < frameCount && frames.Order().Distinct().SequenceEqual(frames)
            && SteerablePyramid.ScaleOf(frames[^1]) - SteerablePyramid.ScaleOf(frames[0]) <= 1,
            "a block's frames");
        return new BlockShape(frames, reader.ReadInt("a block's side", 1, MaxBlockSide));
    }

    private static Points ReadCloud(ModelReader reader, int dimension)
    {
        var values = reader.ReadArray<float>("a distribution", dimension, int.MaxValue);
        ModelReader.Require(
            values.Length % dimension == 0
                && Array.TrueForAll(values, value => Math.Abs(value) <= MaxValue), "a distribution");
        return new Points(dimension, values);
    }
}

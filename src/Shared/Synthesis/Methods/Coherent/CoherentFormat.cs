using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>
/// A coherent model's part of a model file, as docs/model-format.md gives it. The kernels check no bounds, so reading
/// checks everything that they rely on.
/// </summary>
internal static class CoherentFormat
{
    /// <summary>The first version of the envelope that holds this body.</summary>
    public const int FirstVersion = 3;

    public const int MaxExemplarSide = 1 << 14;

    private const int MaxShift = 12, MaxSweeps = 8, MaxPercent = 10_000;

    /// <summary>The most pixels of features that a piece may span, which bounds the work and the sums.</summary>
    private const int MaxCoarseSide = 32, MaxFineSide = 512;

    public static void Write(CoherentModel model, ModelWriter writer)
    {
        writer.WriteImage(model.Exemplar);
        writer.WriteInt(model.PieceSide);
        foreach (var map in new[] { model.Coarse, model.Fine })
        {
            writer.WriteInt(map.Shift);
            writer.WriteImage(map.Features);
        }

        writer.WriteInt(model.Tones.Shift);
        writer.WriteImage(model.Tones.Means);
        writer.WriteInt(model.Rules.Sweeps);
        writer.WriteInt(model.Rules.Reuse);
        writer.WriteInt(model.Rules.Jitter);
        writer.WriteInt(model.Rules.Continuation);
        writer.WriteArray<float>(model.Emphasis);
        LatticeFormat.Write(model.Lattice, writer);
    }

    public static CoherentModel Read(ModelReader reader, int revision)
    {
        var exemplar = reader.ReadImage("its exemplar");
        ModelReader.Require(Math.Max(exemplar.Width, exemplar.Height) <= MaxExemplarSide, "its exemplar's size");

        var side = reader.ReadInt("its pieces' side", PieceScale.MinSide, PieceScale.MaxSide(exemplar.Size));
        var coarse = ReadFeatures(reader, exemplar.Size, side, MaxCoarseSide);
        var fine = ReadFeatures(reader, exemplar.Size, side, MaxFineSide);
        var (shift, means) =
            ReadShrunken(reader, "its tones", exemplar.Size, new(exemplar.Format.Channels, SampleType.Float32));
        var rules = new PlacementRules(
            reader.ReadInt("its sweeps", 1, MaxSweeps),
            reader.ReadInt("a penalty", 0, MaxPercent),
            reader.ReadInt("a penalty", 0, MaxPercent),
            reader.ReadInt("a penalty", 0, MaxPercent));
        return new CoherentModel(exemplar, side, coarse, fine, new ToneMap(means, shift), rules, revision)
        {
            Emphasis = ReadEmphasis(reader, exemplar.Format.Channels),
            Lattice = LatticeFormat.Read(reader),
        };
    }

    private static float[] ReadEmphasis(ModelReader reader, int channels)
    {
        var weights = reader.ReadArray<float>("its emphasis", 0, channels);
        ModelReader.Require(
            weights.Length % channels == 0 && Array.TrueForAll(weights, float.IsFinite), "its emphasis");
        return weights;
    }

    private static FeatureMap ReadFeatures(ModelReader reader, Size exemplar, int side, int mostAcrossPiece)
    {
        var (shift, features) = ReadShrunken(reader, "a feature map", exemplar, FeatureMap.Format);
        var across = side >> shift;
        ModelReader.Require(
            across <= mostAcrossPiece && (shift == 0 || across >= PieceScale.MinCoarseSide), "a feature map");
        for (var y = 0; y < features.Height; y++)
        {
            ModelReader.Require(!features.Row(y).ContainsAnyExceptInRange<byte>(0, FeatureMap.MaxFeature), "a feature");
        }

        return new FeatureMap(features, shift);
    }

    private static (int Shift, Image Image) ReadShrunken(
        ModelReader reader, string what, Size exemplar, PixelFormat format)
    {
        var (shift, image) = (reader.ReadInt(what, 0, MaxShift), reader.ReadImage(what));
        ModelReader.Require(
            image.Size == new Size(exemplar.Width >> shift, exemplar.Height >> shift) && image.Format == format, what);
        return (shift, image);
    }
}

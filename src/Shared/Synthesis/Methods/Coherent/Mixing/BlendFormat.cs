using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>A coherent blend's part of a model file, as docs/model-format.md gives it.</summary>
internal static class BlendFormat
{
    /// <summary>Starts a blend. A plain model starts with its exemplar's width, which is never this.</summary>
    public const int Mark = 0;

    private const int MaxShift = 4;

    public static void Write(BlendModel model, ModelWriter writer)
    {
        writer.WriteInt(Mark);
        writer.WriteArray<float>(model.Shares);
        writer.WriteInt(model.Shift);
        foreach (var (own, analysis, moments) in model.Parts)
        {
            own.Write(writer);
            writer.WriteImage(analysis.Shapes);
            writer.WriteArray<float>([analysis.Structure]);
            writer.WriteArray<ChannelMoments>(analysis.Channels);
            if (analysis.HasJoints)
            {
                writer.WriteArray<ShapeScale>(analysis.Scales);
            }

            writer.WriteArray<double>(moments.Means);
            writer.WriteArray<double>(moments.Covariances);
        }

        writer.WriteFlag(model.Map is not null);
        if (model.Map is not null)
        {
            writer.WriteImage(model.Map.Image);
        }
    }

    /// <summary>Reads what follows the <see cref="Mark"/>.</summary>
    public static BlendModel Read(ModelReader reader, int revision)
    {
        var shares = reader.ReadArray<float>("its weights", 2, IMixingMethod.MaxSamples);
        ModelReader.Require(shares.All(share => share is >= 0 and <= 1) && shares.Sum() > 0.5f, "its weights");

        var shift = reader.ReadInt("its patches' scale", 0, MaxShift);
        BlendPart[] parts = [.. shares.Select(_ => ReadPart(reader, shares.Length, shift, revision))];
        ModelReader.Require(parts.All(part => part.Own.Format == parts[0].Own.Format), "a sample's format");

        var map = reader.ReadFlag("its map") ? new WeightMap(reader.ReadImage("its map"), parts.Length) : null;
        ModelReader.Require(map is null || WeightMap.CanWeigh(map.Image.Format, parts.Length), "its map");
        return new BlendModel(parts, shares, map);
    }

    private static BlendPart ReadPart(ModelReader reader, int inputs, int shift, int revision)
    {
        var own = CoherentModel.Read(reader, revision);
        var shapes = reader.ReadImage("a sample's shapes");
        ModelReader.Require(
            shapes.Size == own.ExemplarSize && shapes.Format == Shapes.Format
            && Math.Min(shapes.Width, shapes.Height) >= ShapeTransfer.Reach(shift),
            "a sample's shapes");
        for (var y = 0; y < shapes.Height; y++)
        {
            ModelReader.Require(!shapes.Row(y).ContainsAnyExceptInRange<byte>(0, FeatureMap.MaxFeature), "a shape");
        }

        var (structure, channels) = (reader.ReadArray<float>("a sample's structure", 1)[0], own.Format.Channels);
        ModelReader.Require(structure is >= 0 and <= float.MaxValue, "a sample's structure");
        var moments = reader.ReadArray<ChannelMoments>("a sample's moments", channels);
        var scales = own.Elements is null ? [] : reader.ReadArray<ShapeScale>("a sample's scales", Shapes.Joint);
        return new BlendPart(
            own,
            new ExemplarAnalysis(shapes, shift, structure, moments, scales),
            new LayerMoments(
                reader.ReadArray<double>("the layers' means", inputs * channels),
                reader.ReadArray<double>("the layers' covariances", Bands.Count * channels * inputs * inputs)));
    }
}

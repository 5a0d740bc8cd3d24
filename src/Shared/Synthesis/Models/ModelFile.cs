using System.Buffers.Binary;
using System.IO.Hashing;
using TexCluster.Imaging;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Models;

/// <summary>
/// The <c>.texmodel</c> envelope: signature, version, method, revision, the method's own values, maps, checksum.
/// </summary>
internal static class ModelFile
{
    public const string Extension = ".texmodel";
    public const int Version = 4;

    private const int FirstVersionWithRevision = 4;
    private const int ChecksumBytes = sizeof(uint);

    public static bool IsModelName(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <param name="maps">What the model's channels are; by default, one plain picture.</param>
    public static void Write(IModel model, Stream output, MapSet? maps = null)
    {
        var writer = new ModelWriter(output);
        writer.WriteBytes(ModelSignature.Bytes);
        writer.WriteInt(Version);
        writer.WriteText(model.Method);
        writer.WriteInt(model.Revision);
        model.Write(writer);
        MapSetFormat.Write(maps ?? MapSet.Plain(model.Format), writer);
        writer.WriteChecksum();
    }

    public static IModel Read(IReadOnlyList<IMethod> methods, string name, Stream input) =>
        ReadStored(methods, name, input).Model;

    public static StoredModel ReadStored(IReadOnlyList<IMethod> methods, string name, Stream input)
    {
        if (!ModelSignature.Starts(input))
        {
            throw new BadInputException(
                $"{name} is not a TexCluster model. Make one with `texcluster train`, or give an image to `synth`.");
        }

        try
        {
            // Every version ends in the same checksum, so damage is never mistaken for a newer file.
            var reader = new ModelReader(input, VerifyChecksum(input));
            input.Position = ModelSignature.Bytes.Length;
            var version = reader.ReadInt("its version", 1, int.MaxValue);
            var model = ReadMethod(methods, name, version, reader).Read(reader, ReadRevision(name, version, reader));
            var maps = version == 1 ? MapSet.Plain(model.Format) : MapSetFormat.Read(reader, model.Format, version);
            ModelReader.Require(reader.Remaining == 0, "its length");
            return new StoredModel(model, maps);
        }
        catch (InvalidDataException damage)
        {
            throw new BadInputException(
                $"{name} is damaged: {damage.Message}. Copy it again from its source, or train it again.", damage);
        }
    }

    private static IMethod ReadMethod(IReadOnlyList<IMethod> methods, string name, int version, ModelReader reader)
    {
        if (version > Version)
        {
            throw new BadInputException(
                $"{name} has model format {version}, and this TexCluster reads up to {Version}. Update TexCluster.");
        }

        var text = reader.ReadText("its method");
        var method = methods.FirstOrDefault(known => known.Name == text) ?? throw new BadInputException(
            $"{name} uses the method '{text}', which this TexCluster does not have. Update TexCluster.");
        return version >= method.FirstModelVersion
            ? method
            : throw new BadInputException($"{name} is a {text} model from before the first release. Train it again.");
    }

    private static int ReadRevision(string name, int version, ModelReader reader)
    {
        var revision = version < FirstVersionWithRevision
            ? Revisions.First
            : reader.ReadInt("its revision", Revisions.First, int.MaxValue);
        return revision <= Revisions.Newest ? revision : throw new BadInputException(
            $"{name} is a model of revision {revision}, and this TexCluster draws revisions up to {Revisions.Newest}. "
            + "Update TexCluster.");
    }

    /// <returns>The position of the checksum.</returns>
    private static long VerifyChecksum(Stream input)
    {
        var end = input.Length - ChecksumBytes;
        var checksum = new Crc32();
        var buffer = new byte[1 << 16];
        for (var left = end; left > 0; left -= buffer.Length)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            input.ReadExactly(part);
            checksum.Append(part);
        }

        input.ReadExactly(buffer.AsSpan(0, ChecksumBytes));
        return BinaryPrimitives.ReadUInt32LittleEndian(buffer) == checksum.GetCurrentHashAsUInt32()
            ? end
            : throw new InvalidDataException("its checksum does not match, so it was cut short or changed");
    }
}

/// <summary>What a model file holds.</summary>
internal sealed record StoredModel(IModel Model, MapSet Maps);

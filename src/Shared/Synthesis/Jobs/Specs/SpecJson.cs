using System.Buffers;
using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Jobs.Specs;

/// <summary>A <see cref="JobSpec"/> as JSON: its version, its command, and a field for each option.</summary>
internal static class SpecJson
{
    public const string Version = "version", Command = "command", Batch = "batch";

    private const string SampleThumbnail = "sample_thumbnail", Items = "items";

    private static readonly JobOption Thumbnail = JobOptions.Output with { Name = "thumbnail" };

    public static JsonElement Write(JobSpec spec)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber(Version, JobSpec.Version);
            json.WriteString(Command, spec.Command.Name);
            Array.ForEach(spec.Values, pair => Write(json, pair.Option, pair.Value));
            if (spec.Batch is { } batch)
            {
                Write(json, batch);
            }

            json.WriteEndObject();
        }

        return JsonElement.Parse(bytes.WrittenSpan);
    }

    /// <param name="commands">The kinds of job that are known, by default all.</param>
    public static JobSpec Read(JsonElement json, IReadOnlyList<JobCommand>? commands = null)
    {
        try
        {
            return ReadFields(FieldsOf(json, "a job's spec"), commands ?? JobCommands.All);
        }
        catch (InvalidOperationException failure)
        {
            throw new BadInputException("the spec has a name that is not valid Unicode. Write it as UTF-8.", failure);
        }
    }

    private static JobSpec ReadFields(Dictionary<string, JsonElement> fields, IReadOnlyList<JobCommand> commands)
    {
        if (fields.Remove(Version, out var version) && version.GetRawText() != $"{JobSpec.Version}")
        {
            throw new BadInputException(
                $"the spec has version {version}, and this TexCluster reads {JobSpec.Version}. Update TexCluster.");
        }

        var command = fields.Remove(Command, out var name)
            ? commands.FirstOrDefault(known => known.Name == $"{name}")
            : null;
        var batch = fields.Remove(Batch, out var part) ? ReadBatch(part) : null;
        return command is null
            ? throw new BadInputException(
                $"the spec's command must be one of {string.Join(", ", commands.Select(known => known.Name))}.")
            : command.Read(fields, ValueOf) with { Batch = batch };
    }

    /// <summary>By the names of options. A field that is null is left out.</summary>
    private static Dictionary<string, JsonElement> FieldsOf(JsonElement json, string what)
    {
        var fields = new Dictionary<string, JsonElement>();
        foreach (var field in json.ValueKind == JsonValueKind.Object
            ? json.EnumerateObject()
            : throw new BadInputException($"{what} must be a JSON object."))
        {
            if (field.Value.ValueKind != JsonValueKind.Null
                && !fields.TryAdd(field.Name.Replace('_', '-'), field.Value))
            {
                throw new BadInputException($"{what} has {field.Name} twice. Keep one.");
            }
        }

        return fields;
    }

    private static object ValueOf(JobOption option, JsonElement json)
    {
        int[] Parts(params string[] names) => json.GetPropertyCount() == names.Length
            ? Array.ConvertAll(names, name => json.GetProperty(name).GetInt32())
            : throw new FormatException();
        static double Finite(JsonElement number) =>
            number.GetDouble() is var value && double.IsFinite(value) ? value : throw new FormatException();

        try
        {
            return option.Kind switch
            {
                OptionKind.Flag => json.GetBoolean(),
                OptionKind.Integer => json.GetInt64(),
                OptionKind.Number => Finite(json),
                OptionKind.Seed => json.GetUInt64(),
                OptionKind.Inputs or OptionKind.Texts =>
                    json.EnumerateArray().Select(text => text.GetString() ?? throw new FormatException()).ToArray(),
                OptionKind.Weights => json.EnumerateArray().Select(Finite).ToArray(),
                OptionKind.Ranges => json.EnumerateArray().Select(number => number.GetInt32()).ToArray(),
                OptionKind.Size when Parts("width", "height") is [var width, var height] => new Size(width, height),
                OptionKind.Window when Parts("x", "y", "width", "height") is [var x, var y, var width, var height] =>
                    new Window(x, y, width, height),
                _ => json.GetString()!,
            };
        }
        catch (Exception failure) when (failure is InvalidOperationException or FormatException or KeyNotFoundException)
        {
            throw new OptionException($"{option} must be {ShapeOf(option.Kind)}.");
        }
    }

    private static string ShapeOf(OptionKind kind) => kind switch
    {
        OptionKind.Flag => "true or false",
        OptionKind.Integer => "a whole number",
        OptionKind.Seed => $"a whole number from 0 to {ulong.MaxValue}",
        OptionKind.Number => "a number",
        OptionKind.Inputs or OptionKind.Texts => "an array of strings",
        OptionKind.Weights => "an array of numbers",
        OptionKind.Ranges => "an array of whole numbers",
        OptionKind.Size => "an object with the whole numbers width and height",
        OptionKind.Window => "an object with the whole numbers x, y, width and height",
        _ => "a string",
    };

    private static BatchPart ReadBatch(JsonElement json)
    {
        static T? Field<T>(Dictionary<string, JsonElement> fields, JobOption option) =>
            fields.TryGetValue(option.Name, out var value) ? (T)option.Check(ValueOf(option, value))
            : option.IsRequired ? throw new OptionException($"{option} is missing from a part of a batch.") : default;

        var part = FieldsOf(json, Batch);
        var items = part.GetValueOrDefault(Items) is { ValueKind: JsonValueKind.Array } array
            && array.GetArrayLength() is > 0 and <= ItemGroup.MaxItems
            ? array.EnumerateArray().Select(item => FieldsOf(item, "an item"))
            : throw new BadInputException($"a part of a batch must have 1 to {ItemGroup.MaxItems} {Items}.");
        return new BatchPart(
            Field<string>(part, Thumbnail with { Name = SampleThumbnail.Replace('_', '-') })!,
            [
                .. items.Select(item => new GroupItem(
                    Field<string>(item, JobOptions.Output)!, Field<string>(item, Thumbnail)!,
                    Field<Size?>(item, JobOptions.Size), Field<ulong>(item, JobOptions.Seed))),
            ]);
    }

    private static void Write(Utf8JsonWriter json, BatchPart batch)
    {
        json.WriteStartObject(Batch);
        json.WriteString(SampleThumbnail, batch.SampleThumbnail);
        json.WriteStartArray(Items);
        foreach (var item in batch.Items)
        {
            json.WriteStartObject();
            Write(json, JobOptions.Output, item.Output);
            Write(json, Thumbnail, item.Thumbnail);
            Write(json, JobOptions.Size, item.Size);
            Write(json, JobOptions.Seed, item.Seed);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, JobOption option, object? value)
    {
        json.WritePropertyName(option.Field);
        WriteValue(json, value);
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case Array members:
                json.WriteStartArray();
                members.Cast<object>().ToList().ForEach(member => WriteValue(json, member));
                json.WriteEndArray();
                break;
            case null or string:
                json.WriteStringValue((string?)value);
                break;
            default:
                json.WriteRawValue(value switch
                {
                    bool flag => flag ? "true" : "false",
                    Size size => FormattableString.Invariant($$"""{"width":{{size.Width}},"height":{{size.Height}}}"""),
                    Window(var x, var y, var width, var height) =>
                        FormattableString.Invariant(
                            $$"""{"x":{{x}},"y":{{y}},"width":{{width}},"height":{{height}}}"""),
                    _ => FormattableString.Invariant($"{value}"),
                });
                break;
        }
    }
}

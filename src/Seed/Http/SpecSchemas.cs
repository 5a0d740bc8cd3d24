using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Seed.Http;

/// <summary>Describes each kind of job's spec in the OpenAPI document, from the declarations of its options.</summary>
internal static class SpecSchemas
{
    private const string Name = "JobSpec";

    public static void AddTo(OpenApiDocument document)
    {
        var kinds = new List<IOpenApiSchema>();
        foreach (var command in JobCommands.All)
        {
            var name = $"{char.ToUpperInvariant(command.Name[0])}{command.Name[1..]}Spec";
            document.AddComponent(name, Of(command));
            kinds.Add(new OpenApiSchemaReference(name, document));
        }

        document.AddComponent(
            Name, new OpenApiSchema { Description = "A job. Its command says which options it has.", OneOf = kinds });
        document.Components!.Schemas!.Remove("JsonElement");
        foreach (var holder in new[] { "JobRequest", "JobView" })
        {
            document.Components.Schemas[holder].Properties!["spec"] = new OpenApiSchemaReference(Name, document);
        }
    }

    private static OpenApiSchema Of(JobCommand command)
    {
        var properties = new Dictionary<string, IOpenApiSchema>
        {
            [SpecJson.Version] = new OpenApiSchema { Type = JsonSchemaType.Integer, Enum = [JobSpec.Version] },
            [SpecJson.Command] = new OpenApiSchema { Type = JsonSchemaType.String, Enum = [command.Name] },
            [SpecJson.Batch] =
                new OpenApiSchema { Type = JsonSchemaType.Object, Description = "Private to `texcluster batch`." },
        };
        foreach (var option in command.AllOptions)
        {
            // An option of the methods has a range and a default for each, which its description gives.
            var schema = ShapeOf(option, hasRange: command.Options.Contains(option));
            schema.Description = command.HelpOf(option);
            properties[option.Field] = schema;
        }

        var required = command.Options.Where(option => option.IsRequired || option.IsPositional)
            .Select(option => option.Field);
        return new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Description = command.Summary,
            Required = required.Prepend(SpecJson.Command).ToHashSet(),
            Properties = properties,
            AdditionalPropertiesAllowed = false,
        };
    }

    private static OpenApiSchema ShapeOf(JobOption option, bool hasRange)
    {
        string? Bound(double bound) => hasRange ? bound.ToString(CultureInfo.InvariantCulture) : null;
        OpenApiSchema Number(JsonSchemaType type) =>
            new() { Type = type, Minimum = Bound(option.Minimum), Maximum = Bound(option.Maximum) };
        static OpenApiSchema Plain(JsonSchemaType type) => new() { Type = type };
        static OpenApiSchema List(OpenApiSchema items) => new() { Type = JsonSchemaType.Array, Items = items };
        static OpenApiSchema Pixels(params string[] names) => new()
        {
            Type = JsonSchemaType.Object,
            Required = names.ToHashSet(),
            Properties = names.ToDictionary(name => name, IOpenApiSchema (_) => Plain(JsonSchemaType.Integer)),
        };

        return option.Kind switch
        {
            OptionKind.Flag => Plain(JsonSchemaType.Boolean),
            OptionKind.Integer => Number(JsonSchemaType.Integer),
            OptionKind.Number => Number(JsonSchemaType.Number),
            OptionKind.Seed => new() { Type = JsonSchemaType.Integer, Format = "uint64", Minimum = "0" },
            OptionKind.Inputs or OptionKind.Texts => List(Plain(JsonSchemaType.String)),
            OptionKind.Weights => List(Plain(JsonSchemaType.Number)),
            OptionKind.Ranges => List(Number(JsonSchemaType.Integer)),
            OptionKind.Size => Pixels("width", "height"),
            OptionKind.Window => Pixels("x", "y", "width", "height"),
            _ => new()
            {
                Type = JsonSchemaType.String,
                Enum = option.Choices?.Select(JsonNode (choice) => choice).ToList(),
            },
        };
    }
}

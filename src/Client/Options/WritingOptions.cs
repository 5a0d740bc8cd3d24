using System.CommandLine;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Materials.Writing;

namespace TexCluster.Client.Options;

/// <summary>The options that say how pictures are written.</summary>
internal sealed class WritingOptions
{
    public const string Picture = "The image to write; its extension picks the format.";
    public const string PictureOrFolder = $"{Picture} For a material, a folder.";
    public const string Formats = "png, jpg, tif, exr, tga or webp";

    private readonly TextOption format =
        new("--format", "EXT", $"For a material's maps: {Formats}. Default: each map's own.");

    private readonly TextOption preview =
        new("--preview", "FILE", "Also write the result repeated 3x3, and lit if it has a normal map.");

    public TextOption Depth { get; } = new("--depth", "BITS", "8, 16, half or float. Default: the input's.");

    public void AddTo(Command command)
    {
        command.Add(Depth);
        command.Add(format);
        command.Add(preview);
    }

    public OutputSettings Read(ParseResult parsed) => new(
        Depth.Find(parsed) is { } bits ? ToDepth(bits) : null,
        format.Find(parsed) is { } extension ? ToFormat(extension) : null,
        preview.Find(parsed)?.ToFile());

    private static Depth ToDepth(OptionText text) => text.Text.Trim().ToLowerInvariant() switch
    {
        "8" => Synthesis.Materials.Writing.Depth.Bits8,
        "16" => Synthesis.Materials.Writing.Depth.Bits16,
        "half" or "16f" => Synthesis.Materials.Writing.Depth.Half,
        "float" or "32" or "32f" => Synthesis.Materials.Writing.Depth.Float,
        _ => throw text.Refuse("is not a depth. Use 8, 16, half or float."),
    };

    private static ImageFormat ToFormat(OptionText text)
    {
        try
        {
            return ImageFormats.FromFileName($"map.{text.Text.Trim()}");
        }
        catch (BadInputException)
        {
            throw text.Refuse($"is not a format that can be written. Use {Formats}.");
        }
    }
}

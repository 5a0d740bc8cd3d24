using TexCluster.Imaging.Codecs;

namespace TexCluster.Synthesis.Options;

/// <summary>The options that the checks of jobs and settings speak of. A command may give one its own help.</summary>
internal static class JobOptions
{
    public static readonly JobOption Input =
        new("input", OptionKind.Input, "INPUT", "The sample: an image, or a folder or .zip of a material's maps.")
        {
            IsPositional = true,
        };

    public static readonly JobOption Output = new(
        "output", OptionKind.Output, "OUT",
        "The image to write; its extension picks the format. For a material, a folder.")
    {
        IsRequired = true,
    };

    public static readonly JobOption Size = new(
        "size", OptionKind.Size, "WxH", "The texture's size, such as 1024 or 1920x1080. Default: twice the sample's.");

    public static readonly JobOption Window =
        new("window", OptionKind.Window, "X,Y,WxH", "Draw only these pixels of the texture.");

    public static readonly JobOption Seed =
        new("seed", OptionKind.Seed, "N", "Each seed gives another picture.") { Default = 0UL };

    public static readonly JobOption Revision = JobOption.Integer(
        "revision", "The look of an earlier release: 1 is that of 0.1.",
        Revisions.First, Revisions.Newest, Revisions.Newest);

    public static readonly JobOption Preview = new(
        "preview", OptionKind.Output, "FILE", "Also write the result repeated 3x3, and lit if it has a normal map.");

    public static readonly JobOption IdMap = new(
        "id-map", OptionKind.Output, "FILE", "Also write a map with one flat colour for each brick, board or stone.");

    public static readonly JobOption Weights = new(
        "weights", OptionKind.Weights, "W,W", "Each input's share, such as 0.7,0.3 or 2,1,1. Default: equal shares.");

    public static readonly JobOption Map = new(
        "map", OptionKind.Input, "IMAGE",
        "Vary the weights across the picture: from black to white for two inputs, or red, green and blue for three.");

    /// <summary>The models of a row are all in memory while it is drawn, which sets the maximum.</summary>
    public static readonly JobOption Steps = JobOption.Integer(
        "steps", "Draw a strip of N blends of two inputs, or a triangle of side N of three. Each blend has the --size.",
        2, 32);

    public static readonly JobOption Guide = new(
        "guide", OptionKind.Inputs, "FROM TO",
        "Two painted maps: FROM labels the sample's regions by colour, and TO says where they go. "
        + "--size then defaults to TO's.")
    {
        Minimum = 2,
        Maximum = 2,
    };

    public static readonly JobOption Udim = new(
        "udim", OptionKind.Ranges, "TILES",
        "Draw these tiles of one continuous texture, such as 1001-1004,1011. Each has the --size.")
    {
        Minimum = 1001,
        Maximum = 9999,
    };

    public static readonly JobOption MakeTile =
        JobOption.Flag("make-tile", "Make the image tile, by redoing only a band at its edges.");

    public static readonly JobOption Band = JobOption.Integer(
        "band", "That band's width. Default: an eighth of the image.", 1, ImageDecoder.MaxSide) with
    { ValueName = "PIXELS" };

    /// <summary>Each command has its own choices and default.</summary>
    public static readonly JobOption Method = new("method", OptionKind.Text, "NAME", "");

    public static readonly JobOption Solver = new("solver", OptionKind.Text, "NAME", "");

    public static readonly JobOption TargetWeights = new(
        "target-weights", OptionKind.Input, "FILE",
        "A .npy array with a weight for each target. Default: equal weights.");
}

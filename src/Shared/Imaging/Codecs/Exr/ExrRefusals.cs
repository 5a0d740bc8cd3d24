namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>The sound OpenEXR files that cannot be read, each with a way to convert it.</summary>
/// <remarks>The commands leave out the file's own name, which a shell might not take as text.</remarks>
internal static class ExrRefusals
{
    public static BadInputException Deep(string name) =>
        Refuse(name, "is a deep OpenEXR file", "--flatten");

    public static BadInputException Compression(string name, ExrCompression method) => Refuse(
        name,
        method <= ExrCompression.B44A
            ? $"is an OpenEXR file with {method.ToString().ToUpperInvariant()} compression"
            : $"is an OpenEXR file with compression method {(int)method}",
        "--compression zip");

    public static BadInputException Unsigned(string name) =>
        Refuse(name, "is an OpenEXR file of 32-bit integers", "-d float");

    public static BadInputException LargeBlocks(string name, int maxBytes) => Refuse(
        name, $"is an OpenEXR file with blocks of over {maxBytes >> 20} MB", "--scanline --compression zips");

    public static BadInputException ManyChannels(string name, int count) =>
        Refuse(name, $"is an OpenEXR file with {count} channels (over {ExrHeader.MaxChannels})", "--ch R,G,B");

    public static BadInputException UnknownChannels(string name, string channels) => new(
        $"{name} has the channels {channels}, which are neither grey nor RGB. Choose three by their numbers: " +
        "oiiotool in.exr --ch R=0,G=1,B=1 -o out.exr");

    public static BadInputException LuminanceChroma(string name) => new(
        $"{name} is a luminance-chroma OpenEXR file, which cannot be read. Convert it: gmic in.exr output out.exr");

    public static BadInputException Subsampled(string name, string channel) => new(
        $"{name} is an OpenEXR file whose channel {channel} is subsampled, which cannot be read. " +
        "Export it again with every channel at full size.");

    private static BadInputException Refuse(string name, string cause, string options) =>
        new($"{name} {cause}, which cannot be read. Convert it: oiiotool in.exr {options} -o out.exr");
}

using TexCluster.Bench.Measuring;

namespace TexCluster.Bench.Suites;

/// <summary>What every suite works with.</summary>
/// <param name="Gmic">Null where that peer is not installed.</param>
/// <param name="Scratch">A folder that is deleted after the run.</param>
internal sealed record Setup(
    Product Product, Gmic? Gmic, string Exemplar, string Folder, int Repeats, int Shrink, string Scratch)
{
    /// <summary>What each tool is given, except where threads are the subject.</summary>
    public const int Threads = 2;

    public string Output => ScratchFile("output.png");

    public int Side(int fullSide) => fullSide / Shrink;

    public string ScratchFile(string name) => Path.Combine(Scratch, name);

    /// <summary>Copies an image to a plain name, which no peer can mistake for a command.</summary>
    public string Stage(string image)
    {
        var staged = ScratchFile("exemplar" + string.Concat(Path.GetExtension(image).Where(IsPlain)));
        File.WriteAllBytes(staged, File.ReadAllBytes(image));
        return staged;
    }

    private static bool IsPlain(char letter) => letter == '.' || char.IsAsciiLetterOrDigit(letter);
}

using System.Globalization;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>The value of <c>--lattice</c>: to look for one, to keep none, or to keep a given or counted one.</summary>
/// <param name="Cell">In pixels. Zero unless it is given.</param>
internal sealed record LatticeChoice(bool Detects, Basis Cell)
{
    public const string NoneWord = "none";

    private const string AutoWord = "auto";

    /// <summary>In pixels. Counts that leave less are more likely a cell's size.</summary>
    private const int MinCounted = 2 * Lattice.MinCell;

    public static LatticeChoice Auto { get; } = new(Detects: true, default);

    public static LatticeChoice None { get; } = new(Detects: false, default);

    public static JobOption Option { get; } = new(
        "lattice",
        OptionKind.Text,
        "CELL",
        $"The repeat to keep: {AutoWord}, {NoneWord}, counts across and down such as 5x14, or in pixels X,Y from one "
        + "course to the next or X,Y,X,Y for a cell's sides.")
    {
        Default = AutoWord,
        CheckText = text =>
        {
            Parse(text.Text);
            return text.Text;
        },
    };

    /// <summary>The elements across and down the exemplar. Zero unless they are counted.</summary>
    public Size Counts { get; init; }

    /// <summary>A cell in pixels, or none, asks for the quilt.</summary>
    public bool AllowsElements => Detects || Counts.Width > 0;

    private bool IsGiven => Cell.First.Length > 0;

    /// <summary>What the settings ask for, once it is known to suit the exemplar.</summary>
    public static LatticeChoice For(Exemplar exemplar, MethodSettings settings)
    {
        var text = settings.GetText(Option);
        var (choice, size) = (Parse(text), exemplar.Image.Size);
        if (choice.Counts.Width > size.Width / MinCounted || choice.Counts.Height > size.Height / MinCounted)
        {
            throw new OptionException(
                $"{Option} {text} leaves less than {MinCounted} pixels for an element of {exemplar.Name}, which is "
                + $"{size}. Count the elements across and down, or give a cell in pixels such as 64,0,32,24.");
        }

        return !choice.IsGiven || Lattice.Suits(choice.Cell, exemplar.Image.Size)
            ? choice
            : throw new OptionException(
                $"{Option} {text} is larger than {exemplar.Name}, which is {exemplar.Image.Size}. "
                + $"Give a cell that fits inside it.");
    }

    public Lattice? Measure(FeaturePyramid pyramid, Size exemplar) =>
        Detects ? LatticeFinder.Find(pyramid, exemplar)
        : IsGiven ? LatticeFinder.Follow(pyramid, exemplar, Cell.Dual)
        : Counts.Width > 0 ? LatticeFinder.Count(pyramid, exemplar, Counts)
        : null;

    private static LatticeChoice Parse(string text)
    {
        if (text is AutoWord or NoneWord)
        {
            return text is AutoWord ? Auto : None;
        }

        if (Array.ConvertAll(text.Split('x', 'X'), CountOf) is [> 0 and var across, > 0 and var down])
        {
            return across > 1 || down > 1
                ? None with { Counts = new Size(across, down) }
                : throw new OptionException(
                    $"{Option} {text} has no repeat. Count the elements across and down, or use {NoneWord}.");
        }

        var cell = Array.ConvertAll(text.Split(','), NumberOf) switch
        {
            [var x, var y] => new Basis(new Pair(x, y), default),
            [var x, var y, var u, var v] => new Basis(new Pair(x, y), new Pair(u, v)),
            _ => new Basis(new Pair(double.NaN, 0), default),
        };
        if (!double.IsFinite(cell.First.Length + cell.Second.Length))
        {
            throw new OptionException(
                $"{Option} {(text is "" ? "''" : text)} is not a lattice. Use {AutoWord}, {NoneWord}, counts such "
                + $"as 5x14, the step between courses such as 0,24, or a cell's two sides such as 64,0,32,24.");
        }

        var reduced = cell.Reduced();
        return reduced.First.Length >= Lattice.MinCell
            ? new LatticeChoice(Detects: false, reduced)
            : throw new OptionException(
                $"{Option} {text} repeats in less than {Lattice.MinCell} pixels. "
                + $"Give longer sides, which are not parallel.");
    }

    private static int CountOf(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private static double NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}

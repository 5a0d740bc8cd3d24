using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Training;

/// <summary>How large a model's pieces are, and at what scales they are chosen, cut and toned.</summary>
internal readonly record struct PieceScale(int Side)
{
    public const int DefaultVariety = 50, MaxVariety = 100;
    public const int MinSide = 4;

    /// <summary>A piece spans at least this many pixels of the coarse map, and less than twice as many.</summary>
    public const int MinCoarseSide = 12;

    /// <summary>Cuts are exact to the pixel in pieces of less than twice this.</summary>
    private const int MinFineSide = 192;

    private const int MinToneSide = 6;

    /// <summary>An exemplar with fewer grains across it than this has large features.</summary>
    private const int GrainsAcross = 48;

    /// <summary>Larger pieces begin to be recognized as copies.</summary>
    private const double MostForGrain = 1.2;

    public int CoarseShift => ShiftLeaving(MinCoarseSide);

    public int FineShift => ShiftLeaving(MinFineSide);

    public int ToneShift => ShiftLeaving(MinToneSide);

    /// <summary>A canvas may stretch a piece by a quarter, and it must still have places to choose from.</summary>
    public static int MaxSide(Size exemplar) => Math.Min(exemplar.Width, exemplar.Height) / 2;

    /// <summary>
    /// A quarter of the exemplar's side, and more where its features are large. No variety doubles that, and the most
    /// leaves a third.
    /// </summary>
    /// <param name="grain">The size of its features, as <see cref="FeaturePyramid.Grain"/> gives it.</param>
    public static PieceScale Of(Size exemplar, double grain, int variety)
    {
        var whole = Math.Sqrt(exemplar.Area);
        var more = (double)(variety - DefaultVariety) / DefaultVariety;
        var side = whole / 4 * Math.Clamp(Math.Sqrt(GrainsAcross * grain / whole), 1, MostForGrain)
            * (more < 0 ? 1 - more : 1 / (1 + (2 * more)));
        return new PieceScale(Math.Clamp((int)side, MinSide, MaxSide(exemplar)));
    }

    private int ShiftLeaving(int pixels) => int.Log2(Math.Max(1, Side / pixels));
}

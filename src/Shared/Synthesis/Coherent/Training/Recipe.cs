using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>
/// What training gives each level. A model stores the outcome, so changing a recipe never changes the pictures of a
/// stored model. The coarse levels decide what goes where; the fine ones only move joins to where they show least.
/// </summary>
/// <param name="Margin">Keeps cells off the edge, where their patches would be mostly mirror image.</param>
/// <param name="Transports">Whether points may jump, and potentials are fitted to spread them over the
/// exemplar.</param>
internal sealed record Recipe(int Stride, int Margin, int ContrastCredit, byte[] Profile, int Passes, bool Transports)
{
    /// <summary>A 256-pixel exemplar gets four levels, and its coarsest patches span a quarter of it.</summary>
    private const int MinDefaultTopSide = 24;

    /// <summary>A level must be wider than a patch.</summary>
    private const int MinTopSide = 12;

    /// <summary>A Gaussian of σ = 2.5, under which each point has more say, and regions stay small.</summary>
    private static readonly byte[] Peaked = [96, 155, 213, 250, 250, 213, 155, 96];

    /// <summary>Equal weights, under which neighbours outvote a point, and joins straighten.</summary>
    private static readonly byte[] Flat = [1, 1, 1, 1, 1, 1, 1, 1];

    public static int DefaultLevels(Size exemplar) => LevelsDownTo(exemplar, MinDefaultTopSide);

    public static int MaxLevels(Size exemplar) => LevelsDownTo(exemplar, MinTopSide);

    /// <param name="belowTop">0 for the coarsest level.</param>
    public static Recipe For(int belowTop) => belowTop switch
    {
        0 => new Recipe(Stride: 2, Margin: 2, ContrastCredit: 15, Peaked, Passes: 6, Transports: true),
        1 => new Recipe(Stride: 2, Margin: 2, ContrastCredit: 10, Flat, Passes: 9, Transports: true),
        2 => new Recipe(Stride: 2, Margin: 3, ContrastCredit: 0, Flat, Passes: 4, Transports: false),
        _ => new Recipe(Stride: 4, Margin: 4, ContrastCredit: 0, Flat, Passes: 2, Transports: false),
    };

    private static int LevelsDownTo(Size exemplar, int side)
    {
        var levels = 1;
        while (Math.Min(exemplar.Width, exemplar.Height) >> levels >= side)
        {
            levels++;
        }

        return levels;
    }
}

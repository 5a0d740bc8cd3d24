using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>What shapes a filled hole.</summary>
/// <param name="LeastMargin">
/// A site's surroundings reach this far, plus the side of a square as large as its holes.
/// </param>
/// <param name="LeastSourceSide">A small hole finds enough to choose from in this much of a large source.</param>
/// <param name="LeastFirstBlock">In nodes, the least side of a block in the first frames.</param>
/// <param name="MostFirstBlock">And the most.</param>
/// <param name="LayersPerBlock">Within those, the first frames are nearly twice as wide as the hole is deep.</param>
/// <param name="NodesOfAllStarts">Starts share this many nodes. A large hole averages out its luck with one.</param>
/// <param name="MostStarts">Of which the one with the least seams is kept.</param>
/// <param name="Offers">Patches offered at each place in a round of refinement.</param>
/// <param name="SearchSide">The side of the square of blocks that is searched.</param>
/// <param name="Shortlist">How many of its minima start the search to the pixel.</param>
/// <param name="Finalists">How many end it.</param>
/// <param name="MostProbes">About this many nodes of a frame are compared at full resolution.</param>
/// <param name="OriginalWeight">The image's own pixels must be met, while earlier patches can still give way.</param>
/// <param name="ContrastWeight">Means alone match smooth parts of the source best, and the hole would be flat.</param>
/// <param name="RepeatPenalty">What a patch costs extra if all of it is in the hole already.</param>
/// <param name="NearnessPenalty">The same if it comes from right beside its place.</param>
/// <param name="SeamPenalty">Any seam costs a little, so that patches stay whole where a cut gains nothing.</param>
/// <param name="UnknownSeam">The cost of a seam that neither side can be seen across: worse than most.</param>
/// <param name="SquaredSeamShift">
/// From 2 to this power a seam's cost grows with the square: one cut joint shows more than a long, faint seam.
/// </param>
/// <param name="NodeReach">How far the levelling spreads a step, in nodes.</param>
/// <param name="PixelReach">The same in pixels, for what nodes are too coarse for.</param>
/// <param name="SeamWeight">
/// With equal weights, two thirds of a fine mismatch would stay on the seam, as a line.
/// </param>
/// <param name="MarginPerSide">How many times that side counts, up to a margin of 1024 pixels.</param>
/// <param name="MostDepth">Nodes double in size until the middle of the hole is this few from its border.</param>
/// <param name="StartsInMiddle">Whether the first patches start in the middle, where they see both sides.</param>
/// <param name="JointWeight">
/// How well the levelling passes through a joint, so that each element takes the tone of its own kept part.
/// </param>
internal sealed record FillLook(
    int LeastMargin = 96, int LeastSourceSide = 512, int LeastFirstBlock = 2, int MostFirstBlock = 6,
    int LayersPerBlock = 7, int NodesOfAllStarts = 40_000, int MostStarts = 4, int Offers = 3, int SearchSide = 80,
    int Shortlist = 12, int Finalists = 4, int MostProbes = 400, int OriginalWeight = 3, float ContrastWeight = 2,
    float RepeatPenalty = 1, float NearnessPenalty = 1, int SeamPenalty = 2, int UnknownSeam = 300,
    int SquaredSeamShift = 6, int NodeReach = 16, int PixelReach = 2, float SeamWeight = 2, int MarginPerSide = 1,
    int MostDepth = 64, bool StartsInMiddle = false, float JointWeight = 1)
{
    public static Looks<FillLook> ByRevision { get; } = new(
        new FillLook(),
        new FillLook
        {
            // A like junction may lie several elements away, and a frame must see the joints around a hole.
            Jointed = new FillLook(
                LeastFirstBlock: 3, MostFirstBlock: 12, LayersPerBlock: 3, NodesOfAllStarts: 60_000, SearchSide: 160,
                Shortlist: 16, MostProbes: 1000, SeamPenalty: 6, MarginPerSide: 8, MostDepth: 40, StartsInMiddle: true,
                JointWeight: 0.2f),
        });

    /// <summary>The look for an image that has joints, or null if none are looked for.</summary>
    public FillLook? Jointed { get; init; }

    public static FillLook For(int revision, bool isJointed) =>
        isJointed ? ByRevision[revision].Jointed! : ByRevision[revision];
}

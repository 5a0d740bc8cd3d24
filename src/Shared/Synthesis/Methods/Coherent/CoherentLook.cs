using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>What shapes the pictures of <c>coherent</c> and is not in its models.</summary>
/// <param name="BlockSide">
/// Enough pieces to use the exemplar several times, and few enough to redo for a window.
/// </param>
/// <param name="Adjacency">The penalty on repeating a neighbour's features, over that on continuing it.</param>
/// <param name="Stray">A cut's cost at its band's side, over the variance. It keeps pieces alike in size.</param>
/// <param name="Overhang">The error of showing a line from beyond the exemplar, over the variance.</param>
/// <param name="Feather">How far from a cut detail is mixed, in pixels.</param>
/// <param name="PhasePenalty">For each step of the coarse map off the lattice. Any other penalty is far less.</param>
/// <param name="ShearWeight">Courses that lean are seen much sooner than courses that are a little too wide.</param>
/// <param name="MaxStrain">Past this, the canvas is too small to hold the lattice.</param>
/// <param name="MaxJog">The step at a join that goes unnoticed, over a piece's side: about one pixel in 64.</param>
/// <param name="MaxCellStretch">The same for cells, whose stretch breaks only those of their lines that slant.</param>
/// <param name="MaxCourseChange">
/// How much narrower or wider than the others a join may make one course. Past a joint's width, a cut can pass between
/// the joints of two pieces and lose both.
/// </param>
internal sealed record CoherentLook(
    int BlockSide = 8, float Adjacency = 0.375f, float Stray = 0.15f, int Overhang = 4, float Feather = 1.5f,
    float PhasePenalty = 40, double ShearWeight = 4, double MaxStrain = 0.34, double MaxJog = 0.016,
    double MaxCellStretch = 0.03, double MaxCourseChange = 0.06)
{
    public static Looks<CoherentLook> ByRevision { get; } = new(new CoherentLook());

    public LabelLook Labels { get; init; } = new();

    public TransferLook Transfer { get; init; } = new();

    public BlendLook Blend { get; init; } = new();
}

/// <summary>The part for <c>--guide</c>.</summary>
/// <param name="Penalty">Well above what reuse can come to, so a small region is repeated and never left.</param>
/// <param name="Margin">
/// How much better another piece must be to take a pixel, over the squared distance between two labels.
/// </param>
/// <param name="InteriorWeight">Far from a border gains count this many times, or cuts leave specks of others.</param>
/// <param name="Slope">About how much the gain grows from one pixel of the map to the next, across a border.</param>
/// <param name="Feather">How far to either side of the new border the two pieces are mixed, in pixels.</param>
internal sealed record LabelLook(
    float Penalty = 24, float Margin = 0.2f, float InteriorWeight = 4, float Slope = 0.4f, int Feather = 1);

/// <summary>The part for <c>style</c>.</summary>
/// <param name="MinSide">Smaller pieces show nothing of a texture but its colours.</param>
/// <param name="Continuation">Less than the usual penalty: two small pieces together are no large copy.</param>
/// <param name="Penalty">Any higher, and the texture's darkest and lightest places are seen to repeat.</param>
/// <param name="MidtonePenalty">
/// A plain area of the content is nearest to the texture's flattest places. So the texture's middle tones carry a
/// second feature, which the content lacks, and whose square takes back this much of their advantage.
/// </param>
/// <param name="WideShare">A texture has few wide dark or light areas, so only this much of those is asked.</param>
/// <param name="GrainGain">Times the steering's pull in the finest band, which is mostly the texture's grain.</param>
/// <param name="ShapeGain">The same in the other bands.</param>
internal sealed record TransferLook(
    int MinSide = 12, int Continuation = 300, float Penalty = 15, float MidtonePenalty = 0.8f, float WideShare = 0.6f,
    float GrainGain = 0.8f, float ShapeGain = 1.5f);

/// <summary>The part for <c>mix</c>.</summary>
/// <param name="MinLeadWeight">With it an exemplar leads once it has six times the other's share.</param>
/// <param name="ReliefWeight">
/// Under a map, what one deviation of its relief adds to an exemplar's score. The lead then changes along the outlines
/// of stones and tufts, and not along a contour of the map.
/// </param>
/// <param name="SearchSide">
/// Each patch searches its own square of places, so that like ones do not all take one.
/// </param>
/// <param name="OverstatedPercent">The nearest patch to anything unlike is flat, unless shapes are overstated.</param>
/// <param name="Jitter">The most that is added at random, as a share of the shapes' variance.</param>
/// <param name="Draws">How many random patches bound the smoothness that is sought.</param>
/// <param name="MaxGain">Layers that all but cancel would otherwise have their rounding amplified.</param>
internal sealed record BlendLook(
    float MinLeadWeight = 1f / 6, float ReliefWeight = 0.12f, int SearchSide = 64, int OverstatedPercent = 160,
    float Jitter = 0.1f, int Draws = 3, double MaxGain = 3);

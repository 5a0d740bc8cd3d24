using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Placing;

/// <summary>
/// Something beside its neighbours that says where a piece should come from, such as a lattice. Every answer depends
/// on its arguments alone. A piece is given in pixels of the canvas; its middle lies inside, but its edges may not.
/// </summary>
internal interface IGuidance
{
    /// <summary>A place on the coarse map that the search must cover, where it cannot cover them all.</summary>
    Place? Suggest(Window piece, Rng rng) => null;

    /// <summary>Adds to the cost of each place. Two unrelated borders cost about 2.</summary>
    void AddCosts(Window piece, CostMap costs);

    /// <summary>Moves the chosen place, which lies on the coarse map's grid, to an exact pixel.</summary>
    Place Settle(Window piece, Place chosen) => chosen;
}

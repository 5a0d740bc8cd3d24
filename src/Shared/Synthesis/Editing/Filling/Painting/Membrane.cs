using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Editing.Filling.Quilting;

namespace TexCluster.Synthesis.Editing.Filling.Painting;

/// <summary>
/// The smoothest correction that closes given steps (Pérez et al. 2003): a screened Poisson equation on cells that
/// have up to four neighbours each.
/// </summary>
internal sealed class Membrane(int cells, int channels)
{
    /// <summary>The neighbour that takes no correction.</summary>
    public const int Fixed = -1;

    private const int Directions = NodeGrid.Directions;

    private readonly int[] neighbours = new int[Directions * cells];
    private readonly float[] weights = new float[Directions * cells], totals = new float[cells];
    private readonly float[] pulls = new float[channels * cells];

    /// <summary>Ties a cell to a neighbour along one more pixel's edge.</summary>
    public void Tie(int cell, int direction, int neighbour, float weight)
    {
        totals[cell] += weight;
        if (neighbour != Fixed)
        {
            neighbours[(Directions * cell) + direction] = neighbour;
            weights[(Directions * cell) + direction] += weight;
        }
    }

    /// <summary>
    /// Asks that a cell be corrected by so much more than a neighbour that it is tied to, times the weight.
    /// </summary>
    public void Pull(int cell, int channel, float step) => pulls[(cell * channels) + channel] += step;

    /// <summary>
    /// By successive over-relaxation, which at its best factor needs sweeps in proportion to the reach.
    /// </summary>
    /// <param name="reach">The distance in cells over which a correction falls by a factor of e.</param>
    /// <returns>The channels of each cell in turn.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Solve(int reach, CancellationToken cancellation)
    {
        const int SweepsPerReach = 4;
        var corrections = new float[pulls.Length];
        var (screening, relaxation) = (1 + (0.25f / (reach * reach)), 2 / (1 + (0.75f / reach)));
        for (var sweep = 0; sweep < SweepsPerReach * reach; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var cell = 0; cell < cells; cell++)
            {
                var around = neighbours.AsSpan(Directions * cell, Directions);
                var weight = weights.AsSpan(Directions * cell, Directions);
                var gain = relaxation / (screening * (totals[cell] > 0 ? totals[cell] : 1));
                for (int channel = 0, at = cell * channels; channel < channels; channel++, at++)
                {
                    var sum = pulls[at];
                    for (var direction = 0; direction < Directions; direction++)
                    {
                        sum += weight[direction] * corrections[(around[direction] * channels) + channel];
                    }

                    corrections[at] = (gain * sum) + ((1 - relaxation) * corrections[at]);
                }
            }
        }

        return corrections;
    }
}

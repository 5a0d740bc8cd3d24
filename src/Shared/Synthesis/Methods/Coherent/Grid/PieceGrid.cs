using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Grid;

/// <summary>How a canvas is divided into pieces, and they into blocks.</summary>
internal readonly record struct PieceGrid(Size Period, int Side, int Step, int BlockSide)
{
    public PieceAxis X => new(Period.Width, Side, Step, BlockSide);

    public PieceAxis Y => new(Period.Height, Side, Step, BlockSide);
}

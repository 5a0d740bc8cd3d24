using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>A lattice's part of a model file, as docs/model-format.md gives it.</summary>
internal static class LatticeFormat
{
    private const string What = "its lattice";
    private const int MaxBlock = 1 << 14, MaxBlocks = 1 << 20;

    public static void Write(Lattice? lattice, ModelWriter writer)
    {
        writer.WriteFlag(lattice is not null);
        if (lattice is ({ } waves, { } drift, { } exposure))
        {
            writer.WriteArray<Pair>([waves.First, waves.Second]);
            writer.WriteInt(drift.Block);
            writer.WriteInt(drift.Columns);
            writer.WriteArray<Pair>(drift.Phases);
            writer.WriteArray<byte>(exposure);
        }
    }

    public static Lattice? Read(ModelReader reader)
    {
        if (!reader.ReadFlag(What))
        {
            return null;
        }

        var pairs = reader.ReadArray<Pair>(What, 2);
        var waves = new Basis(pairs[0], pairs[1]);
        var (block, columns) = (reader.ReadInt(What, 1, MaxBlock), reader.ReadInt(What, 1, MaxBlocks));
        var phases = reader.ReadArray<Pair>(What, columns, MaxBlocks);

        // A side that was given exactly at a limit may come back from its waves a little past it.
        ModelReader.Require(
            waves.First.Length <= 1 && waves.Second.Length <= 1
            && Lattice.Suits(waves.Dual * 2, new Size(4 * MaxBlock, 4 * MaxBlock))
            && phases.Length % columns == 0 && Array.TrueForAll(phases, phase => phase.Length <= MaxBlock),
            What);
        return new Lattice(waves, new Drift(block, columns, phases), reader.ReadArray<byte>(What, 0, MaxBlock));
    }
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Showing;

/// <summary>Draws what was found over an exemplar: the outlines of its elements, or else its lattice.</summary>
internal static class Outlines
{
    /// <summary>A line is one pixel wider for each so many of the exemplar's side.</summary>
    private const int PixelsPerWidth = 512;

    /// <summary>What is in no element keeps this much of its light.</summary>
    private const float Unused = 0.35f;

    public static PixelFormat Format => new(3, SampleType.UInt8);

    private static ReadOnlySpan<float> Magenta => [1, 0, 1];

    private static ReadOnlySpan<float> Cyan => [0, 1, 1];

    public static Image Over(Image stack, MapSet set, IElements? elements, Lattice? lattice)
    {
        var (size, picture) = (stack.Size, new Image(stack.Size, Format));
        var labels = elements?.Labels(size) ?? CellsOf(lattice, size);
        var width = 1 + (Math.Max(size.Width, size.Height) / PixelsPerWidth);
        var shown = Math.Max(0, set.IndexOf(MapRole.Colour));
        var (first, map) = (set.FirstChannelOf(shown), set.Maps[shown]);
        var (samples, row) = (new float[size.Width * stack.Format.Channels], new float[size.Width * 3]);
        for (var y = 0; y < size.Height; y++)
        {
            stack.ReadRow(y, samples);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = samples[(at / 3 * stack.Format.Channels) + first + (at % 3 % map.Format.ColourChannels)];
            }

            (map.Role.IsLight() ? Transfers.Between(map.Format, Format) : Transfer.None).Apply(row, Format);
            for (var x = 0; x < size.Width; x++)
            {
                var isLine = At(x - (width / 2), y) != At(x + ((width + 1) / 2), y)
                    || At(x, y - (width / 2)) != At(x, y + ((width + 1) / 2));
                for (var channel = 0; channel < 3; channel++)
                {
                    ref var sample = ref row[(3 * x) + channel];
                    sample = isLine ? (elements is null ? Cyan : Magenta)[channel]
                        : At(x, y) < 0 ? sample * Unused : sample;
                }
            }

            picture.WriteRow(y, row);
        }

        return picture;

        int At(int x, int y) =>
            labels[(Math.Clamp(y, 0, size.Height - 1) * size.Width) + Math.Clamp(x, 0, size.Width - 1)];
    }

    /// <summary>A number for each pixel that changes wherever one of the lattice's waves starts a cycle.</summary>
    private static int[] CellsOf(Lattice? lattice, Size size)
    {
        var cells = new int[size.Area];
        for (var at = 0; lattice is not null && at < cells.Length; at++)
        {
            var phases = lattice.PhasesAt(new Pair((at % size.Width) + 0.5, (at / size.Width) + 0.5));
            var second = lattice.Waves.IsCourses ? 0 : (byte)(int)Math.Floor(phases.Y);
            cells[at] = (second << 8) | (byte)(int)Math.Floor(phases.X);
        }

        return cells;
    }
}

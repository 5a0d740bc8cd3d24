using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Kernels;

namespace TexCluster.Synthesis.Coherent;

/// <summary>The patches of one level that may be chosen, each with its squared norm and its bin.</summary>
internal sealed class PatchTable
{
    /// <summary>A key holds the norm, which needs 22 bits, above the bin.</summary>
    public const int BinBits = 10;

    public const int MaxBinsPerSide = 31;

    /// <summary>The key of a position that may not be chosen.</summary>
    public const uint Unusable = uint.MaxValue;

    /// <param name="margin">How many pixels at each edge of the exemplar no cell may cover.</param>
    /// <param name="bins">How many bins lie across and down the exemplar.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PatchTable(FeatureMap map, int stride, int margin, Size bins, int contrastCredit)
    {
        Map = map;
        Stride = stride;
        Margin = margin;
        Bins = bins;
        ContrastCredit = contrastCredit;
        Lead = Patch.Lead(stride) * (map.Pitch + 1);
        Usable = new Window(
            margin, margin, map.Size.Width - stride - (2 * margin) + 1, map.Size.Height - stride - (2 * margin) + 1);
        Keys = new uint[map.Pixels.Length];
        Array.Fill(Keys, Unusable);

        for (var y = 0; y < Usable.Height; y++)
        {
            var firstBin = y * bins.Height / Usable.Height * bins.Width;
            var index = IndexOf(Position.At(margin, margin + y));
            for (var x = 0; x < Usable.Width; x++, index++)
            {
                ref var patch = ref Unsafe.Add(ref Origin, index);
                var query = new QueryPatch(ref patch, map.Pitch);
                var norm = query.Dot(ref patch, map.Pitch);
                if (contrastCredit > 0)
                {
                    norm -= contrastCredit * (norm - query.NormOfMean()) / 100;
                }

                Keys[index] = ((uint)norm << BinBits) | (uint)(firstBin + (x * bins.Width / Usable.Width));
            }
        }
    }

    public FeatureMap Map { get; }

    /// <summary>The side of a cell.</summary>
    public int Stride { get; }

    public int Margin { get; }

    public Size Bins { get; }

    /// <summary>
    /// The percentage of a patch's variance that is taken off its norm. A vote is smoother than the patches in it, so
    /// without this smooth patches would be the nearest to every join, and spread from it.
    /// </summary>
    public int ContrastCredit { get; }

    public int BinCount => (int)Bins.Area;

    /// <summary>Where a cell's first pixel may lie.</summary>
    public Window Usable { get; }

    /// <summary>One for each pixel of the bordered map.</summary>
    public uint[] Keys { get; }

    /// <summary>The first pixel of the bordered map.</summary>
    public ref uint Origin => ref MemoryMarshal.GetArrayDataReference(Map.Pixels);

    /// <summary>How many pixels of the bordered map a patch starts before its cell.</summary>
    public int Lead { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BinOf(uint key) => (int)(key & ((1 << BinBits) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NormOf(uint key) => (int)(key >> BinBits);

    /// <summary>Where a position's patch starts in the bordered map, and where its key is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int position) => Position.Index(position, Map.Pitch) - Lead;

    /// <summary>The usable position nearest to a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Clamp(int x, int y) => Position.At(
        Math.Max(Margin, Math.Min(x, Usable.Right - 1)), Math.Max(Margin, Math.Min(y, Usable.Bottom - 1)));

    /// <summary>A usable position, uniform when the bits are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ulong bits) => Position.At(
        Margin + (int)(((bits & uint.MaxValue) * (ulong)Usable.Width) >> 32),
        Margin + (int)(((bits >> 32) * (ulong)Usable.Height) >> 32));
}

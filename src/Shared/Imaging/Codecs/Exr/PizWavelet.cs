using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>PIZ's integer Haar transform of one plane, in which a pair becomes its mean and its difference.</summary>
internal readonly ref struct PizWavelet
{
    /// <summary>Differences of up to 14 bits fit a signed word; larger ones are taken modulo 2^16.</summary>
    private const int MostSignedRanks = 1 << 14;

    private const int HalfRange = 1 << 15;

    private readonly Span<ushort> words;
    private readonly Size size;
    private readonly int stride;
    private readonly bool isModular;

    /// <param name="stride">The words from one of this plane's to the next.</param>
    /// <param name="ranks">How many values the plane's block holds.</param>
    public PizWavelet(Span<ushort> words, Size size, int stride, int ranks)
    {
        this.words = words;
        this.size = size;
        this.stride = stride;
        isModular = ranks > MostSignedRanks;
    }

    /// <summary>Goes from the coarsest level to the finest, through columns and then rows at each.</summary>
    public void Invert()
    {
        var coarsest = (1 << BitOperations.Log2((uint)Math.Min(size.Width, size.Height))) / 2;
        for (var step = coarsest; step >= 1; step /= 2)
        {
            var (columns, rows) = (size.Width / step, size.Height / step);
            var (across, down) = (step * stride, step * stride * size.Width);
            for (var row = 0; row + 1 < rows; row += 2)
            {
                Restore(row * down, partner: down, spacing: across, columns);
            }

            for (var row = 0; row < rows; row++)
            {
                Restore(row * down, partner: across, spacing: 2 * across, columns / 2);
            }
        }
    }

    /// <summary>Restores evenly spaced pairs, each with its difference a fixed way after its mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restore(int start, int partner, int spacing, int count)
    {
        for (var at = start; count > 0; at += spacing, count--)
        {
            ref var first = ref words[at];
            ref var second = ref words[at + partner];
            int difference = isModular ? second : (short)second;
            second = (ushort)(first - (difference >> 1));
            first = (ushort)(second + difference - (isModular ? HalfRange : 0));
        }
    }
}

namespace TexCluster.Imaging.Spectra;

/// <summary>X(k) = Σ x(n) exp(−2πi kn / length), for one line in each SIMD lane.</summary>
internal interface ILineTransform
{
    /// <summary>How long both buffers must be: the line's length, or more.</summary>
    int Room { get; }

    static ILineTransform For(int length) =>
        MixedRadix.Suits(length) ? new MixedRadix(length) : new Bluestein(length);

    /// <summary>Overwrites both buffers, and returns the part of either that holds the result.</summary>
    Span<ComplexLanes> Transform(Span<ComplexLanes> line, Span<ComplexLanes> spare);
}

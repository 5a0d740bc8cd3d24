using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Gaussians;

/// <summary>
/// The barycenter of rank-one covariances fᵢ fᵢ*, for one frequency in each SIMD lane. Its factor is Σ ρᵢ fᵢ qᵢ*, for
/// the unit vectors qᵢ that give that the most energy. Each in turn is set to its best value given the others, and
/// where none moves, eq. 5 of Ferradans et al. holds. For two inputs this is their Theorem 1. An instance serves one
/// thread.
/// </summary>
internal sealed class SpotBarycenter
{
    /// <summary>Only a frequency whose optimum is nearly flat needs more, and there it changes little.</summary>
    private const int MaxSweeps = 400;

    /// <summary>The squared step at which a lane has settled: a few times a float's rounding.</summary>
    private const float Settled = 1e-12f;

    /// <summary>A power under which a number has no direction.</summary>
    private const float Vanishing = 1e-30f;

    /// <summary>How far the start leans out of rank one, which the iteration could never leave.</summary>
    private const float Lean = 0.1f;

    private readonly int inputs, channels;
    private readonly float[] weights;
    private readonly Amplitudes[] starts, gram, directions, pull;

    /// <param name="weights">They sum to 1.</param>
    public SpotBarycenter(float[] weights, int channels)
    {
        (this.weights, this.channels, inputs) = (weights, channels, weights.Length);

        // Some optimum has rank² ≤ inputs, and with one more there are no false ones (Boumal et al. 2016).
        Rank = inputs <= 2 || channels == 1 ? 1 : (int)Math.Sqrt(inputs) + 1;
        (gram, pull) = (new Amplitudes[inputs * inputs], new Amplitudes[Rank]);
        (starts, directions) = (new Amplitudes[inputs * Rank], new Amplitudes[inputs * Rank]);
        var rng = Rng.FromSeed(0).For("barycenter");
        for (var at = 0; at < starts.Length; at++)
        {
            var lean = new Amplitudes(new((float)rng.Uniform(at) - 0.5f), new((float)rng.Uniform(~at) - 0.5f));
            starts[at] = at % Rank == 0 ? One : lean * new Vector<float>(2 * Lean);
        }
    }

    /// <summary>The columns of the factor, each of which takes a noise of its own.</summary>
    public int Rank { get; }

    private static Amplitudes One => new(Vector<float>.One, Vector<float>.Zero);

    /// <param name="spots">The channels of each input in turn.</param>
    /// <param name="factor">Receives <see cref="Rank"/> values for each channel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<Amplitudes> spots, Span<Amplitudes> factor)
    {
        Correlate(spots);
        Start();
        if (Rank > 1)
        {
            Ascend();
            FaceFirst();
        }

        factor.Clear();
        for (var i = 0; i < inputs; i++)
        {
            for (var k = 0; k < Rank; k++)
            {
                var share = directions[(i * Rank) + k].Conjugate() * new Vector<float>(weights[i]);
                for (var channel = 0; channel < channels; channel++)
                {
                    factor[(channel * Rank) + k] += spots[(i * channels) + channel] * share;
                }
            }
        }
    }

    /// <summary>The number over its modulus. Where it vanishes any phase will do, and this is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Amplitudes Phase(Amplitudes value) => Amplitudes.Select(
        Vector.GreaterThan(value.Power, new Vector<float>(Vanishing)),
        value * (Vector<float>.One / Vector.SquareRoot(value.Power)),
        One);

    /// <summary>ρⱼ fⱼ* fᵢ in row i and column j, over the total power, so that no square overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correlate(ReadOnlySpan<Amplitudes> spots)
    {
        var total = new Vector<float>(Vanishing);
        foreach (var value in spots)
        {
            total += value.Power;
        }

        var scale = Vector<float>.One / total;
        for (var i = 1; i < inputs; i++)
        {
            for (var j = 0; j < i; j++)
            {
                Amplitudes product = default;
                for (var channel = 0; channel < channels; channel++)
                {
                    product += spots[(j * channels) + channel].Conjugate() * spots[(i * channels) + channel];
                }

                gram[(i * inputs) + j] = product * (scale * weights[j]);
                gram[(j * inputs) + i] = product.Conjugate() * (scale * weights[i]);
            }
        }
    }

    /// <summary>Gives each input the phase of those before it (eq. 3). For two inputs, or grey, that is all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start()
    {
        for (var i = 0; i < inputs; i++)
        {
            Amplitudes before = default;
            for (var j = 0; j < i; j++)
            {
                before += gram[(i * inputs) + j] * directions[j * Rank];
            }

            var phase = Phase(before);
            for (var k = 0; k < Rank; k++)
            {
                directions[(i * Rank) + k] = starts[(i * Rank) + k] * phase;
            }
        }
    }

    /// <summary>A lane that has settled moves no more, so that its bits do not depend on its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ascend()
    {
        var moving = Vector<int>.AllBitsSet;
        for (var sweep = 0; sweep < MaxSweeps && moving != Vector<int>.Zero; sweep++)
        {
            var steps = Vector<float>.Zero;
            for (var i = 0; i < inputs; i++)
            {
                var scale = Vector<float>.One / Vector.SquareRoot(Pull(i));
                for (int k = 0, at = i * Rank; k < Rank; k++, at++)
                {
                    var next = Amplitudes.Select(moving, pull[k] * scale, directions[at]);
                    steps += (next - directions[at]).Power;
                    directions[at] = next;
                }
            }

            moving &= Vector.GreaterThan(steps, new Vector<float>(Settled));
        }
    }

    /// <summary>Sums the other inputs' pulls on one, and returns the power of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Pull(int i)
    {
        // A trace of its own direction keeps an input still, and of unit length, where nothing pulls it.
        const float Inertia = 1e-15f;
        var power = Vector<float>.Zero;
        for (var k = 0; k < Rank; k++)
        {
            Amplitudes sum = default;
            for (var j = 0; j < inputs; j++)
            {
                if (j != i)
                {
                    sum += gram[(i * inputs) + j] * directions[(j * Rank) + k];
                }
            }

            sum += directions[(i * Rank) + k] * new Vector<float>(Inertia);
            pull[k] = sum;
            power += sum.Power;
        }

        return Vector.Max(power, new Vector<float>(Vanishing / 4));
    }

    /// <summary>
    /// Reflects all directions alike, which keeps the covariance, so that the first is (1, 0, …). Blends then share
    /// their noise with the first input alone, and change smoothly with the weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FaceFirst()
    {
        var phase = Phase(directions[0]);
        var normal = pull;
        var power = Vector<float>.Zero;
        for (var k = 0; k < Rank; k++)
        {
            normal[k] = k == 0 ? directions[0] + phase : directions[k];
            power += normal[k].Power;
        }

        var scale = new Vector<float>(2) / power;
        for (var first = 0; first < directions.Length; first += Rank)
        {
            Amplitudes along = default;
            for (var k = 0; k < Rank; k++)
            {
                along += normal[k].Conjugate() * directions[first + k];
            }

            for (var k = 0; k < Rank; k++)
            {
                directions[first + k] = ((normal[k] * along * scale) - directions[first + k]) * phase.Conjugate();
            }
        }
    }
}

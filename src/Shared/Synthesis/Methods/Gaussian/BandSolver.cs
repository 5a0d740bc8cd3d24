using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Gaussians;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>Draws a realization's spectrum a <see cref="Band"/> at a time, and inverts it down the columns.</summary>
internal sealed class BandSolver
{
    private readonly Spot[] spots;
    private readonly int channels;
    private readonly RealFourier2D fourier;
    private readonly SpotBarycenter barycenter;

    /// <summary>The channels of each spot in turn. Those of the first are then overwritten by the result.</summary>
    private readonly Columns[] spectra;

    private readonly Columns[] noises;

    public BandSolver(Spot[] spots, float[] weights, Size period)
    {
        (this.spots, channels, fourier) = (spots, spots[0].Marginals.Length, RealFourier2D.For(period));
        barycenter = new SpotBarycenter(weights, channels);
        spectra = [.. Enumerable.Range(0, spots.Length * channels).Select(_ => new Columns(period.Height))];
        noises = [.. Enumerable.Range(0, barycenter.Rank).Select(_ => new Columns(period.Height))];
    }

    /// <returns>One for each channel.</returns>
    public Band[] Draw(int band, Rng rng)
    {
        for (var plane = 0; plane < spectra.Length; plane++)
        {
            Transform(spots[plane / channels], plane % channels, band * Band.Width, spectra[plane]);
        }

        for (var k = 0; k < noises.Length; k++)
        {
            Normal.Fill(rng.For(band).For(2 * k), 0, noises[k].Real);
            Normal.Fill(rng.For(band).For((2 * k) + 1), 0, noises[k].Imaginary);
        }

        Shape(NoiseGains(band * Band.Width));
        return Array.ConvertAll(spectra[..channels], columns =>
        {
            fourier.Columns.Inverse(columns.Real, columns.Imaginary);
            return Band.Of(columns.Real, columns.Imaginary, band * Band.Width, fourier.Size.Width);
        });
    }

    private void Transform(Spot spot, int channel, int left, Columns columns)
    {
        Array.Clear(columns.Real);
        Array.Clear(columns.Imaginary);
        var count = Math.Min(Band.Width, fourier.HalfWidth - left);
        for (int from = left, to = 0; from < spot.Real[channel].Length; from += fourier.HalfWidth, to += Band.Width)
        {
            Array.Copy(spot.Real[channel], from, columns.Real, to, count);
            Array.Copy(spot.Imaginary[channel], from, columns.Imaginary, to, count);
        }

        fourier.Columns.Forward(columns.Real, columns.Imaginary);
        if (left == 0)
        {
            // The mean is the model's own, and takes no noise.
            columns.Real[0] = columns.Imaginary[0] = 0;
        }
    }

    /// <summary>
    /// White noise has power 1 / area at each frequency, half in each part. Of a column that is its own mirror only the
    /// Hermitian half reaches the picture, so it needs twice that.
    /// </summary>
    private float[] NoiseGains(int left)
    {
        var gains = new float[Band.Width];
        for (var u = left; u < left + Band.Width; u++)
        {
            gains[u - left] = (float)Math.Sqrt((Band.IsReal(u, fourier.Size.Width) ? 1 : 0.5) / fourier.Size.Area);
        }

        return gains;
    }

    /// <summary>ĝ(ω) = Â(ω) ŵ(ω), for the barycenter's factor Â. All channels share the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shape(float[] gains)
    {
        var inputs = new Amplitudes[spectra.Length];
        var factor = spots.Length == 1 ? inputs : new Amplitudes[channels * noises.Length];
        for (var at = 0; at < noises[0].Real.Length; at += Vector<float>.Count)
        {
            for (var plane = 0; plane < inputs.Length; plane++)
            {
                inputs[plane] = spectra[plane].Read(at);
            }

            if (spots.Length > 1)
            {
                barycenter.Solve(inputs, factor);
            }

            for (var channel = 0; channel < channels; channel++)
            {
                Amplitudes sum = default;
                for (var k = 0; k < noises.Length; k++)
                {
                    sum += factor[(channel * noises.Length) + k] * noises[k].Read(at);
                }

                sum *= new Vector<float>(gains, at % Band.Width);
                sum.Re.CopyTo(spectra[channel].Real, at);
                sum.Im.CopyTo(spectra[channel].Imaginary, at);
            }
        }
    }

    private sealed class Columns(int height)
    {
        public float[] Real { get; } = new float[height * Band.Width];

        public float[] Imaginary { get; } = new float[height * Band.Width];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Amplitudes Read(int at) => new(new Vector<float>(Real, at), new Vector<float>(Imaginary, at));
    }
}

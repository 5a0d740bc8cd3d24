using System.Numerics;
using TexCluster.Imaging.Spectra;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>
/// The power of each wave in a reduced image, summed over its channels. Every run of the default method takes one, and
/// <see cref="RealFourier2D"/> takes longer to compile for the processor than this plain transform takes to run.
/// </summary>
internal sealed class PowerSpectrum
{
    /// <summary>The columns from 0 to half the width, one after another. The rest mirror them.</summary>
    private readonly float[] power;

    public PowerSpectrum(ReducedImage image)
    {
        Width = (int)BitOperations.RoundUpToPowerOf2((uint)image.Width);
        Height = (int)BitOperations.RoundUpToPowerOf2((uint)image.Height);
        var (across, down, half) = (new Line(Width), new Line(Height), (Width / 2) + 1);
        var (fadeX, fadeY) = (Fade(image.Width), Fade(image.Height));
        var (real, imaginary) = (new Vector4[half * image.Height], new Vector4[half * image.Height]);
        for (var y = 0; y < image.Height; y++)
        {
            across.Clear();
            for (var x = 0; x < image.Width; x++)
            {
                across.Set(x, image.Pixels[(y * image.Width) + x] * (fadeX[x] * fadeY[y]), Vector4.Zero);
            }

            across.Transform();
            Array.Copy(across.Real, 0, real, y * half, half);
            Array.Copy(across.Imaginary, 0, imaginary, y * half, half);
        }

        power = new float[half * Height];
        for (var u = 0; u < half; u++)
        {
            down.Clear();
            for (var y = 0; y < image.Height; y++)
            {
                down.Set(y, real[(y * half) + u], imaginary[(y * half) + u]);
            }

            down.Transform();
            for (var v = 0; v < Height; v++)
            {
                var (a, b) = (down.Real[v], down.Imaginary[v]);
                power[(u * Height) + v] = Quad.Total((a * a) + (b * b));
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Of u cycles in <see cref="Width"/> and v in <see cref="Height"/>, of either sign.</summary>
    public float this[int u, int v]
    {
        get
        {
            u &= Width - 1;
            return 2 * u <= Width ? power[(u * Height) + (v & (Height - 1))]
                : power[((Width - u) * Height) + (-v & (Height - 1))];
        }
    }

    /// <summary>Of the nearest to a wave in cycles a pixel.</summary>
    public float At(Pair wave) => this[(int)Math.Round(wave.X * Width), (int)Math.Round(wave.Y * Height)];

    /// <summary>
    /// Half a sine wave, which keeps the reduced image's edges from drawing a cross through the spectrum.
    /// </summary>
    private static float[] Fade(int length)
    {
        var weights = new float[length];
        for (var at = 0; at < length; at++)
        {
            weights[at] = (float)UnitCircle.At((2 * at) + 1, 4 * length).Sin;
        }

        return weights;
    }

    /// <summary>A radix-2 Fourier transform of four channels at once.</summary>
    private sealed class Line
    {
        private readonly Phasor[] turns;
        private readonly int[] reversed;

        public Line(int length)
        {
            (Real, Imaginary) = (new Vector4[length], new Vector4[length]);
            (turns, reversed) = (new Phasor[length / 2], new int[length]);
            for (var at = 1; at < length; at++)
            {
                reversed[at] = (reversed[at / 2] / 2) + (at % 2 * length / 2);
            }

            for (var at = 0; at < turns.Length; at++)
            {
                turns[at] = Phasor.Clockwise(at, length);
            }
        }

        public Vector4[] Real { get; }

        public Vector4[] Imaginary { get; }

        public void Clear()
        {
            Array.Clear(Real);
            Array.Clear(Imaginary);
        }

        public void Set(int at, Vector4 real, Vector4 imaginary)
        {
            Real[reversed[at]] = real;
            Imaginary[reversed[at]] = imaginary;
        }

        public void Transform()
        {
            var (real, imaginary) = (Real, Imaginary);
            for (int span = 1, stride = turns.Length; span < real.Length; span *= 2, stride /= 2)
            {
                for (var k = 0; k < span; k++)
                {
                    var cos = new Vector4(turns[k * stride].Real);
                    var sin = new Vector4(turns[k * stride].Imaginary);
                    for (int even = k, odd = k + span; odd < real.Length; even += 2 * span, odd += 2 * span)
                    {
                        var a = (real[odd] * cos) - (imaginary[odd] * sin);
                        var b = (real[odd] * sin) + (imaginary[odd] * cos);
                        real[odd] = real[even] - a;
                        imaginary[odd] = imaginary[even] - b;
                        real[even] += a;
                        imaginary[even] += b;
                    }
                }
            }
        }
    }
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Training;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>Measures an exemplar's lattice, by the steps that docs/lattices.md gives.</summary>
internal static class LatticeFinder
{
    /// <summary>The halves of a large exemplar, as floats.</summary>
    private const int PyramidBytesPerPixel = 6;

    /// <summary>What training would find, for an image of any size.</summary>
    public static Lattice? Find(Exemplar exemplar)
    {
        if (exemplar.ShortSide < CoherentMethod.MinExemplarSide)
        {
            return null;
        }

        exemplar.RequireMemory(PyramidBytesPerPixel);
        return Find(new FeaturePyramid(exemplar.Image, exemplar.Emphasis), exemplar.Image.Size);
    }

    /// <returns>Null for an irregular texture.</returns>
    public static Lattice? Find(FeaturePyramid pyramid, Size exemplar)
    {
        var image = ReducedImage.Of(pyramid, exemplar);
        var waves = new Harmonics(new Peaks(image).Find(), image).Find();
        if (waves.First.Length == 0)
        {
            return null;
        }

        var lattice = DriftFit.Run(image, waves.Dual.Reduced().Dual, corrects: true);
        return Lattice.Suits(lattice.Waves.Dual, exemplar) ? lattice : null;
    }

    /// <summary>The lattice of so many elements across and down.</summary>
    public static Lattice Count(FeaturePyramid pyramid, Size exemplar, Size counts) => Follow(
        pyramid, exemplar, CountedCell.Find(ReducedImage.Of(pyramid, exemplar), exemplar, counts).Reduced().Dual);

    /// <summary>Keeps the given waves, in cycles a pixel, and measures only the drift from them.</summary>
    public static Lattice Follow(FeaturePyramid pyramid, Size exemplar, Basis waves)
    {
        var image = ReducedImage.Of(pyramid, exemplar);
        return DriftFit.Run(image, waves * image.Step, corrects: false);
    }
}

using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>An image to learn from, with the name that messages call it by.</summary>
internal sealed record Exemplar(string Name, Image Image)
{
    /// <summary>How much each channel of a material's stack steers the match. Empty where all count alike.</summary>
    public float[] Emphasis { get; init; } = [];

    /// <summary>
    /// What its channels are. It is given only where the texture need not follow a picture, so that a method is
    /// free to lay it out anew.
    /// </summary>
    public MapSet? Maps { get; init; }

    /// <summary>The joints that the user marked: one channel of the image's size, 255 on them and 0 off them.</summary>
    public Exemplar? Joints { get; init; }

    public int ShortSide => Math.Min(Image.Width, Image.Height);

    public static Exemplar Smallest(IEnumerable<Exemplar> exemplars) => exemplars.MinBy(one => one.ShortSide)!;

    /// <summary>The value of <c>--scales</c>, once it is known to be no more than this exemplar holds.</summary>
    public int RequireScales(int scales, int most) => scales <= most
        ? scales
        : throw new BadInputException(
            $"--scales {scales} is too many for {Name}, which is {Image.Size}. Use 1 to {most}.");

    public void RequireSide(int minimum)
    {
        if (ShortSide < minimum)
        {
            throw new BadInputException(
                $"{Name} is {Image.Size}; synthesis needs at least {minimum}x{minimum}. Use a larger sample.");
        }
    }

    /// <summary>Refuses, before anything is allocated, an exemplar whose training would not fit in memory.</summary>
    public void RequireMemory(int workingBytesPerPixel)
    {
        if (MemoryRoom.Shortfall(Image.Size.Area * (workingBytesPerPixel + Image.Format.BytesPerPixel)) is { } needs)
        {
            throw new BadInputException($"{Name} is {Image.Size}; training on it {needs}. Crop it or scale it down.");
        }
    }
}

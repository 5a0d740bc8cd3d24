using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Models;

/// <summary>An image to learn from, with the name that messages call it by.</summary>
internal sealed record Exemplar(string Name, Image Image)
{
    private const long Megabyte = 1 << 20;

    public void RequireSide(int minimum)
    {
        if (Math.Min(Image.Width, Image.Height) < minimum)
        {
            throw new BadInputException(
                $"{Name} is {Image.Size}; synthesis needs at least {minimum}x{minimum}. Use a larger sample.");
        }
    }

    /// <summary>Refuses, before anything is allocated, an exemplar whose training would not fit in memory.</summary>
    public void RequireMemory(int workingBytesPerPixel)
    {
        var needed = Image.Size.Area * (workingBytesPerPixel + Image.Format.BytesPerPixel) / Megabyte;
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Megabyte;
        if (needed > available)
        {
            throw new BadInputException(
                $"{Name} is {Image.Size}; training on it needs about {needed} MB and there are {available} MB. "
                + "Crop it or scale it down.");
        }
    }
}

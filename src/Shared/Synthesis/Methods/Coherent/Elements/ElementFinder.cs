using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <param name="MayHaveJoints">Whether an exemplar without elements shows something like a network of joints.</param>
internal readonly record struct FoundElements(IElements? Elements, bool MayHaveJoints = false);

/// <summary>Finds an exemplar's elements, of whatever kind.</summary>
internal static class ElementFinder
{
    /// <param name="marked">
    /// One channel of the image's size, 255 on joints and 0 off them. If given, it is the only evidence of joints.
    /// </param>
    /// <param name="counts">How many elements the user has counted across and down, or zero.</param>
    public static FoundElements Find(Image image, JointChannels channels, Image? marked = null, Size counts =
        default) =>
        CourseFinder.Find(image, channels, marked, counts) is { } courses
            ? new(courses)
            : StoneFinder.Find(image, channels, marked);
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <param name="LosesJoints">Whether the exemplar has joints that could not be kept.</param>
internal readonly record struct FoundElements(IElements? Elements, bool LosesJoints = false);

/// <summary>Finds an exemplar's elements, of whatever kind.</summary>
internal static class ElementFinder
{
    /// <param name="marked">
    /// One channel of the image's size, 255 on joints and 0 off them. If given, it is the only evidence of joints.
    /// </param>
    public static FoundElements Find(Image image, JointChannels channels, Lattice? lattice, Image? marked = null) =>
        CourseFinder.Find(image, channels, marked) is { } courses ? new(courses) : StoneFinder.Find(image, channels, marked);
}

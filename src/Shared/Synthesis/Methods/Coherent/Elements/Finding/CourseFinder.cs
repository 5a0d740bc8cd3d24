using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>
/// Finds an exemplar's courses. A missed joint only makes two elements one, and a false one ruins the picture, so any
/// doubt ends in null.
/// </summary>
internal static class CourseFinder
{
    /// <summary>The search is made on a copy that is shrunk by a whole factor to no more than this.</summary>
    private const int MaxSide = 640;

    private const int MinSide = 96;

    /// <summary>Without lines it stays under about 0.15, and a ruined wall still has 0.3.</summary>
    private const float MinCoherence = 0.2f;

    /// <summary>Lines that cross the courses nearly as clearly make a grid, a weave or a herringbone.</summary>
    private const float MaxCrossing = 0.8f;

    /// <param name="counts">How many elements the user has counted across and down, or zero.</param>
    public static Courses? Find(Image image, JointChannels channels, Image? marked = null, Size counts = default)
    {
        var factor = (Math.Max(image.Width, image.Height) + MaxSide - 1) / MaxSide;
        var (width, height) = (image.Width / factor, image.Height / factor);
        if (Math.Min(width, height) < MinSide)
        {
            return null;
        }

        var frame = new Raster(width, height, Wraps.Along(image, down: false), Wraps.Along(image, down: true));
        var surface = Surface.Of(image, channels, frame, marked);
        var (level, upright) = Lines.In(surface.All);
        var isUpright = upright.Coherence > level.Coherence;
        var (most, least) = isUpright ? (upright.Coherence, level.Coherence) : (level.Coherence, upright.Coherence);
        return counts.Width > 0 ? Search(isUpright) ?? Search(!isUpright)
            : most >= MinCoherence && least <= MaxCrossing * most ? Search(isUpright)
            : null;

        Courses? Search(bool down)
        {
            var view = new CourseView(image.Size, frame, down, (down ? upright : level).Slope, channels.Height);
            return new CourseSearch(view, surface.Turned(down, view.Slope), least, counts).Run();
        }
    }
}

using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>
/// Fills holes with patches joined by graph cuts (Kwatra et al. 2003). Holes far apart are separate tasks.
/// Where the image has joints, patches must also agree in those (Lefebvre and Hoppe 2006).
/// </summary>
internal static class HoleFilling
{
    /// <summary>Less than 8×8 pixels is not a texture.</summary>
    public const int LeastSourcePixels = 64;

    /// <summary>Marks, features and the solver's planes, for a site as large as the image.</summary>
    private const int WorkingBytesPerPixel = 24;

    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(FillSite)];

    /// <param name="source">What to copy from, in the image's format. Without it, the rest of the image.</param>
    /// <param name="wraps">Whether opposite edges of the image are neighbours.</param>
    public static async Task<Image> FillAsync(
        Exemplar image, Mask hole, Exemplar? source, bool wraps, int revision, Rng rng, IExecutor executor)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(hole.Size, image.Image.Size);
        if (hole.IsEmpty)
        {
            return image.Image;
        }

        RequireSomethingToCopy(image, hole, source);
        image.RequireMemory(WorkingBytesPerPixel + (2 * image.Image.Format.BytesPerPixel));
        var joints = FillLook.ByRevision[revision].Jointed is null ? null : JointGuide.Of(image, hole);
        var sourceJoints = joints is null || source is null ? null : JointGuide.Of(source, null);
        if (joints is null || (source is not null && sourceJoints is null))
        {
            return await FillSitesAsync(image, hole, source, (null, null), wraps, revision, rng, executor);
        }

        var (across, down) =
            wraps ? (BandStretch.Of(joints, hole, down: false), BandStretch.Of(joints, hole, down: true)) : default;
        Image Widen(Image narrow, byte blank) => down.Widen(across.Widen(narrow, blank), blank);
        var filled = await FillSitesAsync(
            image with { Image = Widen(image.Image, 0) }, new Mask(Widen(hole.Pixels, Mask.Marked)), source,
            (joints, sourceJoints), wraps, revision, rng, executor);
        return across.Restore(down.Restore(filled));
    }

    private static async Task<Image> FillSitesAsync(
        Exemplar image, Mask hole, Exemplar? source, (JointGuide? Own, JointGuide? Source) joints, bool wraps,
        int revision, Rng rng, IExecutor executor)
    {
        var look = FillLook.For(revision, isJointed: joints.Own is not null);
        var sites = Site.AllOf(hole, wraps, look);
        var filled = image.Image.Crop(Window.Whole(hole.Size));
        var done = 0;
        await foreach (var (site, marks, pixels) in executor.StreamAsync(sites.Select(FillOneAsync)))
        {
            site.Paste(pixels, marks, filled);
            executor.Progress.Report(new StageProgress("filling", ++done, sites.Count));
        }

        return filled;

        async Task<(Site, Image, Image)> FillOneAsync(Site site, int index)
        {
            var marks = site.Marks(hole);
            var from = source is null ? default : PartOf(source.Image, site, look, rng.For("part").For(index));
            var part = source is null
                ? null
                : new Blob<Image>(from.Size == source.Image.Size ? source.Image : source.Image.Crop(from));
            var task = new FillSite(
                new(site.Cut(image.Image, marks)), new(marks), part, (source ?? image).Name, image.Emphasis, wraps,
                revision, index, rng.For(index), joints.Own?.Within(site.Window), joints.Source?.Within(from));
            return (site, marks, await executor.RunAsync(task));
        }
    }

    private static void RequireSomethingToCopy(Exemplar image, Mask hole, Exemplar? source)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((source ?? image).Image.Format, image.Image.Format);
        var available = source?.Image.Size.Area ?? hole.CountUnmarked();
        if (available == 0)
        {
            throw new BadInputException(
                $"The hole covers all of {image.Name}, so there is nothing to copy from. "
                + "Mark less of it, or name another image with --from.");
        }

        if (available < LeastSourcePixels)
        {
            throw new BadInputException(
                $"{(source ?? image).Name} has only {available} pixels to copy from; filling needs at least "
                + $"{LeastSourcePixels}. Name a larger image with --from.");
        }
    }

    /// <summary>No more of the source than the site can use, so that work follows the hole.</summary>
    private static Window PartOf(Image source, Site site, FillLook look, Rng rng)
    {
        var side = Math.Max(look.LeastSourceSide, Math.Max(site.Window.Width, site.Window.Height));
        var (width, height) = (Math.Min(side, source.Width), Math.Min(side, source.Height));
        return new Window(
            rng.Below(0, source.Width - width + 1), rng.Below(1, source.Height - height + 1), width, height);
    }
}

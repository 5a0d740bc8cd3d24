using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>An input as it was read: a lone image, or the maps of a folder.</summary>
/// <param name="Images">Each map at its own size and depth. Normals are offset, whatever their file held.</param>
internal sealed record Material(string Name, MapSet Set, Image[] Images)
{
    /// <summary>The folder's other entries, each with the reason.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>Decodes a map's file again, where there is one.</summary>
    public Func<int, Image>? Reread { get; init; }

    /// <summary>That of the largest map, to which the others are enlarged.</summary>
    public Size Size => Largest.Size;

    private Image Largest => Images.Aggregate((most, next) => next.Size.Area > most.Size.Area ? next : most);

    /// <summary>A map as its file holds it, so with its normals signed if they were.</summary>
    public Image Stored(int map) => Set.Maps[map].Normals == NormalCoding.Signed ? Reread!(map) : Images[map];

    /// <summary>The first map, with an alpha only if that is opacity.</summary>
    public Exemplar VisibleColour() =>
        new(Name, Set.Maps[0].AlphaIsData ? CommonFormat.WithoutAlpha(Images[0]) : Images[0]);

    /// <summary>All the maps as one image, as <see cref="Set"/> describes it.</summary>
    public Exemplar Stack()
    {
        if (Images is [var only])
        {
            return new Exemplar(Name, only.Format == Set.Format ? only : Channels.Take(only, 0, Set.Format));
        }

        new Exemplar(Name, Largest).RequireMemory(2 * Set.Format.BytesPerPixel);
        var stack = new Image(Size, Set.Format);
        for (var index = 0; index < Images.Length; index++)
        {
            var (image, depth) = (Images[index], stack.Format.SampleType);
            var fits = image.Size == stack.Size && image.Format.SampleType == depth;
            var part = fits ? image : Resampling.Enlarge(image, stack.Size, depth);
            Channels.Copy(part, 0, stack, Set.FirstChannelOf(index), image.Format.Channels);
        }

        return new Exemplar(Name, stack) { Emphasis = Emphasis.Of(Set, stack) };
    }
}

/// <summary>An entry of a folder that is no map.</summary>
internal sealed record LeftOut(string File, string Reason)
{
    /// <summary>Whether it is an image or an archive, which the user may have expected in the result.</summary>
    public bool IsNotable { get; init; } = true;

    public string Sentence => $"{File} is left out: {Reason}.";
}

using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>An image of a folder that has been opened.</summary>
internal sealed record SeenImage(AssetImage Image, MapSketch Sketch)
{
    public MapLabel Label => Image.Label;

    /// <summary>Under a normal map's name blue may hold something else, as it does occlusion in LabPBR.</summary>
    public bool IsNormals => Sketch.LooksLikeNormals
        || (Label.MayBeNormals && Sketch is { IsGrey: false, HasTiltInRedAndGreen: true });

    /// <summary>Whether it may be a colour map or a photo.</summary>
    public bool IsPicture => !Sketch.IsGrey && !IsNormals;

    /// <summary>Whether it is grey if its name says one quantity.</summary>
    public bool IsAsNamed =>
        Label.Role is null or MapRole.Colour or MapRole.Emission or MapRole.Orm or MapRole.Data || Sketch.IsScalar;

    /// <summary>Opens those that are readable and no previews.</summary>
    public static List<SeenImage> Of(IEnumerable<AssetImage> images, Sketching look)
    {
        var wanted = images.Where(image => !image.IsPreview && FileKinds.IsReadableImage(image.Path)).ToList();
        return
        [
            .. look(wanted.ConvertAll(image => image.Path))
                .Select((sketch, at) => sketch is null ? null : new SeenImage(wanted[at], sketch)).OfType<SeenImage>(),
        ];
    }

    /// <summary>Whether it shows the surface of one of the others.</summary>
    public bool Joins(IEnumerable<SeenImage> maps) =>
        maps.Any(map => map.Sketch != Sketch && map.Sketch.IsInRegisterWith(Sketch));

    public bool HasShapeOf(SeenImage other) => MapSketch.HaveOneShape(Sketch.Size, other.Sketch.Size);
}

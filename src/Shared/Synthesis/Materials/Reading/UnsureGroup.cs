namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Images with like names, which may be one material, several, or a series of photos.</summary>
internal sealed class UnsureGroup
{
    private readonly Asset group;
    private readonly List<SeenImage> seen, normals, pictures;

    private UnsureGroup(Asset group, Sketching look)
    {
        this.group = group;
        seen = SeenImage.Of(group.Images, look);
        (normals, pictures) = (seen.FindAll(image => image.IsNormals), seen.FindAll(image => image.IsPicture));
    }

    /// <summary>Whether the names share a stem and differ by more than a number.</summary>
    private bool HasStem => group.Name is not "" && !group.Images.All(image => image.Label.IsNumber);

    /// <summary>Whether they also differ only in one word, or in maps' words.</summary>
    private bool HasCloseNames => HasStem && AreCloseToStem;

    private bool AreCloseToStem => group.Images.All(image => image.IsCloseToStem) || HasEqualUnknownLabels;

    /// <summary>As in a language where each map's name takes two words, or two characters.</summary>
    private bool HasEqualUnknownLabels => pictures is [_] && group.Images is [var first, _, _, ..]
        && group.Images.All(image => image.Label.Roles is [] && image.Label.Words.Length == first.Label.Words.Length)
        && group.Images.DistinctBy(image => image.Label.Words.FirstOrDefault()).Count() == group.Images.Count;

    public static List<Asset> MaterialsIn(Asset group, Sketching look) => new UnsureGroup(group, look).Materials();

    /// <summary>
    /// Tries each stem that some of the names share, the longest first. Sets with both colour and normals are taken
    /// first, so that brick_map_of_height and brick_map_of_slope do not leave brick_paint behind.
    /// </summary>
    /// <param name="family">Names with the same first word.</param>
    public static List<Asset> MaterialsByStem(IReadOnlyList<MapName> family, Sketching look)
    {
        var sketches = SeenImage.Of(family.Select(AssetImage.Of), look)
            .ToDictionary(image => image.Image.Path, image => image.Sketch);
        MapSketch?[] Recall(IReadOnlyList<string> paths) => [.. paths.Select(sketches.GetValueOrDefault)];

        var found = new List<Asset>();
        foreach (var mustBeWhole in new[] { true, false })
        {
            for (var stem = family.Max(name => name.Words.Length); stem > 0; stem--)
            {
                found.AddRange(AssetNames.WithStemOf(stem, family.Except(Asset.NamesOf(found)))
                    .SelectMany(alike => MaterialsIn(alike, Recall))
                    .Where(material => !mustBeWhole || new UnsureGroup(material, Recall).IsWhole()));
            }
        }

        return found;
    }

    private bool IsWhole() => normals is not [] && seen.Exists(image => !image.IsNormals && image.Sketch.HasColour);

    private List<Asset> Materials()
    {
        if (normals is [])
        {
            return HasNamedMaps() || HasMapsOfAPicture() ? [group] : [];
        }

        var (surfaces, others) = Surfaces();
        if (surfaces is [var only] && seen.Count > normals.Count && others.TrueForAll(MayFollowNoMap)
            && (HasCloseNames || (only.Count > normals.Count && pictures.Count <= 2)))
        {
            return [group];
        }

        return
        [
            .. surfaces.Where(surface => surface.Except(normals).Any()).Select(surface =>
                group with { Images = [.. group.Images.Intersect(surface.Select(image => image.Image))] }),
        ];
    }

    /// <returns>The images in register with each normal map, and those in register with none.</returns>
    private (List<List<SeenImage>> Surfaces, List<SeenImage> Others) Surfaces()
    {
        var surfaces = new List<List<SeenImage>>();
        bool Place(SeenImage image)
        {
            var surface = surfaces.Find(image.Joins);
            surface?.Add(image);
            return surface is not null;
        }

        foreach (var normal in normals.Where(normal => !Place(normal)))
        {
            surfaces.Add([normal]);
        }

        // A map that is not like the normals may be like one that is, so the others are gone through twice.
        var others = seen.Except(normals).ToList();
        others.RemoveAll(Place);
        others.RemoveAll(Place);
        return (surfaces, others);
    }

    /// <summary>Beside one surface, a map may follow no other. A further picture that does not is a photo.</summary>
    private bool MayFollowNoMap(SeenImage image) => image.Sketch.IsGrey || (HasCloseNames
        ? pictures.Count <= 2 || image.Label.Role is not null
        : pictures.Count == 1 && AreCloseToStem);

    /// <summary>Whether there is a picture, and grey images that follow it.</summary>
    private bool HasMapsOfAPicture()
    {
        var greys = seen.FindAll(image => image.Sketch.IsGrey);
        var maps = greys.FindAll(grey => grey.Joins(pictures) || (HasCloseNames && grey.Label.IsTechnical));
        return HasStem && maps is not [] && (HasCloseNames || maps.Count == greys.Count)
            && (pictures.Count == 1 || (pictures.Count == 2 && pictures.TrueForAll(picture => picture.Joins(seen))));
    }

    /// <summary>Whether every image has a role by its name, and can be that.</summary>
    private bool HasNamedMaps()
    {
        var roles = seen.ConvertAll(image => image.Label.Words is [] ? MapRole.Colour : image.Label.Role);
        var haveOneStem = seen.DistinctBy(image => image.Image.StemKey).Count() == 1;
        return (HasCloseNames || group.Name is "") && haveOneStem
            && roles.Distinct().Count() > 1 && !roles.Contains(null)
            && seen.TrueForAll(image => image.IsAsNamed && image.HasShapeOf(seen[0]))
            && seen.Exists(image => image.Image.Stem > 0 || image.Label.IsTechnical || image.Joins([seen[0]]));
    }
}

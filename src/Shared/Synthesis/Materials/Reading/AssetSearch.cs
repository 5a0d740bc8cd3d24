namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Finds the materials among one folder's images, by the surest evidence first.</summary>
internal sealed class AssetSearch
{
    private readonly List<MapName> names;
    private readonly Sketching open;
    private readonly List<Asset> materials = [];
    private readonly HashSet<string> normals = [];

    private AssetSearch(List<MapName> names, Sketching open) => (this.names, this.open) = (names, open);

    public static List<Asset> MaterialsAmong(List<MapName> names, Sketching look) => new AssetSearch(names, look).Run();

    private List<Asset> Run()
    {
        materials.AddRange(AssetNames.Certain(names).Where(asset => !AssetPixels.IsPhotos(asset, Look))
            .Select(asset => AssetPixels.WithoutOthers(asset, Look)));
        materials.FindAll(asset => !asset.NamesColour).ForEach(SeekColour);

        AddAround(AssetNames.NormalInitialOf);
        materials.AddRange(AssetNames.Families(Rest()).SelectMany(family => UnsureGroup.MaterialsByStem(family, Look)));
        AddAround(name => normals.Contains(name.Path) ? Enumerable.Range(0, name.Words.Length) : []);

        var rest = Rest().FindAll(name => !name.IsPreview(0));
        if (materials is [] && rest.Count is > 1 and <= MapSet.MaxMaps)
        {
            return UnsureGroup.MaterialsIn(new Asset("", rest.ConvertAll(AssetImage.Of)), Look);
        }

        return materials is [var only] && rest.Count <= AssetNames.LargestGroup
            ? [AssetPixels.WithStrays(only, rest, Look)]
            : materials;
    }

    private List<MapName> Rest() =>
        [.. names.Except(Asset.NamesOf(materials)).Where(name => !name.IsPreview(name.StemLength))];

    /// <summary>Names may have found only a part, as ladrillo_mapa_de is of the material ladrillo.</summary>
    private void SeekColour(Asset part)
    {
        var own = part.Images.Where(image => !image.IsPreview).Select(image => image.Name).ToList();
        var kin = Rest().FindAll(name => name.Words.Take(1).SequenceEqual(own[0].Words.Take(1)));
        if (kin is not [] && kin.Count <= AssetNames.LargestGroup
            && UnsureGroup.MaterialsByStem([.. own, .. kin], Look).Find(HoldsMore) is { } whole)
        {
            materials[materials.IndexOf(part)] = whole;
        }

        bool HoldsMore(Asset asset) => Asset.NamesOf([asset]).ToHashSet().IsProperSupersetOf(own);
    }

    /// <param name="placesIn">Which words of a name may be what calls it a normal map.</param>
    private void AddAround(Func<MapName, IEnumerable<int>> placesIn)
    {
        var taken = new HashSet<MapName>();
        foreach (var group in AssetNames.DifferingInOneWord(Rest(), placesIn))
        {
            var found = taken.Overlaps(Asset.NamesOf([group])) ? [] : UnsureGroup.MaterialsIn(group, Look);
            materials.AddRange(found);
            taken.UnionWith(Asset.NamesOf(found));
        }
    }

    private MapSketch?[] Look(IReadOnlyList<string> paths)
    {
        var sketches = open(paths);
        normals.UnionWith(paths.Where((_, at) => sketches[at] is { LooksLikeNormals: true }));
        return sketches;
    }
}

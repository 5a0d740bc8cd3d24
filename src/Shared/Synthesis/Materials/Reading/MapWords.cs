namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>The words, in lower case, by which vendors and tools name maps.</summary>
internal static class MapWords
{
    public static MapRole? Find(string word) => word switch
    {
        "color" or "colour" or "basecolor" or "basecolour" or "albedo" or "alb" or "diff" or "diffuse" or "dif"
            or "col" or "basemap" => MapRole.Colour,
        "normal" or "normals" or "normalmap" or "nor" or "norm" or "nrm" or "nml" or "normalgl" or "norgl"
            or "normalopengl" => MapRole.Normal,
        "normaldx" or "nordx" or "normaldirectx" => MapRole.NormalDx,
        "roughness" or "rough" or "rgh" => MapRole.Roughness,
        "gloss" or "glossiness" or "gls" or "smoothness" => MapRole.Gloss,
        "metalness" or "metallic" or "metal" or "mtl" or "met" => MapRole.Metalness,
        "height" or "heightmap" or "hgt" or "displacement" or "displace" or "disp" or "dsp" or "bump" => MapRole.Height,
        "ambientocclusion" or "occlusion" or "occ" or "ao" => MapRole.Occlusion,
        "opacity" or "opac" or "alpha" or "transparency" => MapRole.Opacity,
        "emission" or "emissive" or "emit" or "emis" or "emissioncolor" or "emissivecolor" => MapRole.Emission,
        "orm" or "arm" or "occlusionroughnessmetallic" => MapRole.Orm,
        "specular" or "spec" or "specularlevel" or "refl" or "reflection" or "cavity" or "curvature" or "translucency"
            or "transmission" or "sss" or "fuzz" or "sheen" or "mask" or "maskmap" or "rma" or "mra"
            or "metallicroughness" or "metallicsmoothness" => MapRole.Data,
        _ => null,
    };

    /// <summary>The letters that end a name in the style of T_Rock_N.</summary>
    public static MapRole? FindSuffix(string word) => word switch
    {
        "d" or "bc" => MapRole.Colour,
        "n" => MapRole.Normal,
        "r" => MapRole.Roughness,
        "m" => MapRole.Metalness,
        "h" => MapRole.Height,
        "e" => MapRole.Emission,
        _ => null,
    };

    /// <summary>Reads a word with those beside it, as in base_color, emissive_color and nor_dx.</summary>
    /// <param name="first">The first word that does not name the asset.</param>
    /// <returns>Where the map's words start, and its role.</returns>
    public static (int Start, MapRole Role) InContext(MapRole role, string[] words, int at, int first)
    {
        var before = at > first ? words[at - 1] : "";
        return role switch
        {
            MapRole.Colour when before is "emission" or "emissive" => (at - 1, MapRole.Emission),
            MapRole.Colour when before is "specular" => (at - 1, MapRole.Data),
            MapRole.Normal when before is "dx" or "directx" => (at - 1, MapRole.NormalDx),
            MapRole.Normal when words[at..].Any(word => word is "dx" or "directx") => (at, MapRole.NormalDx),
            _ => (before is "base" or "ambient" or "mixed" ? at - 1 : at, role),
        };
    }
}

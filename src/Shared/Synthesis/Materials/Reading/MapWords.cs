namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>The words, in lower case and without accents, by which vendors and tools name maps.</summary>
internal static class MapWords
{
    public static MapRole? Find(string word) => word switch
    {
        "color" or "colour" or "basecolor" or "basecolour" or "albedo" or "alb" or "diff" or "diffuse" or "dif"
            or "col" or "clr" or "basemap" or "farbe" or "couleur" or "colore" or "difuso" or "kolor" or "kleur"
            or "цвет" or "颜色" or "漫反射" or "カラー" => MapRole.Colour,
        "normal" or "normals" or "normalmap" or "nor" or "norm" or "nrm" or "nml" or "nrml" or "normalgl" or "norgl"
            or "normalopengl" or "normale" or "normalen" or "normales" or "нормаль" or "нормали" or "法线" or "法線"
            or "ノーマル" => MapRole.Normal,
        "normaldx" or "nordx" or "normaldirectx" => MapRole.NormalDx,
        "roughness" or "rough" or "rgh" or "rauheit" or "rauigkeit" or "rugosite" or "rugosidad" or "rugosita"
            or "rugosidade" or "ruwheid" or "шероховатость" or "粗糙度" or "粗さ" or "ラフネス" => MapRole.Roughness,
        "gloss" or "glossiness" or "gls" or "smoothness" or "glanz" or "光泽度" => MapRole.Gloss,
        "metalness" or "metallic" or "metal" or "mtl" or "met" or "metalic" or "metallisch" or "metallique"
            or "metalico" or "металличность" or "金属度" or "メタリック" => MapRole.Metalness,
        "height" or "heightmap" or "hgt" or "ht" or "displacement" or "displace" or "disp" or "dsp" or "bump" or "hohe"
            or "hoehe" or "hauteur" or "altura" or "altezza" or "hoogte" or "высота" or "高度" or "置换" or "高さ" =>
            MapRole.Height,
        "ambientocclusion" or "occlusion" or "occ" or "ao" or "oclusion" or "occlusione" => MapRole.Occlusion,
        "opacity" or "opac" or "alpha" or "transparency" => MapRole.Opacity,
        "emission" or "emissive" or "emit" or "emis" or "emissioncolor" or "emissivecolor" => MapRole.Emission,
        "orm" or "arm" or "occlusionroughnessmetallic" => MapRole.Orm,
        "specular" or "spec" or "specularlevel" or "refl" or "reflection" or "cavity" or "curvature" or "translucency"
            or "translucent" or "transmission" or "sss" or "fuzz" or "sheen" or "mask" or "idmap" => MapRole.Data,
        _ => IsPacked(word) ? MapRole.Data : null,
    };

    /// <summary>The roles that some items have, each once, in the order in which they first come.</summary>
    public static MapRole[] RolesOf<T>(T[] items, Func<T, MapRole?> roleOf)
    {
        MapRole[] roles = [];
        foreach (var item in items)
        {
            if (roleOf(item) is { } role && !roles.Contains(role))
            {
                roles = [.. roles, role];
            }
        }

        return roles;
    }

    /// <summary>What an initial may stand for, the likeliest first. The pixels must choose.</summary>
    public static MapRole[] FindInitial(string word) => word switch
    {
        "d" or "b" => [MapRole.Colour, MapRole.Height],
        "a" => [MapRole.Colour, MapRole.Occlusion],
        "bc" or "c" => [MapRole.Colour],
        "n" or "nm" => [MapRole.Normal],
        "r" => [MapRole.Roughness],
        "g" => [MapRole.Gloss],
        "m" => [MapRole.Metalness],
        "h" => [MapRole.Height],
        "e" => [MapRole.Emission],
        "s" => [MapRole.Data],
        _ => [],
    };

    /// <summary>Names unlike quantities in one file, in another order than <see cref="MapRole.Orm"/>.</summary>
    public static bool IsPacked(string word) =>
        word is "maskmap" or "rma" or "mra" or "mrao" or "rmao" or "ord" or "ordp" or "metallicroughness"
            or "metallicsmoothness";

    /// <summary>Also common in the names of photos.</summary>
    public static bool IsEveryday(string word) =>
        word is "metal" or "metallic" or "met" or "rough" or "gloss" or "bump" or "mask" or "arm" or "color" or "colour"
            or "reflection" or "alpha" or "sheen" or "cavity" or "fuzz";

    /// <summary>A map's word that no photo would have.</summary>
    public static bool IsTechnical(string word) => Find(word) is not null && !IsEveryday(word);

    /// <summary>A map's word, or one that stands beside it.</summary>
    public static bool IsOfLabel(string word) => Find(word) is not null || IsQualifier(word);

    public static bool IsDirectX(string word) => word is "dx" or "directx" || Find(word) == MapRole.NormalDx;

    public static bool IsOpenGL(string word) =>
        word is "gl" or "ogl" or "opengl" or "normalgl" or "norgl" or "normalopengl";

    /// <summary>Stands beside a map's word, and names no asset.</summary>
    public static bool IsQualifier(string word) =>
        word is "base" or "ambient" or "mixed" or "map" or "dx" or "directx" or "gl" or "ogl" or "opengl";

    /// <summary>Makes a colour, normal or roughness that of another layer, or of another space.</summary>
    public static bool IsLayer(string word) =>
        word is "coat" or "clearcoat" or "sheen" or "subsurface" or "scatter" or "scattering" or "transmission"
            or "bent" or "detail" or "id" or "vertex" or "world" or "object";

    /// <summary>Poliigon ends every map's name with its workflow.</summary>
    public static bool IsWorkflow(string word) => word is "metalness" or "specular";

    public static bool IsPreview(string word) =>
        word.TrimEnd("0123456789s".ToCharArray()) is "preview" or "thumb" or "thumbnail";

    /// <summary>Marks a preview only beside a material: ice_cube.jpg is a texture.</summary>
    public static bool IsPreviewShape(string word) => word.TrimEnd("0123456789".ToCharArray())
        is "sphere" or "cube" or "render" or "flat" or "ball" or "cylinder" or "icon" or "screenshot";

    /// <summary>Names a folder that is a part of the asset above it.</summary>
    public static bool IsPartFolder(string word) => IsOfLabel(word) || IsPreview(word)
        || word is "textures" or "texture" or "tex" or "maps" or "images" or "regular" or "hires" or "lowres"
            or "extra" or "extras" or "workflow";
}

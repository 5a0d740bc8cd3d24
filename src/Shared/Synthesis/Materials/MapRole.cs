namespace TexCluster.Synthesis.Materials;

/// <summary>What a map's samples mean. Model files store these numbers.</summary>
internal enum MapRole
{
    Colour = 0,

    /// <summary>A tangent-space normal whose green points up the picture, as in OpenGL.</summary>
    Normal = 1,

    /// <summary>One whose green points down, as in DirectX.</summary>
    NormalDx = 2,
    Roughness = 3,
    Gloss = 4,
    Metalness = 5,
    Height = 6,
    Occlusion = 7,
    Opacity = 8,
    Emission = 9,

    /// <summary>Occlusion, roughness and metalness as red, green and blue.</summary>
    Orm = 10,

    /// <summary>Any other numbers, such as specular level or cavity.</summary>
    Data = 11,
}

/// <summary>What follows from a role.</summary>
internal static class MapRoles
{
    /// <summary>As <c>info</c> prints them and <c>--role</c> takes them, in the order of their numbers.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        "color", "normal", "normal-dx", "roughness", "gloss", "metalness", "height", "occlusion", "opacity",
        "emission", "orm", "data",
    ];

    public static string Name(this MapRole role) => Names[(int)role];

    /// <summary>Whether it is light: sRGB in an integer file and linear in a float one.</summary>
    public static bool IsLight(this MapRole role) => role is MapRole.Colour or MapRole.Emission;

    public static bool IsNormal(this MapRole role) => role is MapRole.Normal or MapRole.NormalDx;
}

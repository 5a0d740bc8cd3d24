namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>
/// Tells which way a normal map's green points. With y down the picture, a height h has the normal (-∂h/∂x, ∂h/∂y) in
/// OpenGL's convention, and the opposite green in DirectX's.
/// </summary>
internal static class NormalConvention
{
    /// <summary>Overruling a name that states it takes this much more evidence than filling a gap.</summary>
    private const double Overruling = 2;

    /// <param name="stated">What the name says, if anything.</param>
    /// <returns>Null if the pixels do not tell.</returns>
    public static MapRole? Of(MapSketch normals, MapSketch? height, MapRole? stated)
    {
        var needed = stated is null ? 1 : Overruling;
        var evidence = height is null ? 0 : FromHeight(normals, height) / MapSketch.Significance(normals, height);
        if (Math.Abs(evidence) < 1)
        {
            evidence = FromCurl(normals) / MapSketch.Significance(normals, normals);
        }

        return evidence >= needed ? MapRole.Normal : evidence <= -needed ? MapRole.NormalDx : stated;
    }

    /// <summary>Whether green says nothing, so that either convention is right.</summary>
    public static bool IsMoot(MapSketch normals)
    {
        const float Level = 1.5f / byte.MaxValue;
        var green = normals.Plane(1);
        return green.Max() - green.Min() < Level;
    }

    /// <summary>How well a grey image's slopes explain the normals, in either convention, against chance.</summary>
    public static double Explains(MapSketch height, MapSketch normals) =>
        Math.Min(Across(normals, height), Math.Abs(Down(normals, height))) / MapSketch.Significance(normals, height);

    /// <summary>A map of depth has both slopes reversed, and red tells that.</summary>
    private static double FromHeight(MapSketch normals, MapSketch height) =>
        (Across(normals, height) < -MapSketch.Significance(normals, height) ? -1 : 1) * Down(normals, height);

    /// <summary>A gradient has no curl: ∂red/∂y is -∂green/∂x for OpenGL, and ∂green/∂x for DirectX.</summary>
    private static double FromCurl(MapSketch normals) =>
        -MapSketch.Correlation(normals.Slope(0, isDown: true), normals.Slope(1, isDown: false));

    private static double Across(MapSketch normals, MapSketch height) =>
        -MapSketch.Correlation(normals.Plane(0), height.Slope(0, isDown: false));

    private static double Down(MapSketch normals, MapSketch height) =>
        MapSketch.Correlation(normals.Plane(1), height.Slope(0, isDown: true));
}

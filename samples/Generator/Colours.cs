using System.Numerics;

namespace TexCluster.Samples;

/// <summary>Converts between linear light and display values.</summary>
internal static class Colours
{
    private const float Gamma = 2.2f;

    /// <summary>Light above this is compressed, as on film, so that highlights do not clip.</summary>
    private const float Shoulder = 0.6f;

    /// <summary>The linear colour of 0xRRGGBB.</summary>
    public static Vector3 Hex(int rgb) => new(Decode(rgb >> 16), Decode((rgb >> 8) & 0xFF), Decode(rgb & 0xFF));

    public static Vector3 Mix(Vector3 from, int towards, float amount) => Vector3.Lerp(from, Hex(towards), amount);

    public static Vector3 ToDisplay(Vector3 light) => new(Encode(light.X), Encode(light.Y), Encode(light.Z));

    private static float Decode(int level) => MathF.Pow(level / 255f, Gamma);

    private static float Encode(float light)
    {
        var excess = Math.Max(0, light - Shoulder);
        var compressed = light - excess + ((1 - Shoulder) * MathF.Tanh(excess / (1 - Shoulder)));
        return MathF.Pow(Math.Max(0, compressed), 1 / Gamma);
    }
}

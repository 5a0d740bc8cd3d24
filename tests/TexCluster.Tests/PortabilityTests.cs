using System.Text.RegularExpressions;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests;

/// <summary>Keeps out of the product the calls whose results .NET leaves to the processor or the C library.</summary>
public sealed partial class PortabilityTests
{
    /// <summary>The files that may make such calls, and how many.</summary>
    private static readonly Dictionary<string, int> Allowed = new()
    {
        // Each is made on x86 only.
        ["PortableLanes.cs"] = 12,

        // Minima of finite costs, which are only compared, so the sign of a zero is never seen.
        ["Asgd.cs"] = 3,
        ["ExactTransport.cs"] = 1,

        // The lesser of 1 and a value: no two zeros meet, and a NaN stays one.
        ["PreviewShading.cs"] = 1,
    };

    [Fact]
    public void The_product_uses_PortableLanes_and_PortableMath_for_what_differs_between_systems()
    {
        var calls = Directory.EnumerateFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Contains("obj"))
            .SelectMany(path => File.ReadLines(path)
                .SelectMany(line => Unportable().Matches(line.Split("//")[0]))
                .Select(call => call.Value)
                .Skip(Allowed.GetValueOrDefault(Path.GetFileName(path)))
                .Select(call => $"{Path.GetFileName(path)}: {call}"));

        Assert.Empty(calls);
    }

    [Theory]
    [InlineData("Vector256.MinNative(a, b)", true)]
    [InlineData("float.ConvertToIntegerNative<int>(a)", true)]
    [InlineData("Vector.MultiplyAddEstimate(a, b, c)", true)]
    [InlineData("MathF.ReciprocalSqrtEstimate(a)", true)]
    [InlineData("Avx.ReciprocalSqrt(a)", true)]
    [InlineData("Vector3.Lerp(a, b, c)", true)]
    [InlineData("values.Select(Math.Log10)", true)]
    [InlineData("PortableMath.Exp(Math.Sqrt(a)) + Moments.Estimate(b) + int.Log2(c)", false)]
    [InlineData("Vector.FusedMultiplyAdd(a, b, c)", false)]
    public void Such_a_call_is_told_from_an_exact_one(string code, bool differs) =>
        Assert.Equal(differs, Unportable().IsMatch(code));

    /// <summary>Lerp, Cross and Transform fuse a product and a sum only where the processor can.</summary>
    [GeneratedRegex(
        """
        \b(MathF?|float|double|Half|Complex|Vector\d*|Sse\d*|Avx\w*|AdvSimd(\.Arm64)?)\.
        (\w+Native|\w+Estimate|Reciprocal\w*|Lerp|Cross|Reflect|Transform\w*
        |Pow|(Exp|Log)(2|10)?(M1|P1)?|(Sin|Cos|Tan|Asin|Acos|Atan)(h|2|Cos)?(Pi)?|Cbrt|RootN|Hypot)\b
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Unportable();
}

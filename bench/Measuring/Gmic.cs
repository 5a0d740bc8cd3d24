using System.ComponentModel;

namespace TexCluster.Bench.Measuring;

/// <summary>The peer: G'MIC's two texture synthesizers.</summary>
internal sealed record Gmic(string Version)
{
    public const string PatchMethod = "syntexturize_matchpatch";

    public const string RandomPhaseMethod = "syntexturize";

    public const string Missing = "G'MIC was not measured, because `gmic` is not on the PATH";

    /// <summary>Null where G'MIC is not installed.</summary>
    public static Gmic? Find()
    {
        try
        {
            var printed = new Invocation("gmic", ["-v", "-1", "echo_stdout", "$_version"]).Measure().Output;

            // It prints 2.9.4 as 294.
            return new Gmic($"G'MIC {string.Join('.', printed.Where(char.IsAsciiDigit))}");
        }
        catch (RunFailedException failure) when (failure.InnerException is Win32Exception)
        {
            return null;
        }
    }

    /// <summary>G'MIC reads its arguments as a script, so the paths should be plain ones: see Setup.Stage.</summary>
    public static Invocation Synth(string method, string exemplar, string output, int side, int threads) =>
        new("gmic", ["-v", "-1", exemplar, method, $"{side},{side}", "c", "0,255", "round", "o", output])
        {
            OpenMpThreads = threads,
        };
}

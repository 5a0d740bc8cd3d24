using System.Diagnostics;
using System.Text.Json;

namespace TexCluster.Tests.Fixtures;

/// <summary>Asks NumPy, POT or scikit-learn for an independent answer. Skips the test where they are absent.</summary>
internal static class PythonOracle
{
    private const string Python = "/usr/bin/python3";
    private const int Absent = 77;

    /// <param name="script">It finds its input in <c>given</c>, and leaves its result in <c>answer</c>.</param>
    public static T Ask<T>(string imports, string script, object given)
    {
        Skip.IfNot(File.Exists(Python), "Python is absent.");
        var program = $"""
            import json, sys
            given = json.load(sys.stdin)
            try:
                import numpy as np, {imports}
            except ImportError:
                sys.exit({Absent})
            {script}
            print(json.dumps(answer, default=lambda array: array.tolist()))
            """;
        using var process = Process.Start(new ProcessStartInfo(Python, ["-c", program])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
        });
        process.StandardInput.Write(JsonSerializer.Serialize(given));
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        Skip.If(process.ExitCode == Absent, $"NumPy or {imports} is absent.");
        Assert.Equal(0, process.ExitCode);
        return JsonSerializer.Deserialize<T>(output);
    }
}
